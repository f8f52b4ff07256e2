/**
 * Adaptive integration of a mean field over an infinite horizon. It knows nothing of any one model.
 */
@NullMarked
package org.costate.theory.general;

import org.jspecify.annotations.NullMarked;
