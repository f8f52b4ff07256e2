package org.costate.simulation;

import org.costate.model.Controls;
import org.costate.model.Snapshot;

/**
 * The population at one moment.
 *
 * @param controls a share is not a number when there is nobody to whom it could apply
 */
public record Census(int susceptible, int infected, Controls controls, double contacts) {
  public Snapshot inShares(int size) {
    return new Snapshot((double) infected / size, (double) susceptible / size, controls, contacts);
  }

  static Census of(int susceptible, int protecting, int infected, int treating) {
    return new Census(
        susceptible,
        infected,
        new Controls((double) treating / infected, (double) protecting / susceptible),
        Double.NaN);
  }
}
