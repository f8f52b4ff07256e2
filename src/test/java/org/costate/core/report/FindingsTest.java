package org.costate.core.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import org.assertj.core.api.SoftAssertions;
import org.costate.Economies;
import org.costate.Scenarios;
import org.costate.chart.Figure;
import org.costate.chart.Mark;
import org.costate.core.experiment.ExtraBenchmarks;
import org.costate.core.experiment.Replicator;
import org.costate.core.experiment.Result;
import org.costate.core.experiment.Solution;
import org.costate.core.reader.Draft;
import org.costate.core.reader.Source;
import org.costate.files.Json;
import org.costate.papers.sis.Sis;
import org.costate.papers.sis.StaticRule;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.json.JsonMapper;

/**
 * Every sentence of many random scenarios agrees with the summary. {@code -Dscenarios=2000} tries
 * more.
 */
@Tag("slow")
class FindingsTest {
  private static final int SCENARIOS = Integer.getInteger("scenarios", 60);

  private final SplittableRandom random = new SplittableRandom(1);

  private <T> T any(List<T> options) {
    return options.get(random.nextInt(options.size()));
  }

  private static Result run(Draft draft) {
    Solution solution =
        Solution.of(draft.check(), new ExtraBenchmarks(ExtraBenchmarks.Effort.IF_CHEAP, false));
    return new Result(
        solution, Optional.of(new Replicator(solution, 1).run(new Replicator.Listener() {})));
  }

  private Draft contagion(String model) {
    Sis sis = Economies.random(random);
    double horizon = Economies.logUniform(random, 2, 60) / (sis.fastestRate() + sis.discountRate());
    String policy =
        any(
            List.of(
                "{type: subsidy, treatment: "
                    + sis.treatment().cost() * random.nextDouble(0.1, 1)
                    + "}",
                "{type: planner}",
                "{type: pigouvian}",
                model.equals("sis") ? "{type: infectionTax}" : "null"));
    return Scenarios.draft(sis, "model=" + model)
        .set("simulation={horizon: " + horizon + ", replications: 12}")
        .set(
            "population={size: 150, initialPrevalence: "
                + Economies.logUniform(random, 0.007, 0.8)
                + "}")
        .set("policy=" + (random.nextInt(model.equals("sis") ? 2 : 8) == 0 ? policy : "null"))
        .set(
            "behavior.expectations="
                + any(List.of("static", "static", "optimistic", "pessimistic")))
        .set(
            any(
                List.of(
                    "name=plain",
                    "name=plain",
                    "network={type: scaleFree, meanDegree: 4}",
                    "observation={interval: " + horizon / 20 + ", delay: " + horizon / 10 + "}",
                    "events=[{time: "
                        + horizon / 4
                        + ", set: {treatment: {cost: 0, efficacy: "
                        + sis.fastestRate()
                        + "}, policy: null}}]",
                    "population.groups=[{name: a, share: 0.5, set: {economy.healthPremium: "
                        + 3 * sis.healthPremium()
                        + "}}, {name: b, share: 0.5}]")));
  }

  /** A planner takes a second, so each economy serves for ten starts. */
  private Draft contacts(int trial) {
    SplittableRandom economy = new SplittableRandom(trial / 10);
    String disease =
        "{infectionProbability: %s, recoveryProbability: %s, %s}"
            .formatted(
                economy.nextDouble(0.02, 0.6),
                economy.nextDouble(0.2, 1),
                List.of(
                        "immunity: observed",
                        "birthDeathProbability: 0.05",
                        "immunity: unobserved, waningProbability: 0.2")
                    .get(trial / 10 % 3));
    return Draft.load("contacts-sis", any -> {})
        .set("disease=" + disease)
        .set(
            "economy={maxContacts: 20, discountFactor: 0.8, healthPremium: "
                + economy.nextDouble(1, 30)
                + "}")
        .set("simulation={horizon: 12, replications: 6}")
        .set(
            "population={size: 60, initialPrevalence: "
                + Economies.logUniform(random, 0.01, 0.3)
                + "}")
        .set("behavior.expectations=static")
        .set("policy.type=" + (random.nextInt(4) == 0 ? "planner" : "none"))
        .set(
            any(
                List.of(
                    "name=plain",
                    "name=plain",
                    "name=plain",
                    "observation.delay=1",
                    "events=[{time: 3, set: {policy.type: none}}]")));
  }

