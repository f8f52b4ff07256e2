package org.costate.core.experiment;

import java.util.Formatter;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.costate.core.model.Trajectory;
import org.costate.core.scenario.Scenario;
import org.costate.input.keys.Numbers;
import org.costate.numerics.Maximum;

/** Warnings about a simulation that is valid but may not show what its author expects. */
public final class RunWarnings {

  private static final double COARSE = 0.05;
  private static final double SMALL_OUTBREAK = 20;

  private static final double SLOW_DECISIONS = 0.1;
  private static final int SEARCHED = 10_000;

  private RunWarnings() {}

  /** Those that need no solving. */
  public static List<String> early(Scenario scenario) {
    return Stream.of(
            rounding(scenario),
            coarseStep(scenario.simulation(), scenario.fastestRate()),
            RunLength.warningOfBound("run", RunLength.atMost(scenario)))
        .flatMap(Optional::stream)
        .toList();
  }

  public static List<String> of(Solution solution) {
    Scenario scenario = solution.scenario();
    return Stream.of(
            rounding(scenario),
            fewCases(solution),
            SolvableModel.of(scenario).runWarning(solution),
            coarseStep(scenario.simulation(), scenario.fastestRate()),
            slowDecisions(solution),
            RunLength.warning("run", RunLength.of(solution)))
        .flatMap(Optional::stream)
        .toList();
  }

  private static Optional<String> rounding(Scenario scenario) {
    int size = scenario.population().size();
    int cases = scenario.population().initialInfected();
    double wanted = scenario.population().initialPrevalence() * size;
    return Math.abs(cases - wanted) <= 0.02 * wanted
        ? Optional.empty()
        : Optional.of(
            text(
                scenario.model().wording().initialKey()
                    + " asks for %.3g infected agents, which rounds to %d, while the"
                    + " mean field starts from the exact share. A larger population.size narrows the gap.",
                wanted,
                cases));
  }

  private static Optional<String> fewCases(Solution solution) {
    double endemic =
        solution.meanField().longRunPrevalence() * solution.scenario().population().size();
    return !(endemic > 0 && endemic < SMALL_OUTBREAK)
        ? Optional.empty()
        : Optional.of(
            text(
                "The mean field settles at only %.2g infected agents, so chance can end the disease"
                    + " where the mean field does not. A larger population.size makes that rarer.",
                endemic));
  }

  /** The mean field's agents decide all the time, so a gap from it would pass for chance. */
  private static Optional<String> slowDecisions(Solution solution) {
    Scenario scenario = solution.scenario();
    double interval = scenario.simulation().decisionInterval();
    if (interval == 0 || scenario.structure().choices().isEmpty()) {
      return Optional.empty();
    }
    double horizon = scenario.simulation().horizon();
    double swing = swing(solution.meanField(), interval, horizon);
    if (!(swing > SLOW_DECISIONS)) {
      return Optional.empty();
    }
    double enough = interval / 2;
    while (swing(solution.meanField(), enough, horizon) > SLOW_DECISIONS / 4
        && enough > 1e-9 * interval) {
      enough /= 2;
    }
    return Optional.of(
        text(
            "Prevalence moves by up to %.0f%% of its peak between two decisions, so the agents will lag behind their mean field. Use a behavior.interval of %s or less, unless that lag is meant.",
            100 * swing, Numbers.rounded(enough, 1)));
  }

  /**
   * The most that prevalence moves in an interval, as a share of its peak. An outbreak can be brief
   * beside the horizon, so its surroundings are searched too.
   */
  private static double swing(Trajectory path, double interval, double horizon) {
    Maximum peak = path.peak(horizon);
    return DoubleStream.concat(
                IntStream.range(0, SEARCHED).mapToDouble(step -> step * horizon / SEARCHED),
                IntStream.range(-SEARCHED / 10, SEARCHED / 10)
                    .mapToDouble(step -> peak.argument() + step * interval))
            .filter(time -> time >= 0 && time < horizon)
            .map(
                time ->
                    Math.abs(
                        path.prevalenceAt(Math.min(horizon, time + interval))
                            - path.prevalenceAt(time)))
            .max()
            .orElse(0)
        / peak.value();
  }

  private static Optional<String> coarseStep(Scenario.Simulation settings, double fastestRate) {
    if (settings.engine() != Scenario.Engine.STEPPED
        || settings.timeStep() * fastestRate <= COARSE) {
      return Optional.empty();
    }
    return Optional.of(
        text(
            "simulation.timeStep is coarse beside the fastest rate, %.3g, and will bias the results."
                + " Use %.1g or less, or the exact engine.",
            fastestRate, 0.01 / fastestRate));
  }

  private static String text(String pattern, Object... values) {
    return new Formatter(Locale.ROOT).format(pattern, values).toString();
  }
}
