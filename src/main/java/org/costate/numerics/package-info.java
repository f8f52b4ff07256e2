/** Numerical methods that know nothing of epidemics. */
@NullMarked
package org.costate.numerics;

import org.jspecify.annotations.NullMarked;
