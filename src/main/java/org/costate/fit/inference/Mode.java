package org.costate.fit.inference;

import java.util.Comparator;
import java.util.List;

/** A peak of the posterior, with its curvature in the prior's coordinates. */
public record Mode(double[] values, Curvature curvature) {
  /** A peak with less than e to minus this of the heaviest's weight is left out. */
  private static final double NEGLIGIBLE = 10;

  /** Those that the starts lead to, the heaviest first by Laplace's approximation. */
  public static List<Mode> all(
      Work work, Coordinates coordinates, Target target, List<double[]> starts) {
    record Weighed(Mode mode, double logWeight) {}
    List<Weighed> all =
        Climb.byHill(work, coordinates, target, Climb.fromEach(work, coordinates, target, starts))
            .stream()
            .map(
                hill -> {
                  Climb top = hill.get(0);
                  Curvature curvature = top.curvature(work, coordinates, target);
                  return new Weighed(
                      new Mode(top.values(), curvature),
                      top.height() + Curvature.logVolume(curvature.axes()));
                })
            .sorted(Comparator.comparingDouble(one -> -one.logWeight))
            .toList();
    return all.stream()
        .filter(one -> one.logWeight >= all.get(0).logWeight - NEGLIGIBLE)
        .map(Weighed::mode)
        .toList();
  }
}
