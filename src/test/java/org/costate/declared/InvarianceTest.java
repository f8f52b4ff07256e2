package org.costate.declared;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.costate.core.experiment.Band;
import org.costate.core.experiment.Result;
import org.costate.core.model.MarkovEconomy;
import org.costate.core.report.Report;
import org.costate.core.report.Summary;
import org.costate.core.scenario.Scenario;
import org.costate.files.Json;
import org.costate.numerics.Discounting;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.ObjectNode;

/**
 * A result depends on the model, and not on how it is written. Every field of the summary is
 * compared, so a new one is tested as it stands; if it has a unit, it needs a place in the patterns
 * here. A new feature joins through {@link RandomScenario}, and its keys' units through {@link
 * Rewriting}. {@code -Dmodels=50} tries more.
 *
 * <p>Simulated means must agree within five standard errors. Over the few thousand that are
 * compared, false alarms are about 1 in 500.
 */
class InvarianceTest {
  private static final int MODELS = Integer.getInteger("models", 4);

  /** The solvers' errors, and what describes a few runs only. */
  private static final String INCIDENTAL =
      ".*(welfareError|[eE]xploitability)|warnings.*|simulation\\.(transitions|split|outcomes|modes|extinctionTime).*";

  private static final String UP_TO_THE_HORIZON =
      ".*(ToHorizon|\\.final|finalPrevalence|\\.peak|\\.lowest|\\.min|\\.max)|simulation\\..*|.*\\.states\\..*peakTime|.*(paths|candidates)\\..*peakPrevalence";
  private static final String BY_STATE = ".*\\.states\\.\\w+\\.welfare";
  private static final String WELFARE =
      "(?!.*\\.transitions\\.).*\\.(welfare|welfareWithout|welfareToHorizon)";
  private static final String MONEY = ".*([wW]elfare|outlay|transfers|Gain|balancingTax)\\w*";
  private static final String SIZE_OF_GROUP = ".*\\.groups\\.\\w+\\.(share|agents)";

