package org.costate.core.experiment;

import java.util.ArrayList;
import java.util.Formatter;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.DoubleStream;
import org.costate.core.model.Trajectory;
import org.costate.core.scenario.Scenario;
import org.costate.papers.contagion.Contagion;
import org.costate.papers.contagion.Controls;

/** Warnings about a simulation that is valid but may not show what its author expects. */
public final class RunWarnings {
  private static final double LIKELY = 0.05;
  private static final double COARSE = 0.05;
  private static final double SMALL_OUTBREAK = 20;

  private static final double SLOW_DECISIONS = 0.1;

  private RunWarnings() {}

  public static List<String> of(Solution solution) {
    Scenario scenario = solution.scenario();
    List<String> warnings = new ArrayList<>();
    int size = scenario.population().size();
    int cases = scenario.population().initialInfected();
    double wanted = scenario.population().initialPrevalence() * size;
    if (Math.abs(cases - wanted) > 0.02 * wanted) {
      warnings.add(
          text(
              scenario.model().wording().initialKey()
                  + " asks for %.3g infected agents, which rounds to %d, while the"
                  + " mean field starts from the exact share. A larger population.size narrows the gap.",
              wanted,
              cases));
    }
    double endemic = solution.meanField().longRunPrevalence() * size;
    if (endemic > 0 && endemic < SMALL_OUTBREAK) {
      warnings.add(
          text(
              "The mean field settles at only %.2g infected agents, so chance can end the disease"
                  + " where the mean field does not. A larger population.size makes that rarer.",
              endemic));
    }
    if (scenario.economy() instanceof Contagion contagion) {
      earlyExtinction(solution, contagion).ifPresent(warnings::add);
    }
    coarseStep(scenario.simulation(), scenario.fastestRate()).ifPresent(warnings::add);
    slowDecisions(solution).ifPresent(warnings::add);
    RunLength.warning("run", RunLength.of(solution)).ifPresent(warnings::add);
    return warnings;
  }

  /** Each first case starts a branching process, which dies out with chance recovery/exposure. */
  private static Optional<String> earlyExtinction(Solution solution, Contagion economy) {
    Scenario.Population population = solution.scenario().population();
    int cases = population.initialInfected();
    Controls controls = Controls.of(solution.meanField().at(0));
    double each =
        economy.recovery(controls)
            / (economy.exposure(controls) * (1 - population.initialImmune()));
    double chance = Math.pow(each, cases);
    boolean grows = each < 1 - population.initialPrevalence();
    if (cases == 0
        || solution.scenario().environment().network().isPresent()
        || !grows
        || chance < LIKELY) {
      return Optional.empty();
    }
    return Optional.of(
        text(
            "With only %d infected at the start, about %.0f%% of runs will die out early by chance."
                + " More agents or a higher population.initialPrevalence make that rarer.",
            cases, 100 * chance));
  }

  /** The mean field's agents decide all the time, so a gap from it would pass for chance. */
  private static Optional<String> slowDecisions(Solution solution) {
    Scenario scenario = solution.scenario();
    double interval = scenario.simulation().decisionInterval();
    if (interval == 0 || scenario.structure().choices().isEmpty()) {
      return Optional.empty();
    }
    double horizon = scenario.simulation().horizon();
    Trajectory path = solution.meanField();
    double step = Math.max(interval, horizon / 10_000);
    double swing =
        DoubleStream.iterate(0, time -> time < horizon, time -> time + step)
                .map(
                    time ->
                        Math.abs(
                            path.prevalenceAt(Math.min(horizon, time + interval))
                                - path.prevalenceAt(time)))
                .max()
                .orElse(0)
            / path.peak(horizon).value();
    return swing > SLOW_DECISIONS
        ? Optional.of(
            text(
                "Prevalence moves by up to %.0f%% of its peak between two decisions, so the agents will lag behind their mean field. Use a behavior.interval below %.2g, unless that lag is meant.",
                100 * swing, interval))
        : Optional.empty();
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
