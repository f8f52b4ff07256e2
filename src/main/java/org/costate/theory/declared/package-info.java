/**
 * Equilibrium, planner and agents' rule of any declared model. docs/declared.md gives the method.
 */
@NullMarked
package org.costate.theory.declared;

import org.jspecify.annotations.NullMarked;