  static IntStream seeds() {
    return IntStream.range(0, MODELS);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void withNoChoicesEachRewritingChangesNothing(int seed) {
    compare(
        RandomScenario.of(seed, false),
        seed,
        Stream.of(Rewriting.Way.values()).<Set<Rewriting.Way>>map(EnumSet::of).toList());
  }

  @Tag("slow")
  @ParameterizedTest
  @MethodSource("seeds")
  void withChoicesAllOfThemTogetherChangeNothing(int seed) {
    EnumSet<Rewriting.Way> horizon = EnumSet.of(Rewriting.Way.HORIZON);
    compare(
        RandomScenario.of(1000 + seed, true),
        seed,
        List.of(horizon, EnumSet.complementOf(horizon)));
  }

  private static void compare(ObjectNode scenario, int seed, List<Set<Rewriting.Way>> rewritings) {
    Result original = RandomScenario.run(scenario);
    Map<String, JsonNode> known =
        fields(original).stream().collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue));
    for (Set<Rewriting.Way> ways : rewritings) {
      Rewriting rewriting = new Rewriting(scenario, ways, seed);
      Result result = RandomScenario.run(rewriting.scenario());
      List<Map.Entry<String, JsonNode>> fields =
          fields(result).stream().filter(field -> isKept(field.getKey(), ways)).toList();
      String both = ways + " on model " + seed;
      assertThat(fields)
          .as(both)
          .map(Map.Entry::getKey)
          .hasSameElementsAs(known.keySet().stream().filter(path -> isKept(path, ways)).toList());
      assertThat(
              fields.stream()
                  .filter(
                      field ->
                          !agrees(
                              field.getKey(),
                              field.getValue(),
                              known,
                              rewriting,
                              original.scenario()))
                  .map(field -> field + " was " + known.get(field.getKey())))
          .as(both)
          .isEmpty();
      assertThat(sentences(result, ways)).as(both).isEqualTo(sentences(original, ways));
    }
  }

  private static boolean isKept(String path, Set<Rewriting.Way> ways) {
    return !path.matches(INCIDENTAL)
        && !(ways.contains(Rewriting.Way.HORIZON) && path.matches(UP_TO_THE_HORIZON))
        && !(ways.contains(Rewriting.Way.INCOME) && path.matches(BY_STATE))
        && !(ways.contains(Rewriting.Way.SPLIT) && path.matches(SIZE_OF_GROUP));
  }

  /** The payoffs are all losses, so welfare is what is at stake. */
  private static boolean agrees(
      String path,
      JsonNode found,
      Map<String, JsonNode> known,
      Rewriting rewriting,
      Scenario scenario) {
    JsonNode old = known.get(path);
    JsonNode before = old.isObject() ? old.get("mean") : old;
    JsonNode after = found.isObject() ? found.get("mean") : found;
    if (!before.isNumber() || !after.isNumber()) {
      return before.equals(after);
    }
    double horizon = scenario.simulation().horizon();
    double unit = 1;
    double tolerance =
        path.contains(".choices.") || path.endsWith("gapClosed")
            ? 0.01
            : path.equals("reproductionNumber") ? 1e-9 : 0.001;
    if (path.matches(MONEY)) {
      unit = rewriting.money / (path.endsWith("balancingTax") ? rewriting.time : 1);
      tolerance =
          (path.contains(".groups.") || path.matches(".*\\.(states|transitions)\\..*")
                  ? 1e-3
                  : 1e-4)
              * -known.get("meanField.welfare").asDouble();
    } else if (path.endsWith("Time")) {
      unit = rewriting.time;
      // A flat course has no sharp time of its peak, as a healthy state's often is.
      tolerance =
          path.contains(".states.") && !path.contains(".states.I.") ? horizon : 0.01 * horizon;
    }
    double span =
        path.endsWith("ToHorizon") || path.startsWith("simulation.") ? horizon : scenario.endsAt();
    double income =
        path.matches(WELFARE)
            ? rewriting.income
                * Discounting.annuity(((MarkovEconomy) scenario.economy()).discountRate(), span)
            : 0;
    double chance =
        5
            * Math.hypot(
                old.path("standardError").asDouble(0),
                found.path("standardError").asDouble(0) / unit);
    return Math.abs(after.asDouble() / unit - income - before.asDouble()) <= tolerance + chance;
  }

  /**
   * Each value or estimate, by a path that holds the old names and no place in a list that can be
   * reordered.
   */
  private static List<Map.Entry<String, JsonNode>> fields(Result result) {
    ObjectNode summary = Summary.brief(result);
    Band band = result.simulation().orElseThrow().bands().get(1);
    summary
        .putObject("prevalenceAtFirstSample")
        .put("mean", band.mean())
        .put("standardError", band.standardError());
    for (JsonNode list :
        summary.findValues("transitions").stream().filter(JsonNode::isArray).toList()) {
      result
          .scenario()
          .structure()
          .transitions()
          .forEach(
              move ->
                  ((ObjectNode) list.get(move.index())).put("name", move.from() + "_" + move.to()));
    }
    List<Map.Entry<String, JsonNode>> fields = new ArrayList<>();
    JsonMapper.shared()
        .readTree(Rewriting.oldNames(Json.text(summary)))
        .forEachEntry((key, value) -> collect(key, value, fields));
    return fields;
  }

  private static void collect(
      String path, JsonNode node, List<Map.Entry<String, JsonNode>> fields) {
    if (node.isValueNode() || node.has("standardError")) {
      fields.add(Map.entry(path, node));
    } else if (node.isObject()) {
      node.forEachEntry((key, value) -> collect(path + "." + key, value, fields));
    } else {
      IntStream.range(0, node.size())
          .forEach(
              place ->
                  collect(
                      path + "." + node.get(place).path("name").asString("" + place),
                      node.get(place),
                      fields));
    }
  }

  /**
   * The findings and warnings about the benchmarks, each as its words in the order of the alphabet.
   * Their figures are the summary's.
   */
  private static List<String> sentences(Result result, Set<Rewriting.Way> ways) {
    return Stream.concat(
            new Report(new Result(result.solution(), Optional.empty())).findings().stream(),
            result.solution().warnings().stream())
        .flatMap(text -> Stream.of(Rewriting.oldNames(text).split("(?<=\\.) (?=[A-Z])")))
        .filter(
            sentence ->
                !(ways.contains(Rewriting.Way.HORIZON)
                    && sentence.matches(
                        ".*( after |he choice |finite population|prevalence falls).*")))
        .map(
            sentence ->
                Stream.of(sentence.replaceAll("\\d[\\d.,]*(e[+-]?\\d+)?", "").split("\\W+"))
                    .sorted()
                    .collect(Collectors.joining(" ")))
        .toList();
  }
}
