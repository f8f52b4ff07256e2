/** Estimators and their intervals. They know nothing of epidemics. */
@NullMarked
package org.costate.statistics;

import org.jspecify.annotations.NullMarked;
