/**
 * Recurrent infection with treatment and prevention: the static rule, and the closed forms of mean
 * field, planner and equilibria.
 */
@NullMarked
package org.costate.papers.sis;

import org.jspecify.annotations.NullMarked;
