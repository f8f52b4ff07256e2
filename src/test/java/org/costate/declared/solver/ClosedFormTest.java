package org.costate.declared.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.costate.Economies;
import org.costate.core.model.Expectations;
import org.costate.core.model.Policy;
import org.costate.core.model.Transfers;
import org.costate.core.reader.Draft;
import org.costate.declared.model.Declared;
import org.costate.papers.contagion.Action;
import org.costate.papers.contagion.Contagion;
import org.costate.papers.contagion.Controls;
import org.costate.papers.contagion.Treatment;
import org.costate.papers.sir.Sir;
import org.costate.papers.sir.SirPath;
import org.costate.papers.sir.SirPlanner;
import org.costate.papers.sir.SirState;
import org.costate.papers.sis.Behavior;
import org.costate.papers.sis.Equilibria;
import org.costate.papers.sis.MeanFieldPath;
import org.costate.papers.sis.Planner;
import org.costate.papers.sis.Sis;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The built-in economies, written as declared models, against their closed-form solvers. */
class ClosedFormTest {
  private static final int ECONOMIES = Integer.getInteger("economies", 12);

  /** Twice the solver's own tolerance, since that is an estimate. */
  private static final double ERROR = 2 * Search.TOLERANCE;

  private static Equations declare(
      Contagion economy, String cured, double exposed, double guarded) {
    Controls treated = Action.TREAT.controls();
    double recovery = economy.recovery(Action.NEITHER.controls());
    return new Equations(
        (Declared)
            Draft.parse(
                    "a.yaml",
                    """
        model: declared
        states: {S: {payoff: -%s * prevention}, I: {payoff: -%s - %s * treatment, infected: true}%s}
        choices: {prevention: {states: [S]}, treatment: {states: [I]}}
        transitions: [{from: S, to: I, rate: (%s - %s * prevention) * I}, {from: I, to: %s, rate: %s + %s * treatment}]
        economy: {discountRate: %s}
        population: {size: 1000, initial: {S: rest, I: 0.1}}
        """
                        .formatted(
                            economy.costs().prevention(),
                            economy.costs().illness(),
                            economy.costs().treatment(),
                            cured.equals("R")
                                ? ", R: {payoff: -" + economy.recoveredLoss() + "}"
                                : "",
                            exposed,
                            exposed - guarded,
                            cured,
                            recovery,
                            economy.recovery(treated) - recovery,
                            economy.discountRate()))
                .check()
                .economy());
  }

  private static List<Search.Candidate> solve(Sis sis, Viewpoint viewpoint, double start) {
    Equations equations =
        declare(
            sis, "S", sis.exposure(Action.NEITHER.controls()), sis.exposure(new Controls(0, 1)));
    List<DeclaredPath> equilibria =
        viewpoint == Viewpoint.PLANNER
            ? solve(sis, Viewpoint.FORESIGHT, start).stream().map(Search.Candidate::path).toList()
            : List.of();
    return new Search(equations, viewpoint, 0, new double[] {1 - start, start}, 0).all(equilibria);
  }

  private static void assertWelfare(Search.Candidate found, double expected, Object economy) {
    assertThat(found.path().welfare())
        .as("%s", economy)
        .isCloseTo(expected, within(ERROR * Math.abs(expected) + 1e-12));
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void randomSisEconomies(int seed) {
    SplittableRandom random = new SplittableRandom(seed);
    Sis sis = Economies.random(random);
    double start = Economies.randomStart(random);
    assertWelfare(
        solve(sis, Viewpoint.PLANNER, start).get(0),
        new Planner(sis).pathFrom(start).welfare(),
        sis);
    Behavior myopic = Behavior.of(sis, Expectations.STATIC, Policy.NONE, () -> new Planner(sis));
    assertWelfare(
        solve(sis, Viewpoint.STATIC, start).get(0),
        MeanFieldPath.follow(sis, myopic.policy(), start).welfare(),
        sis);
    DoubleSummaryStatistics known =
        new Equilibria(sis, Transfers.NONE)
            .from(start).stream()
                .mapToDouble(outcome -> outcome.path().welfare())
                .summaryStatistics();
    List<Search.Candidate> found =
        solve(sis, Viewpoint.FORESIGHT, start).stream()
            .filter(one -> one.exploitability().certified())
            .toList();
    assertWelfare(found.get(0), known.getMax(), sis);
    assertWelfare(found.get(found.size() - 1), known.getMin(), sis);
  }

  static IntStream seeds() {
    // With the last, three coarse meshes agree by chance.
    return IntStream.concat(IntStream.range(0, ECONOMIES), IntStream.of(333));
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void randomSirEconomies(int seed) {
    SplittableRandom random = new SplittableRandom(seed);
    double unit = Economies.logUniform(random, 1e-2, 1e2);
    double efficacy = Economies.logUniform(random, 0.3, 5);
    Sir sir =
        new Sir(
            unit * Economies.logUniform(random, 0.8, 8),
            unit,
            1,
            random.nextBoolean() ? 0 : 0.1,
            unit * Economies.logUniform(random, 0.02, 1),
            new Treatment(unit * efficacy, efficacy * Economies.logUniform(random, 0.3, 10)));
    double start = Economies.logUniform(random, 1e-4, 0.2);
    SirState state = SirState.of(1 - start, start);
    Function<Viewpoint, Search.Candidate> best =
        viewpoint ->
            new Search(
                    declare(sir, "R", sir.transmissionRate(), sir.transmissionRate()),
                    viewpoint,
                    0,
                    new double[] {1 - start, start, 0},
                    0)
                .all(List.of())
                .get(0);
    assertWelfare(
        best.apply(Viewpoint.PLANNER), new SirPlanner(sir).pathFrom(state).welfare(), sir);
    assertWelfare(
        best.apply(Viewpoint.FORESIGHT),
        SirPath.constant(sir, state, sir.decide(sir.costs()).action().treats()).welfare(),
        sir);
  }

  @ParameterizedTest
  @ValueSource(doubles = {-0.01, 0.01})
  void theBetterOfTwoLocalOptimaChangesAtTheSkibaPoint(double offset) {
    Sis sis = Economies.treatmentOnly(6);
    double start = new Planner(sis).policy().switchPoints().get(0) + offset;
    List<Search.Candidate> found = solve(sis, Viewpoint.PLANNER, start);
    assertThat(found).hasSize(2);
    assertWelfare(found.get(0), new Planner(sis).pathFrom(start).welfare(), start);
    assertThat(found.get(0).path().prevalenceAt(70)).isCloseTo(offset < 0 ? 0 : 1, within(1e-3));
  }

  /** The overlap runs from 0.117 to 0.521. */
  @ParameterizedTest
  @CsvSource({"0.1, 1", "0.13, 2", "0.319, 2", "0.51, 2", "0.54, 1"})
  void expectationsFulfillThemselvesOnlyWithinTheOverlap(double start, int equilibria) {
    assertThat(solve(Economies.treatmentOnly(2.5), Viewpoint.FORESIGHT, start))
        .hasSize(equilibria)
        .allMatch(found -> found.exploitability().certified());
  }
}
