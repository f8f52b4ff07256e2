package org.costate.fit.spec;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.costate.core.model.Compartments;
import org.costate.core.reader.Keys;
import org.costate.core.scenario.Era;
import org.costate.core.scenario.Scenario;
import org.costate.formula.Program;
import org.costate.runtime.InputException;
import org.costate.runtime.Lazy;
import tools.jackson.databind.JsonNode;

/** A scenario and its measurements at one trial value of the unknowns. */
public final class Trial {
  private final Scenario scenario;
  private final List<Series> series;
  private final Map<String, Double> named;
  private final double[] eraTimes;

  /** By era and kind of agent. */
  private final Supplier<List<List<Map<String, Double>>>> parameters =
      new Lazy<>(this::readParameters);

  /** By series and era. */
  private final double[][][] inputs;

  private final double[] delays;

  Trial(Scenario scenario, List<Series> series, Map<String, Double> named) {
    this.scenario = scenario;
    this.series = series;
    this.named = named;
    eraTimes = scenario.eras().stream().mapToDouble(Era::time).toArray();
    inputs = new double[series.size()][eraTimes.length][];
    delays = new double[series.size()];
    for (int index = 0; index < inputs.length; index++) {
      Series one = series.get(index);
      Arrays.setAll(inputs[index], era -> inputs(one, era));
      Program.Evaluator delay = one.measurement().delay().evaluator();
      double[] each =
          Stream.of(inputs[index]).mapToDouble(in -> delay.at(in)[0]).distinct().toArray();
      if (each.length > 1) {
        throw new InputException(
            "observe."
                + one.name()
                + ".delay: an event changes it, and it cannot change with the time. Use another parameter.");
      }
      delays[index] = each[0];
      check(one, delays[index]);
    }
  }

  private List<List<Map<String, Double>>> readParameters() {
    return scenario.eras().stream()
        .map(
            era ->
                IntStream.range(0, scenario.population().compartments().kinds())
                    .mapToObj(era.economy()::parametersOf)
                    .toList())
        .toList();
  }

  private double value(String name, int kind, int era) {
    Double own = parameters.get().get(era).get(kind).get(bare(name));
    return own != null ? own : named.containsKey(name) ? named.get(name) : number(scenario, name);
  }

  /** A name that is no weight has one value for all whom the series observes. */
  private double[] inputs(Series one, int era) {
    List<Quantity> quantities = one.measurement().quantities();
    ToDoubleFunction<String> shared =
        name -> {
          double[] values =
              IntStream.range(0, scenario.population().compartments().kinds())
                  .filter(
                      kind ->
                          quantities.stream()
                              .anyMatch(quantity -> quantity.kinds(scenario).test(kind)))
                  .mapToDouble(kind -> value(name, kind, era))
                  .distinct()
                  .toArray();
          if (values.length > 1) {
            throw new InputException(
                "observe."
                    + one.name()
                    + ": "
                    + name
                    + " differs among the agents that are observed, so it has no one value here. Let it multiply a count alone, as in "
                    + name
                    + " * new(S -> I), or observe one group.");
          }
          return values[0];
        };
    return DoubleStream.concat(
            Arrays.stream(new double[quantities.size() + 1]),
            one.measurement().names().stream().mapToDouble(shared))
        .toArray();
  }

  /** By era, what each of a quantity's members counts for. */
  public double[][] weights(Quantity quantity, int[] members) {
    Compartments compartments = scenario.population().compartments();
    return IntStream.range(0, eraTimes.length)
        .mapToObj(
            era ->
                IntStream.of(members)
                    .mapToDouble(
                        member ->
                            quantity
                                .weight()
                                .value(
                                    name ->
                                        value(name, quantity.kindOf(member, compartments), era)))
                    .toArray())
        .toArray(double[][]::new);
  }

  /** When each era begins. It must not be changed. */
  public double[] eraTimes() {
    return eraTimes;
  }

  /** The number of the era that holds from a time on. */
  public int eraAt(double time) {
    int found = Arrays.binarySearch(eraTimes, time);
    return Math.max(0, found >= 0 ? found : -found - 2);
  }

  /** A declared parameter may go by its name or by its key. */
  static String bare(String key) {
    return key.startsWith(Keys.PARAMETERS.path() + ".") ? key.substring(key.indexOf('.') + 1) : key;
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
    Double named = scenario.economy().parameters().get(bare(key));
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
    Measurement measurement = series.get(index).measurement();
    // Moves up to the time of an event were made before it.
    boolean before = measurement.accumulates();
    return new Gauge(
        measurement, time -> inputs[index][eraAt(before ? Math.nextDown(time) : time)]);
  }
}
