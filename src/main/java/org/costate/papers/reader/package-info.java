/** Reading the keys of the built-in models. */
@NullMarked
package org.costate.papers.reader;

import org.jspecify.annotations.NullMarked;
