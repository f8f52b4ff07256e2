/**
 * Equilibrium, planner and agents' rule of any declared model. docs/declared.md gives the method.
 */
@NullMarked
package org.costate.declared.solver;

import org.jspecify.annotations.NullMarked;
