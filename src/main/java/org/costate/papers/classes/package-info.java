/** Infinite populations of agents who differ, or who learn of prevalence late. */
@NullMarked
package org.costate.papers.classes;

import org.jspecify.annotations.NullMarked;
