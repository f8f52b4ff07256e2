/** The three built-in models, from the five source papers. */
@NullMarked
package org.costate.papers;

import org.jspecify.annotations.NullMarked;
