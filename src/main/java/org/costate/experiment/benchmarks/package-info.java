/**
 * What agents are compared with, and the rules that they follow. {@link
 * org.costate.experiment.benchmarks.Solution#of} chooses the model.
 */
@NullMarked
package org.costate.experiment.benchmarks;

import org.jspecify.annotations.NullMarked;
