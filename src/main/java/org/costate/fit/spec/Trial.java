package org.costate.fit.spec;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import org.apache.commons.lang3.StringUtils;
import org.costate.core.reader.Keys;
import org.costate.core.scenario.Scenario;
import org.costate.runtime.InputException;
import tools.jackson.databind.JsonNode;

/** A scenario and its measurements at one trial value of the unknowns. */
public final class Trial {
  private final Scenario scenario;
  private final List<Series> series;
  private final double[][] inputs;
  private final double[] delays;

  Trial(Scenario scenario, List<Series> series, Map<String, Double> named) {
    this.scenario = scenario;
    this.series = series;
    inputs = new double[series.size()][];
    delays = new double[series.size()];
    for (int index = 0; index < inputs.length; index++) {
      Measurement measurement = series.get(index).measurement();
      inputs[index] =
          DoubleStream.concat(
                  Arrays.stream(new double[measurement.quantities().size() + 1]),
                  measurement.names().stream()
                      .mapToDouble(
                          name ->
                              named.containsKey(name) ? named.get(name) : number(scenario, name)))
              .toArray();
      delays[index] = measurement.delay().evaluator().at(inputs[index])[0];
      check(series.get(index), delays[index]);
    }
  }

  private void check(Series one, double delay) {
    if (!(delay >= 0 && delay < Double.POSITIVE_INFINITY)
        || (scenario.isInPeriods() && delay != Math.rint(delay))) {
      throw new InputException(
          "observe."
              + one.name()
              + ".delay: must be at least 0"
              + (scenario.isInPeriods() ? ", and a whole number of periods." : "."));
    }
    Series.Point last = one.points().get(one.points().size() - 1);
    if (last.time() - delay > scenario.simulation().horizon() * (1 + 1e-12)) {
      throw new InputException(
          last.place()
              + ": this row is past the end of the economy. Raise economy.endsAt, or leave the row out with data.to.");
    }
  }

  /**
   * The value of a numeric key, or of a named parameter by its bare name; otherwise not a number.
   */
  static double number(Scenario scenario, String key) {
    String name =
        key.startsWith(Keys.PARAMETERS.path() + ".") ? key.substring(key.indexOf('.') + 1) : key;
    Double named = scenario.economy().parameters().get(name);
    if (named != null) {
      return named;
    }
    JsonNode node = scenario.document();
    for (String part : StringUtils.split(key, '.')) {
      node =
          node.isArray() && part.matches("\\d{1,9}")
              ? node.path(Integer.parseInt(part))
              : node.path(part);
    }
    return node.isValueNode() && key.contains(".") ? node.asDouble(Double.NaN) : Double.NaN;
  }

  public Scenario scenario() {
    return scenario;
  }

  public List<Series> series() {
    return series;
  }

  public int observations() {
    return series.stream().mapToInt(one -> one.points().size()).sum();
  }

  /** When what a series reports at this time took place. Nothing moves before time 0. */
  public double modelTime(int index, double reported) {
    return Math.max(0, reported - delays[index]);
  }

  /** For one thread. */
  public Gauge gauge(int index) {
    return new Gauge(series.get(index).measurement(), inputs[index].clone());
  }
}
