/** Numerical tools that the solvers of every economy share. */
@NullMarked
package org.costate.theory;

import org.jspecify.annotations.NullMarked;
