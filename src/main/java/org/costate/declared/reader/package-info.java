/** Reading a declared model from a scenario file. */
@NullMarked
package org.costate.declared.reader;

import org.jspecify.annotations.NullMarked;
