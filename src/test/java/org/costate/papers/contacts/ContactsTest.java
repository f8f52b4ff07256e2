package org.costate.papers.contacts;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.costate.Economies;
import org.costate.GoodnessOfFit;
import org.costate.numerics.Roots;
import org.costate.papers.contacts.Contacts.Demography;
import org.costate.papers.contacts.Contacts.Immunity;
import org.costate.papers.contacts.LocalDynamics.Stability;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@Tag("slow")
class ContactsTest {
  private static final Shares START = new Shares(0.1, 0);

  static Contacts paper(double recovery, Immunity immunity, double premium) {
    return new Contacts(
        0.5,
        recovery,
        immunity == Immunity.NONE ? 0 : 0.2,
        0.05,
        immunity,
        Demography.ADDITIVE,
        premium,
        0.96,
        100);
  }

  static Contacts random(SplittableRandom random) {
    Immunity immunity = Immunity.values()[random.nextInt(3)];
    return new Contacts(
        random.nextDouble(0.02, 1),
        random.nextInt(3) == 0 ? 1 : random.nextInt(6) == 0 ? 0 : random.nextDouble(),
        immunity == Immunity.NONE || random.nextInt(4) == 0 ? 0 : random.nextDouble(0.8),
        random.nextDouble(0.01, 0.2),
        immunity,
        Demography.SEQUENTIAL,
        Economies.logUniform(random, 2, 60),
        random.nextDouble(0.8, 0.98),
        Economies.logUniform(random, 3, 200));
  }

  /**
   * Contacts and prevalence are from SciPy's fsolve, on the stationary values and the first-order
   * condition.
   */
  @ParameterizedTest
  @CsvSource({
    "1, NONE, 9, 0, 2.9862214, 0.215736244, SADDLE, LOCAL",
    "1, NONE, 9, 1, 7.25518882, 0.443882334, SADDLE, NONE",
    "1, NONE, 8, 0, 3.50466039, 0.282669389, EXPLOSIVE, LOCAL",
    "0, NONE, 9, 0, 0.14534395, 0.36820617, SADDLE, GLOBAL",
    "1, OBSERVED, 30, 0, 3.79699812, 0.0827682395, SADDLE, GLOBAL",
    "1, OBSERVED, 30, 1, 26.1504096, 0.161814309, SADDLE, NONE",
    "1, UNOBSERVED, 7, 0, 8.4890378, 0.136477747, INDETERMINATE, LOCAL"
  })
  void steadyStatesMatchADirectSolve(
      double recovery,
      Immunity immunity,
      double premium,
      int index,
      double contacts,
      double prevalence,
      Stability stability,
      RestPoint.BestResponse response) {
    List<RestPoint> points = new RestPoints(paper(recovery, immunity, premium)).interior();
    assertThat(points).hasSize(2);
    assertThat(points.get(index).contacts()).isCloseTo(contacts, within(1e-7 * contacts));
    assertThat(points.get(index).shares().infected()).isCloseTo(prevalence, within(1e-8));
    assertThat(new LocalDynamics(points.get(index)).stability()).isEqualTo(stability);
    assertThat(points.get(index).bestResponse()).isEqualTo(response);
  }

  private static RestPoint low(double premium) {
    return new RestPoints(paper(1, Immunity.NONE, premium)).interior().get(0);
  }

  @Test
  void locatesTheBifurcations() {
    assertThat(new RestPoints(paper(1, Immunity.NONE, 7.564)).interior()).isEmpty();
    assertThat(new RestPoints(paper(1, Immunity.NONE, 7.566)).interior()).hasSize(2);
    assertThat(new LocalDynamics(low(8.474)).stability()).isEqualTo(Stability.EXPLOSIVE);
    assertThat(new LocalDynamics(low(8.476)).stability()).isEqualTo(Stability.SADDLE);
    var boundary =
        new LocalDynamics(
            low(
                Roots.between(
                    h -> new LocalDynamics(low(h)).roots().get(0).real() + 1, 8.474, 8.476)));
    assertThat(boundary.criticalElasticity())
        .isCloseTo(-1.79, within(0.005))
        .isCloseTo(boundary.prevalenceElasticity(), within(1e-9));
    assertThat(low(9.63).bestResponse()).isEqualTo(RestPoint.BestResponse.LOCAL);
    assertThat(low(9.65).bestResponse()).isEqualTo(RestPoint.BestResponse.GLOBAL);
  }

