package org.costate.fit.spec;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.costate.chart.ChartStyle;
import org.costate.core.reader.Draft;
import org.costate.core.scenario.Scenario;
import org.costate.input.keys.Numbers;
import org.costate.runtime.InputException;
import tools.jackson.databind.JsonNode;

/**
 * A checked fit.
 *
 * @param first the scenario at the first guess
 * @param values of the names under {@code observe} that are not estimated
 * @param particles empty where Costate chooses
 * @param notes how the data were read
 * @param document with every default filled in, for a folder that holds scenario.json and the
 *     {@code files}
 */
public record FitSpec(
    String name,
    String description,
    Draft scenario,
    Scenario first,
    ProcessModel process,
    Method method,
    List<FreeParameter> parameters,
    Map<String, Double> values,
    List<Series> series,
    OptionalInt particles,
    Effort effort,
    Map<String, ChartStyle> charts,
    List<String> notes,
    List<String> warnings,
    JsonNode document,
    Map<String, String> files) {
  /** Where the epidemic's course comes from. */
  public enum ProcessModel {
    MEAN_FIELD,
    AGENTS
  }

  /** What is computed. */
  public enum Method {
    MAXIMUM_LIKELIHOOD,
    POSTERIOR,
    EVALUATE
  }

  /** How long to search and to sample. */
  public record Effort(int starts, int effectiveSampleSize, int maxDraws) {}

  /** By parameter. */
  public double[] start() {
    return parameters.stream().mapToDouble(FreeParameter::start).toArray();
  }

  public int observations() {
    return series.stream().mapToInt(one -> one.points().size()).sum();
  }

  /**
   * The scenario and the measurements at these values of the parameters. Throws an {@link
   * InputException} if they have none.
   */
  public Trial at(double[] point) {
    Map<String, Double> named = new HashMap<>(values);
    List<String> keys = new ArrayList<>();
    double[] ofScenario = new double[point.length];
    for (int place = 0; place < point.length; place++) {
      FreeParameter parameter = parameters.get(place);
      named.put(parameter.key(), point[place]);
      if (parameter.ofScenario()) {
        ofScenario[keys.size()] = point[place];
        keys.add(parameter.key());
      }
    }
    return new Trial(
        first.model().rebind(first, keys, ofScenario).orElseGet(() -> scenarioAt(point)),
        series,
        named);
  }

  /** Read anew, so that its defaults and warnings are those of these values. */
  public Scenario scenarioAt(double[] point) {
    return FreeParameter.set(scenario, parameters, point).check();
  }

  /** At the scenario's own values. */
  public Trial asWritten() {
    return new Trial(scenario.check(), series, values);
  }

  /** For messages. */
  public String describe(double[] point) {
    return IntStream.range(0, point.length)
        .mapToObj(place -> parameters.get(place).key() + " = " + Numbers.rounded(point[place], 4))
        .collect(Collectors.joining(", "));
  }
}
