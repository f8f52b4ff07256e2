package org.costate.declared.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import org.costate.core.experiment.ExtraBenchmarks;
import org.costate.core.model.State;
import org.costate.core.model.Transition;
import org.costate.core.reader.Draft;
import org.costate.core.scenario.Scenario;
import org.costate.declared.model.Declared;
import org.costate.declared.model.DeclaredFlows;
import org.costate.declared.solution.DeclaredSolution;
import org.hipparchus.analysis.solvers.BrentSolver;
import org.hipparchus.ode.ODEState;
import org.hipparchus.ode.OrdinaryDifferentialEquation;
import org.hipparchus.ode.nonstiff.ClassicalRungeKuttaIntegrator;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Models with kinks, stages, rival strains and endemic states. */
class NaturalModelsTest {
  private static Scenario read(String text) {
    return Draft.parse("a.yaml", "model: declared\n" + text).check();
  }

  private static Search.Candidate solve(Scenario scenario, Viewpoint viewpoint) {
    Equations equations = new Equations((Declared) scenario.economy());
    return new Search(equations, viewpoint, 0, scenario.population().split(), 0)
        .near(equations::idle);
  }

  /** The shares' slopes, and last the discounted flow of welfare. */
  private static double[] slopes(Declared economy, DeclaredPath path, double time, double[] state) {
    int last = state.length - 1;
    DeclaredFlows flows = economy.flows(Arrays.copyOf(state, last), path.levelsAt(time), time);
    double[] slopes = new double[state.length];
    economy.split().states().forEach(own -> slopes[last] += state[own.index()] * flows.payoff(own));
    for (Transition move : economy.split().transitions()) {
      double flow = state[move.from().index()] * flows.rate(move);
      slopes[move.from().index()] -= flow;
      slopes[move.to().index()] += flow;
      slopes[last] -= flow * flows.cost(move);
    }
    slopes[last] *= economy.discountOver(time);
    return slopes;
  }

  /**
   * What a path's choices attain under the formulas as they are written, by Runge and Kutta's
   * method.
   */
  private static void assertAttained(Scenario scenario, Search.Candidate found) {
    Declared economy = (Declared) scenario.economy();
    int size = scenario.population().split().length;
    double[] end =
        new ClassicalRungeKuttaIntegrator(0.04)
            .integrate(
                new OrdinaryDifferentialEquation() {
                  @Override
                  public int getDimension() {
                    return size + 1;
                  }

                  @Override
                  public double[] computeDerivatives(double time, double[] state) {
                    return slopes(economy, found.path(), time, state);
                  }
                },
                new ODEState(0, Arrays.copyOf(scenario.population().split(), size + 1)),
                economy.endsAt())
            .getPrimaryState();
    assertThat(found.isAccurate()).isTrue();
    assertThat(found.path().welfare())
        .isCloseTo(end[size], within(2 * Search.TOLERANCE * found.stake()));
  }

  /** Another program attains −41.105. */
  @Test
  void aPlannerKeepsToAKinkInARate() {
    Scenario scenario =
        read(
            """
        states: {S: {payoff: -c^2}, I: {payoff: -0.5, infected: true}, H: {payoff: -2}, R: {}, D: {}}
        choices: {c: {states: [S], max: 0.9}}
        transitions:
          - {from: S, to: I, rate: 0.35 * (1 - c) * I}
          - {from: I, to: R, rate: 0.98 / 7}
          - {from: I, to: H, rate: 0.02 / 7}
          - {from: H, to: R, rate: 0.08}
          - {from: H, to: D, rate: "0.02 + 0.08 * max(0, H - 0.001) / max(H, 0.001)", cost: 10000}
        economy: {discountRate: 5% / 365, endsAt: 540}
        population: {size: 1e6, initial: {S: rest, I: 0.0001}}
        """);
    Search.Candidate found = solve(scenario, Viewpoint.PLANNER);
    assertThat(found.path().welfare()).isGreaterThan(-41.105);
    State ill =
        scenario.structure().states().stream()
            .filter(state -> state.name().equals("H"))
            .findAny()
            .orElseThrow();
    assertThat(found.path().sharesAt(85)[ill.index()]).isCloseTo(0.001, withinPercentage(0.01));
    assertAttained(scenario, found);
  }

  @Test
  void manyStagesNeedNoFinerMeshThanOne() {
    Scenario scenario =
        read(
            """
        states: {S: {payoff: -0.2 * c^2}, I: {payoff: -1, infected: true, stages: 50}, R: {}}
        choices: {c: {states: [S]}}
        transitions: [{from: S, to: I, rate: 0.4 * (1 - c) * I}, {from: I, to: R, rate: 0.2}]
        economy: {discountRate: 5% / 365, endsAt: 200}
        population: {size: 1e5, initial: {S: rest, I: 0.001}}
        """);
    Search.Candidate found = solve(scenario, Viewpoint.FORESIGHT);
    assertThat(found.intervals()).isLessThan(2000);
    assertAttained(scenario, found);
  }

