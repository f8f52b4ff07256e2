package org.costate.simulation;

import org.costate.model.Controls;

/**
 * The population at one moment.
 *
 * @param controls a share is not a number when there is nobody to whom it could apply
 */
public record Census(int susceptible, int infected, Controls controls) {
  static Census of(int susceptible, int protecting, int infected, int treating) {
    return new Census(
        susceptible,
        infected,
        new Controls((double) treating / infected, (double) protecting / susceptible));
  }
}
