package org.costate.study;

import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import org.costate.model.Contagion;
import org.costate.scenario.Model;
import org.costate.scenario.Observation;
import org.costate.scenario.Scenario;
import org.costate.scenario.Setting;
import org.costate.theory.Course;

/**
 * How long a simulation is, in steps that each cost about as much as one transition of like agents.
 */
public final class RunLength {
  private static final double HOURS_OF_WORK = 5e11;

  // What other work costs, in such steps.
  private static final double ON_A_NETWORK = 10;
  private static final double PER_SCHEDULED_MOMENT = 20;
  private static final double PER_CHOICE_OF_CONTACTS = 500;

  private RunLength() {}

  /** With the transitions that the mean field expects. */
  public static double of(Solution solution) {
    Scenario scenario = solution.scenario();
    Course course = solution.meanField();
    double recoveries =
        IntStream.range(0, 100)
            .mapToDouble(part -> (part + 0.5) / 100 * scenario.simulation().horizon())
            .map(
                time ->
                    scenario.eraAt(time).economy() instanceof Contagion economy
                        ? course.prevalenceAt(time) * economy.recovery(course.controlsAt(time))
                        : 0)
            .average()
            .orElseThrow();
    return Double.isNaN(recoveries) ? atMost(scenario) : steps(scenario, 2 * recoveries);
  }

  /** A bound that needs no solver. */
  public static double atMost(Scenario scenario) {
    return steps(scenario, scenario.fastestRate());
  }

  private static double steps(Scenario scenario, double transitionRate) {
    Scenario.Simulation settings = scenario.simulation();
    Setting setting = scenario.setting();
    double perAgent;
    if (scenario.model() == Model.CONTACTS) {
      perAgent =
          settings.horizon() * (setting.variety().spreads().isEmpty() ? 1 : PER_CHOICE_OF_CONTACTS);
    } else if (settings.engine() == Scenario.Engine.STEPPED) {
      perAgent = settings.horizon() / settings.timeStep();
    } else {
      perAgent = 1 + (scenario.economy().hasImmunity() ? 2 : transitionRate * settings.horizon());
    }
    Observation news = setting.observation();
    double surveys =
        news.isPublished()
            ? settings.horizon() / news.interval() * (news.sampleSize() + 2 * PER_SCHEDULED_MOMENT)
            : 0;
    double each =
        perAgent * scenario.population().size() * (setting.network().isPresent() ? ON_A_NETWORK : 1)
            + surveys
            + PER_SCHEDULED_MOMENT * settings.horizon() / settings.sampleInterval();
    return each * settings.replications() * (scenario.hasPolicy() ? 2 : 1);
  }

  /** For a {@code job} of this many steps, if that is long. */
  public static Optional<String> warning(String job, double steps) {
    return steps < HOURS_OF_WORK
        ? Optional.empty()
        : Optional.of(
            String.format(
                Locale.ROOT,
                "This %s has about %.0e steps to take, which can mean hours or more. Fewer replications, a shorter horizon or a smaller population cut that in proportion.",
                job,
                steps));
  }
}