  /**
   * With the gap in values D, care is 1.5·I·D, and (ρ + 1 + 3(1 − care)·I)·D = 1 − care².
   * Prevalence rests where 3(1 − care)(1 − I) = 1.
   */
  @Test
  void anEndemicEquilibriumStaysAtItsSteadyState() {
    Scenario scenario =
        read(
            """
        states: {S: {payoff: -care^2}, I: {payoff: -1, infected: true}}
        choices: {care: {states: [S]}}
        transitions: [{from: S, to: I, rate: 3 * (1 - care) * I}, {from: I, to: S, rate: 1}]
        economy: {discountRate: 0.2}
        population: {size: 1e5, initial: {S: rest, I: 0.1}}
        """);
    double steady =
        new BrentSolver(1e-13)
            .solve(
                200,
                (double infected) -> {
                  double care = 1 - 1 / (3 * (1 - infected));
                  return (1.2 + 3 * (1 - care) * infected) * care / (1.5 * infected)
                      - 1
                      + care * care;
                },
                0.1,
                0.66);
    DeclaredPath path = solve(scenario, Viewpoint.FORESIGHT).path();
    assertThat(path.longRun().mean()).isCloseTo(steady, within(1e-8));
  }

  /** Another program attains −3107.2. */
  @Test
  @Tag("slow")
  void aPlannerFollowsOneStrainAsItDisplacesAnother() {
    Search.Candidate found =
        solve(
            read(
                """
        states:
          S: {}
          Iw: {payoff: -1 - 0.3 * f - 0.5 * f^2, infected: true}
          Ir: {payoff: -1 - 0.3 * f - 0.5 * f^2, infected: true}
        choices: {f: {states: [Iw, Ir]}}
        transitions:
          - {from: S, to: Iw, rate: 0.2 * Iw}
          - {from: S, to: Ir, rate: 0.17 * Ir}
          - {from: Iw, to: S, rate: 0.1 + 0.15 * f}
          - {from: Ir, to: S, rate: 0.1}
          - {from: Iw, to: Ir, rate: 0.001 * f}
        economy: {discountRate: 5% / 365}
        population: {size: 1e6, initial: {S: rest, Iw: 0.3, Ir: 0.001}}
        """),
            Viewpoint.PLANNER);
    assertThat(found.isAccurate()).isTrue();
    assertThat(found.path().welfare()).isGreaterThan(-3107.2);
  }

  private static List<String> warnings(String rate) {
    return new DeclaredSolution(
            read(
                """
        states: {S: {payoff: -0.2 * c^2}, I: {payoff: -1, infected: true}, R: {}, V: {}}
        choices: {c: {states: [S]}}
        transitions:
          - {from: S, to: I, rate: 0.35 * (1 - c) * I}
          - {from: I, to: R, rate: 0.2}
          - {from: S, to: V, rate: "%s"}
        economy: {discountRate: 0, endsAt: 400}
        population: {size: 1e5, initial: {S: rest, I: 0.001}}
        """
                    .formatted(rate)),
            ExtraBenchmarks.NONE)
        .warnings();
  }

  @Test
  void aPathThatCannotBeFollowedNamesTheTimeTheRateAndACureThatWorks() {
    assertThat(warnings("0.01 / S"))
        .anySatisfy(
            warning ->
                assertThat(warning)
                    .contains("planner", "past time ", "transitions.2.rate", "max(S, 1e-6)"));
    assertThat(warnings("0.01 / max(S, 1e-6)")).noneMatch(warning -> warning.contains("left out"));
  }

  /** The susceptibles run out only where nearly all of them take the doses. */
  @Test
  void startsThatFailAreTold() {
    assertThat(warnings("0.01 * c^4 / S"))
        .anyMatch(warning -> warning.contains("may not be the best one"));
  }

  @Test
  void everyChoiceIsTriedAloneByThePlanner() {
    Scenario scenario =
        read(
            """
        states: {S: {payoff: -a - b - c - d - f - g}, I: {payoff: -1, infected: true}}
        choices: {a: &s {states: [S]}, b: *s, c: *s, d: *s, f: *s, g: *s}
        transitions: [{from: S, to: I, rate: (7 - a - b - c - d - f - g) * I}, {from: I, to: S, rate: 1}]
        economy: {discountRate: 0.1}
        population: {size: 1e5, initial: {S: rest, I: 0.1}}
        """);
    assertThat(
            Starts.of(
                Problem.of(
                    new Equations((Declared) scenario.economy()),
                    Viewpoint.PLANNER,
                    0,
                    scenario.population().split())))
        .contains(new double[] {0, 0, 0, 0, 0, 1}, new double[] {1, 0, 0, 0, 0, 0});
  }
}
