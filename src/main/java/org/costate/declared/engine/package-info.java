/** The exact engine of declared models. */
@NullMarked
package org.costate.declared.engine;

import org.jspecify.annotations.NullMarked;
