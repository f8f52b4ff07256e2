/** Reading a scenario: its keys, and the parts that every model has. */
@NullMarked
package org.costate.core.reader;

import org.jspecify.annotations.NullMarked;
