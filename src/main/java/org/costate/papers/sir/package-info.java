/** Treatment that confers immunity: mean field, planner and exact final size. */
@NullMarked
package org.costate.papers.sir;

import org.jspecify.annotations.NullMarked;
