package org.costate.fit.likelihood;

import org.costate.fit.spec.Quantity;
import org.costate.fit.spec.Trial;

/**
 * What a quantity counts at one trial value.
 *
 * @param numbers of the split transitions, or else of the compartments
 * @param weights by era, what each counts for
 */
record Members(int[] numbers, double[][] weights) {
  static Members of(Trial trial, Quantity quantity) {
    int[] numbers = quantity.members(trial.scenario());
    return new Members(numbers, trial.weights(quantity, numbers));
  }

  /** The {@code amounts} are by transition or by compartment. */
  double sum(double[] amounts, int era) {
    double sum = 0;
    for (int place = 0; place < numbers.length; place++) {
      sum += weights[era][place] * amounts[numbers[place]];
    }
    return sum;
  }
}
