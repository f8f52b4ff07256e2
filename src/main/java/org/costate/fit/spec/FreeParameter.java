package org.costate.fit.spec;

import java.util.List;
import java.util.stream.IntStream;
import org.costate.core.reader.Draft;
import org.costate.input.Location;
import org.costate.input.Node;
import org.costate.input.keys.Numbers;

/**
 * One number to estimate.
 *
 * @param key of the scenario, or a name that only the measurements use
 * @param whole whether it is rounded
 * @param start the first guess
 * @param truth the value that generated the data; not a number for real data
 */
public record FreeParameter(
    String key,
    Location place,
    boolean ofScenario,
    boolean whole,
    Prior prior,
    double start,
    double truth) {
  /** The nearest value that a scenario can hold. */
  public double admissible(double value) {
    double within = Math.max(prior.min(), Math.min(prior.max(), value));
    return whole ? Math.rint(within) : Math.abs(within) < 1 / Numbers.LARGEST ? 0 : within;
  }

  static Draft set(Draft scenario, List<FreeParameter> parameters, double[] point) {
    return scenario.with(
        IntStream.range(0, point.length)
            .filter(place -> parameters.get(place).ofScenario)
            .mapToObj(
                place ->
                    new Node.Entry(
                        parameters.get(place).key,
                        new Node.Scalar(parameters.get(place).place, Numbers.plain(point[place]))))
            .toList());
  }
}
