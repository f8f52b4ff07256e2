/** The SIR population: mean field, planner, policy and the exact final size. */
@NullMarked
package org.costate.theory.sir;

import org.jspecify.annotations.NullMarked;
