/**
 * The exact engines of {@code sis} and {@code sir}: fast loops in continuous time, which rely on
 * their three states.
 */
@NullMarked
package org.costate.simulation.exact;

import org.jspecify.annotations.NullMarked;