  @ParameterizedTest
  @CsvSource({"sis, 1, 30", "sir, 1, 15", "contacts, 3, 12"})
  void sentencesAgreeWithTheSummary(String model, int fewer, int kindsOfClaim) {
    Set<String> met = new HashSet<>();
    SoftAssertions all = new SoftAssertions();
    for (int trial = 0; trial < SCENARIOS / fewer; trial++) {
      Draft drawn = model.equals("contacts") ? contacts(trial) : contagion(model);
      // Foresight among agents who differ is slow, and has tests of its own.
      Draft draft =
          drawn.check().environment().heterogeneity().groups().size() > 1 && trial % 10 > 0
              ? drawn.set("behavior.expectations=static")
              : drawn;
      all.assertThatCode(
              () -> {
                Result result = run(draft);
                Claims claims =
                    new Claims(JsonMapper.shared().readTree(Json.text(Summary.brief(result))));
                claims.check(new Report(result).findings());
                met.addAll(claims.met);
              })
          .as(draft.check().document().toString())
          .doesNotThrowAnyException();
    }
    all.assertAll();
    assertThat(met).hasSizeGreaterThanOrEqualTo(kindsOfClaim);
  }

  private static Draft outbreak(String population, String more) {
    return Draft.parse(
        "outbreak.yaml",
        "{model: sir, disease: {transmissionRate: 0.3, recoveryRate: 0.1}, economy: {healthPremium: 200, discountRate: 0.00014}, population: "
            + population
            + ", "
            + more
            + "}");
  }

  /**
   * The exact laws have one mode in the first two cases and two in the others. False alarms: below
   * 1% each.
   */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      {size: 5000, initialPrevalence: 0.02, initialImmune: 0.7} | simulation: {horizon: 730} | false
      {size: 20000, initialPrevalence: 0.002} | simulation: {horizon: 15} | false
      {size: 5000, initialPrevalence: 0.0002} | simulation: {horizon: 500} | true
      {size: 5000, initialPrevalence: 0.01} | simulation: {horizon: 500}, events: [{time: 15, set: {disease.transmissionRate: 0.05}}, {time: 120, set: {disease.transmissionRate: 0.3}}] | true
      """)
  void outbreaksSplitOnlyWhereTheirSizesHaveTwoModes(
      String population, String more, boolean split) {
    Solution solution = Solution.of(outbreak(population, more).check(), ExtraBenchmarks.NONE);
    assertThat(new Replicator(solution, 1).run(new Replicator.Listener() {}).isSplit())
        .isEqualTo(split);
  }

  @Test
  void aMeanFieldThatIsLuckierThanThePlannerIsSaidToBeatIt() {
    Draft cure =
        Draft.parse(
            "cure.yaml",
            """
        disease: {transmissionRate: 1, recoveryRate: 0.3}
        economy: {healthPremium: 1, discountRate: 0.05}
        treatment: {efficacy: 0.5, cost: 10}
        prevention: {cost: 0.6}
        population: {size: 100, initialPrevalence: 0.3}
        events: [{time: 3, set: {treatment.cost: 0.1, treatment.efficacy: 3}}]
        """);
    assertThat(String.join(" ", new Report(run(cure)).findings()))
        .contains("beats the planner", "does not foresee")
        .doesNotContain("reaches the planner");
  }

  @ParameterizedTest
  @ValueSource(strings = {"name=plain", "observation.interval=1"})
  void anOutbreaksTableGivesItsPeakAndFinalSize(String environment) {
    // With R0 = 3 and one case in 5,000, the final size equation gives 94.0% and the invariant a
    // peak of 30.1%.
    Result result =
        run(
            outbreak(
                    "{size: 5000, initialPrevalence: 0.0002}",
                    "simulation: {horizon: 500, replications: 2}")
                .set(environment));
    assertThat(new Report(result).overview().rows().get(1))
        .startsWith("Mean field", "30.1%", "94.0%", "94.0%");
  }

  /**
   * Below the tipping point everyone treats, and above it nobody, however many runs have died out.
   */
  @Test
  void theChartOfChoicesHasALineForEachFate() {
    Result result =
        run(Draft.load("treatment-tipping", any -> {}).set("simulation.replications=100"));
    Figure figure = new TimeSeries(result).variables().get(0);
    List<Mark> marks = figure.panels().get(0).marks();
    assertThat(((Mark.Line) marks.get(0)).label()).isEqualTo("Runs that die out");
    assertThat(DoubleStream.of(((Mark.Line) marks.get(0)).y()).skip(100).filter(Double::isFinite))
        .isNotEmpty()
        .containsOnly(1.0);
    assertThat(DoubleStream.of(((Mark.Line) marks.get(1)).y()).skip(100)).containsOnly(0.0);
    assertThat(figure.caption()).doesNotContain("threshold");
  }

  @Test
  void theSmallWorldsNoteSaysHowManyNeighborsItTakes() {
    Sis sis = (Sis) Scenarios.of("small-world").economy();
    StaticRule rule = new StaticRule(sis, sis.costs());
    assertThat(rule.decide(0.1).action().protects()).isFalse();
    assertThat(rule.decide(0.2).action().protects()).isTrue();
    assertThat(Source.example("small-world").notes()).contains("two of ten");
  }
}