  @ParameterizedTest
  @CsvSource({"1, NONE, 12", "0, NONE, 9", "1, OBSERVED, 30", "1, UNOBSERVED, 12"})
  void theElasticityIsThatOfTheNonlinearPath(double recovery, Immunity immunity, double premium) {
    RestPoint point = new RestPoints(paper(recovery, immunity, premium)).interior().get(0);
    LocalDynamics dynamics = new LocalDynamics(point);
    Shares nearby = new Shares(point.shares().infected() * (1 + 1e-5), point.shares().recovered());
    double contacts =
        new ForesightSolver(point, dynamics).from(nearby, 1).orElseThrow().path().contactsAt(0);
    assertThat((contacts / point.contacts() - 1) / 1e-5)
        .isCloseTo(dynamics.prevalenceElasticity(), within(1e-3));
  }

  @Test
  void anIndeterminateStateHasManyPathsAndASunspot() {
    Contacts economy = paper(1, Immunity.UNOBSERVED, 7);
    ContactEquilibria equilibria = new ContactEquilibria(economy, new Shares(0.13, 0.5));
    List<ForesightPath> paths = equilibria.interior().get(0).paths();
    assertThat(paths.stream().map(path -> path.path().contactsAt(0)).distinct().count())
        .isGreaterThanOrEqualTo(3);
    paths.forEach(ContactsTest::assertSatisfiesTheFirstOrderCondition);
    // The paper's Euler equation (13) holds in expectation: its error is a fair coin.
    Sunspot sunspot = equilibria.sunspot(400, 1).orElseThrow();
    IntToDoubleFunction escape =
        t -> Math.pow(1 - 0.5 * sunspot.prevalence()[t], sunspot.contacts()[t]);
    IntToDoubleFunction margin =
        t -> -1 / (escape.applyAsDouble(t) * Math.log(escape.applyAsDouble(t)));
    double[] errors =
        IntStream.range(1, 401)
            .mapToDouble(
                t ->
                    Math.log(sunspot.contacts()[t] / 100)
                        + 7
                        + (escape.applyAsDouble(t) - 1) * margin.applyAsDouble(t)
                        - margin.applyAsDouble(t - 1) / 0.96)
            .toArray();
    assertThat(Math.abs(errors[0])).isGreaterThan(1e-4);
    Arrays.stream(errors)
        .forEach(error -> assertThat(Math.abs(error)).isCloseTo(Math.abs(errors[0]), within(1e-9)));
    GoodnessOfFit.assertMean(errors, 0);
  }

  /** Recomputes the values from the Bellman equations as they are printed. */
  private static void assertSatisfiesTheFirstOrderCondition(ForesightPath transition) {
    Contacts e = transition.target().economy();
    ContactPath path = transition.path();
    double[] value = {0, 0, 0};
    for (int t = 2500; t >= 0; t--) {
      double x = path.contactsAt(t);
      double escape = Math.pow(1 - e.infectionProbability() * path.sharesAt(t).infected(), x);
      double ratio =
          escape == 0 ? 0 : -e.discountFactor() * escape * Math.log(escape) * (value[0] - value[1]);
      if (t < 200) {
        assertThat(x).isLessThanOrEqualTo(e.maxContacts());
        assertThat(x < e.maxContacts() ? ratio : Math.max(1, ratio))
            .as("%s in period %d", e, t)
            .isCloseTo(1, within(1e-5));
      }
      double next = e.immunity() == Immunity.OBSERVED ? value[2] : value[0];
      value =
          new double[] {
            Math.log(x)
                + e.healthPremium()
                + e.discountFactor() * ((1 - escape) * value[1] + escape * value[0]),
            Math.log(e.maxContacts())
                + e.discountFactor()
                    * (e.recoveryProbability() * next + (1 - e.recoveryProbability()) * value[1]),
            Math.log(e.maxContacts())
                + e.healthPremium()
                + e.discountFactor()
                    * (e.waningProbability() * value[0] + (1 - e.waningProbability()) * value[2])
          };
    }
    assertThat(path.values().susceptible())
        .isCloseTo(value[0], within(1e-7 * (1 + Math.abs(value[0]))));
    assertThat(path.longRunPrevalence())
        .as("%s", e)
        .isCloseTo(transition.target().shares().infected(), within(1e-6));
  }

  @Test
  void everyPathSatisfiesTheConditionAndNoneBeatsThePlanner() {
    int paths = 0;
    for (int seed = 0; seed < Integer.getInteger("economies", 25); seed++) {
      SplittableRandom random = new SplittableRandom(seed);
      Contacts economy = random(random);
      Shares start = new Shares(Economies.logUniform(random, 0.005, 0.6), 0);
      double optimum = follow(economy, new ContactPlanner(economy), start).welfare();
      List<ContactPath> rivals =
          new ArrayList<>(List.of(follow(economy, ContactChoice.staticRule(economy), start)));
      DoubleStream.of(0.003, 0.01, 0.03, 0.1, 0.3, 1)
          .forEach(
              share ->
                  rivals.add(follow(economy, (t, at) -> share * economy.maxContacts(), start)));
      for (ContactEquilibria.Destination destination :
          new ContactEquilibria(economy, start).all()) {
        destination.paths().forEach(ContactsTest::assertSatisfiesTheFirstOrderCondition);
        destination.paths().forEach(path -> rivals.add(path.path()));
        paths += destination.paths().size();
      }
      rivals.forEach(
          rival ->
              assertThat(rival.welfare())
                  .as("%s from %s", economy, start)
                  .isLessThanOrEqualTo(optimum + 1e-6 * Math.abs(optimum)));
    }
    assertThat(paths).isGreaterThan(25);
  }

