package org.costate.core.experiment;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import org.costate.core.model.Choice;
import org.costate.core.model.Compartments;
import org.costate.core.model.Flows;
import org.costate.core.model.MarkovEconomy;
import org.costate.core.model.Reply;
import org.costate.core.model.Snapshot;
import org.costate.core.model.Trajectory;
import org.costate.core.scenario.Environment;
import org.costate.core.scenario.Observation;
import org.costate.core.scenario.Scenario;

/**
 * How long a simulation is, in steps that each cost about as much as one transition of like agents.
 */
public final class RunLength {
  private static final double HOURS_OF_WORK = 5e11;

  // What other work costs, in such steps.
  private static final double ON_A_NETWORK = 10;
  private static final double PER_SCHEDULED_MOMENT = 20;
  private static final double PER_SOLVED_CHOICE = 500;

  private static final double PER_PLAN = 1e7;

  private RunLength() {}

  /** With the transitions that the mean field expects. */
  public static double of(Solution solution) {
    Scenario scenario = solution.scenario();
    Trajectory path = solution.meanField();
    double transitions =
        IntStream.range(0, 100)
            .mapToDouble(part -> (part + 0.5) / 100 * scenario.simulation().horizon())
            .map(
                time ->
                    scenario.eraAt(time).economy() instanceof MarkovEconomy economy
                        ? flow(economy, path.at(time))
                        : 0)
            .average()
            .orElseThrow();
    return Double.isNaN(transitions) ? atMost(scenario) : steps(scenario, transitions);
  }

  /** Transitions per head and unit of time. A choice that is unknown counts as idle. */
  private static double flow(MarkovEconomy economy, Snapshot population) {
    Compartments compartments = economy.compartments();
    List<Choice> choices = economy.structure().choices();
    Reply mean =
        choice ->
            compartments.split().choices().contains(choice)
                    && !Double.isNaN(population.levels()[choice.index() % choices.size()])
                ? population.levels()[choice.index() % choices.size()]
                : choice.idle();
    Snapshot spread =
        new Snapshot(
            population.prevalence(), compartments.spread(population.shares()), population.levels());
    Flows flows = economy.flows(mean, spread);
    return compartments.split().transitions().stream()
        .mapToDouble(
            move -> move.from().levelIn(spread) * flows.rate(move, population.prevalence()))
        .sum();
  }

  /** A bound that needs no solver. */
  public static double atMost(Scenario scenario) {
    return steps(scenario, scenario.fastestRate());
  }

  private static double steps(Scenario scenario, double transitionRate) {
    Scenario.Simulation settings = scenario.simulation();
    Environment environment = scenario.environment();
    double perAgent;
    if (scenario.isInPeriods()) {
      perAgent =
          settings.horizon()
              * (environment.heterogeneity().spreads().isEmpty() ? 1 : PER_SOLVED_CHOICE);
    } else if (settings.engine() == Scenario.Engine.STEPPED) {
      perAgent = settings.horizon() / settings.timeStep();
    } else {
      perAgent =
          1
              + (scenario.hasLastingImmunity()
                  ? scenario.structure().states().size() - 1
                  : transitionRate * settings.horizon());
    }
    Observation news = environment.observation();
    double surveys =
        news.isPublished()
            ? settings.horizon() / news.interval() * (news.sampleSize() + 2 * PER_SCHEDULED_MOMENT)
            : 0;
    double each =
        perAgent
                * scenario.population().size()
                * (environment.network().isPresent() ? ON_A_NETWORK : 1)
            + surveys
            + (settings.decisionInterval() > 0
                ? PER_SOLVED_CHOICE * settings.horizon() / settings.decisionInterval()
                    + PER_PLAN * settings.horizon() / settings.replanInterval()
                : 0)
            + PER_SCHEDULED_MOMENT * settings.horizon() / settings.sampleInterval();
    return each * settings.replications() * (scenario.hasPolicy() ? 2 : 1);
  }

  /** For a {@code job} of this many steps, if that is long. */
  public static Optional<String> warning(String job, double steps) {
    return warning(job, "has about", steps);
  }

  /** The same where only a bound on the steps is known. */
  public static Optional<String> warningOfBound(String job, double steps) {
    return warning(job, "may have up to", steps);
  }

  private static Optional<String> warning(String job, String has, double steps) {
    return steps < HOURS_OF_WORK
        ? Optional.empty()
        : Optional.of(
            String.format(
                Locale.ROOT,
                "This %s %s %.0e steps to take, which can mean hours or more. Fewer replications, a shorter horizon or a smaller population cut that in proportion.",
                job,
                has,
                steps));
  }
}
