package org.costate.papers.solution;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.SplittableRandom;
import java.util.function.BiConsumer;
import java.util.function.Function;
import org.assertj.core.api.SoftAssertions;
import org.costate.Economies;
import org.costate.Scenarios;
import org.costate.core.experiment.ExtraBenchmarks;
import org.costate.core.experiment.Solution;
import org.costate.core.model.Exploitability;
import org.costate.core.model.Trajectory;
import org.costate.core.reader.Draft;
import org.costate.input.keys.Assignment;
import org.costate.papers.sis.Sis;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/**
 * Over random economies, slow and stiff ones among them, a population that is all but plain has the
 * plain model's closed-form results. {@code -Deconomies=2000} tries more of them.
 */
@Tag("slow")
class NearlyPlainTest {
  private static final int ECONOMIES = Integer.getInteger("economies", 40);

  enum Variant {
    GROUPS,
    DISTRIBUTION,
    EVENT,
    NEWS,
    ALL
  }

  private static List<String> settings(Variant variant, Sis sis, double horizon) {
    double premium = sis.healthPremium();
    String groups =
        "population.groups=[{name: a, share: 0.4, set: {economy.healthPremium: "
            + premium * (1 + 1e-7)
            + "}}, {name: b, share: 0.6}]";
    String event = "events=[{time: " + horizon / 3 + ", set: {}}]";
    String news = "observation.interval=" + horizon / 5e6;
    return switch (variant) {
      case GROUPS -> List.of(groups);
      case DISTRIBUTION ->
          List.of(
              "population.heterogeneity={economy.healthPremium: {distribution: uniform, min: "
                  + premium * (1 - 1e-7)
                  + ", max: "
                  + premium * (1 + 1e-7)
                  + "}}");
      case EVENT -> List.of(event);
      case NEWS -> List.of(news);
      case ALL -> List.of(groups, event, news);
    };
  }

  private static void compare(
      Variant variant,
      long seed,
      int count,
      Function<SplittableRandom, String> kind,
      BiConsumer<Solution, Solution> check) {
    SplittableRandom random = new SplittableRandom(seed);
    SoftAssertions all = new SoftAssertions();
    for (int done = 0; done < count; ) {
      Sis sis = Economies.random(random);
      double horizon =
          Economies.logUniform(random, 1, 200) / (sis.fastestRate() + sis.discountRate());
      Draft plain =
          Scenarios.draft(sis, kind.apply(random))
              .set("population.initialPrevalence=" + Economies.randomStart(random))
              .set("simulation.horizon=" + horizon);
      if (sis.healthPremium() > 0) {
        done++;
        Draft near =
            plain.set(settings(variant, sis, horizon).stream().map(Assignment::parse).toList());
        all.assertThatCode(
                () ->
                    check.accept(
                        Solution.of(plain.check(), ExtraBenchmarks.NONE),
                        Solution.of(near.check(), ExtraBenchmarks.NONE)))
            .as(near.check().document().toString())
            .doesNotThrowAnyException();
      }
    }
    all.assertAll();
  }

  /** The tolerances are those that the manual states. */
  @ParameterizedTest
  @EnumSource(Variant.class)
  void staticAgentsHaveThePlainWelfareAndLongRun(Variant variant) {
    compare(
        variant,
        1,
        ECONOMIES,
        random -> random.nextInt(4) == 0 ? "model=sir" : "model=sis",
        (plain, near) -> {
          Trajectory exact = plain.meanField();
          Trajectory found = near.meanField();
          double horizon = plain.scenario().simulation().horizon();
          assertThat(found.welfare()).isCloseTo(exact.welfare(), withinPercentage(0.01));
          assertThat(found.welfareTo(horizon))
              .isCloseTo(exact.welfareTo(horizon), withinPercentage(0.01));
          assertThat(found.longRunPrevalence()).isCloseTo(exact.longRunPrevalence(), within(2e-4));
          assertThat(found.prevalenceAt(horizon))
              .isCloseTo(exact.prevalenceAt(horizon), within(2e-4));
          assertThat(found.finalSusceptible()).isCloseTo(exact.finalSusceptible(), within(2e-4));
          assertThat(found.peak(Double.POSITIVE_INFINITY).value())
              .isCloseTo(exact.peak(Double.POSITIVE_INFINITY).value(), within(2e-4));
        });
  }

  /** An anticipated path may miss by 2% of its highest prevalence, and no more. */
  @ParameterizedTest
  @EnumSource(Variant.class)
  void agentsWithForesightHaveThePlainFate(Variant variant) {
    int count =
        variant == Variant.DISTRIBUTION
            ? ECONOMIES / 20
            : variant == Variant.GROUPS || variant == Variant.ALL ? ECONOMIES / 4 : ECONOMIES;
    compare(
        variant,
        2,
        count,
        random -> "behavior.expectations=" + (random.nextBoolean() ? "optimistic" : "pessimistic"),
        (plain, near) -> {
          Trajectory exact = plain.meanField();
          double allowed =
              Exploitability.PATH_TOLERANCE * exact.peak(Double.POSITIVE_INFINITY).value();
          assertThat(near.meanField().longRunPrevalence())
              .isCloseTo(exact.longRunPrevalence(), within(allowed));
          assertThat(near.meanField().welfare())
              .isCloseTo(exact.welfare(), withinPercentage(100 * Exploitability.PATH_TOLERANCE));
        });
  }

  /** The overlap of this economy runs from 11.7% to 52.1%, by the plain model's closed form. */
  @ParameterizedTest
  @CsvSource({
    "0.116, pessimistic",
    "0.51, optimistic",
    "0.125, pessimistic",
    "0.523, optimistic",
    "0.6, optimistic",
    "0.9, optimistic"
  })
  void expectationsDecideOnlyWithinTheOverlap(double start, String expectations) {
    Draft plain =
        Draft.load("self-fulfilling", any -> {})
            .set("population.initialPrevalence=" + start)
            .set("behavior.expectations=" + expectations);
    Draft near =
        plain.set(
            "population.groups=[{name: a, share: 0.5, set: {treatment.cost: 2.50000025}}, {name: b, share: 0.5}]");
    assertThat(Solution.of(near.check(), ExtraBenchmarks.NONE).meanField().longRunPrevalence())
        .isCloseTo(
            Solution.of(plain.check(), ExtraBenchmarks.NONE).meanField().longRunPrevalence(),
            within(1e-6));
  }
}
