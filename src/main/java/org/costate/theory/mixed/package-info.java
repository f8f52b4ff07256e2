/** Infinite populations of agents who differ, or who learn of prevalence late. */
@NullMarked
package org.costate.theory.mixed;

import org.jspecify.annotations.NullMarked;