  private static ContactPath follow(Contacts economy, ContactRule rule, Shares start) {
    return new ContactPath(economy, rule, start, 0, 0, 1e-9);
  }

  @ParameterizedTest
  @CsvSource({"0.4, NONE, 12", "0, NONE, 9", "0.5, OBSERVED, 30", "0.5, UNOBSERVED, 20"})
  void noChangeInOnePeriodImprovesThePlannersPath(
      double recovery, Immunity immunity, double premium) {
    Contacts economy = paper(recovery, immunity, premium).sequential();
    ContactPlanner planner = new ContactPlanner(economy);
    ContactPath best = follow(economy, planner, START);
    // The risk is held in the other periods, which keeps a small change small.
    for (int period : new int[] {0, 1, 5, 40}) {
      for (double factor : new double[] {0.3, 0.995, 1.005, 3}) {
        ContactRule changed =
            (t, at) ->
                Math.min(
                    100,
                    best.contactsAt(t)
                        * (t == period ? factor : 1)
                        * economy.hazard(best.sharesAt(t).infected())
                        / economy.hazard(at.infected()));
        assertThat(new ContactPath(economy, changed, START, 900, 0, 1e-9).welfare())
            .as("period %d times %s", period, factor)
            .isLessThanOrEqualTo(best.welfare() + 1e-10);
      }
    }
  }

  @Test
  void exploitabilityTellsAnEquilibriumFromAMereRoot() {
    ContactEquilibria equilibria = new ContactEquilibria(paper(1, Immunity.NONE, 14), START);
    assertThat(
            equilibria
                .expectedBy(true)
                .orElseThrow()
                .paths()
                .get(0)
                .path()
                .exploitability()
                .certified())
        .isTrue();
    assertThat(equilibria.expectedBy(false).orElseThrow().name()).isEqualTo("high");
    assertThat(
            equilibria
                .expectedBy(false)
                .orElseThrow()
                .paths()
                .get(0)
                .path()
                .exploitability()
                .gain())
        .isGreaterThan(1);
  }

  @Test
  void staticAgentsMaximizeGlobally() {
    SplittableRandom random = new SplittableRandom(12);
    for (int trial = 0; trial < 300; trial++) {
      Contacts economy = random(random);
      double prevalence = Economies.randomStart(random);
      DoubleUnaryOperator value =
          x -> Values.stationary(economy, x, economy.risk(prevalence, x)).susceptible();
      double chosen =
          value.applyAsDouble(
              ContactChoice.staticRule(economy).contacts(0, new Shares(prevalence, 0)));
      double scanned =
          IntStream.range(0, 3000)
              .mapToDouble(i -> economy.maxContacts() * Math.exp(-i / 200.0))
              .map(value)
              .max()
              .orElseThrow();
      assertThat(chosen).isGreaterThanOrEqualTo(scanned - 1e-9);
    }
  }

  /** Rules chosen so that prevalence follows the logistic map, whose long run is known. */
  @ParameterizedTest
  @CsvSource({
    "0.9, STEADY, 1",
    "2.8, STEADY, 1",
    "3.2, CYCLE, 2",
    "3.5, CYCLE, 4",
    "3.83, CYCLE, 3",
    "3.9, CHAOTIC, 0"
  })
  void cyclesAndChaosAreReportedAsSuch(double growth, LongRun.Kind kind, int period) {
    Contacts economy =
        new Contacts(0.5, 1, 0, 0, Immunity.NONE, Demography.SEQUENTIAL, 5, 0.9, 1e3);
    ContactRule logistic =
        (t, at) ->
            -Math.log1p(-growth * at.infected() * (1 - 10 * at.infected()) / at.susceptible())
                / economy.hazard(at.infected());
    ContactPath path = follow(economy, logistic, new Shares(0.03, 0));
    assertThat(path.pattern().kind()).isEqualTo(kind);
    assertThat(path.pattern().period()).isEqualTo(period);
    assertThat(path.longRunPrevalence())
        .isCloseTo(period == 1 ? Math.max(0, 1 - 1 / growth) / 10 : Double.NaN, within(1e-10));
    assertThat(path.pattern().lyapunovExponent())
        .isCloseTo(period == 0 ? 0.496 : Double.NaN, within(0.02));
  }
}
