/** The infinite SIS population: mean field, planner, equilibria and corrective policy. */
@NullMarked
package org.costate.theory.sis;

import org.jspecify.annotations.NullMarked;
