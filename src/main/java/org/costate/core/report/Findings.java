package org.costate.core.report;

import static org.costate.files.Format.number;
import static org.costate.files.Format.percent;

import java.util.ArrayList;
import java.util.List;
import org.costate.core.experiment.Ensemble;
import org.costate.core.experiment.Fate;
import org.costate.core.experiment.Result;
import org.costate.core.experiment.Solution;
import org.costate.core.model.Trajectory;
import org.costate.core.scenario.Scenario;
import org.costate.files.Format;
import org.costate.numerics.Maximum;
import org.costate.numerics.Oscillation;
import org.costate.statistics.Estimate;

/** The sentences that all models share. Each says whose figures it gives. */
public final class Findings {
  private final Result result;
  private final Solution solution;
  private final Scenario scenario;
  private final double horizon;

  public Findings(Result result) {
    this.result = result;
    solution = result.solution();
    scenario = result.scenario();
    horizon = scenario.simulation().horizon();
  }

  private String time(double duration) {
    String digits = number(duration, 3);
    return digits
        + " "
        + (digits.equals("1") ? scenario.timeUnit() : Format.units(scenario.timeUnit()));
  }

  /** Where the simulated agents end, as the opening of a paragraph; empty without a simulation. */
  public String agents() {
    return result
        .simulation()
        .map(ensemble -> (ensemble.isSplit() ? split(ensemble) : together(ensemble)) + " ")
        .orElse("");
  }

  private String together(Ensemble ensemble) {
    String agents = Format.count(scenario.population().size(), "agent");
    String runs = Format.count(ensemble.replications(), "run");
    String peak =
        scenario.economy().hasImmunity()
            ? ", with a peak of " + percent(ensemble.peakPrevalence().mean()) + " ill at once"
            : "";
    double extinct = ensemble.extinctionProbability().mean();
    if (scenario.hasLastingImmunity()) {
      return "After %s, %s of the %s have been infected%s (mean of %s)."
          .formatted(scenario.span(), percent(ensemble.finalSize().mean()), agents, peak, runs);
    }
    if (extinct == 1) {
      return "Among %s the disease dies out in every one of %s, after %s on average%s."
          .formatted(agents, runs, time(ensemble.extinctionTime().mean()), peak);
    }
    return "After %s, %s of the %s are infected%s (mean of %s).%s"
        .formatted(
            scenario.span(),
            percent(ensemble.finalPrevalence().mean()),
            agents,
            peak.replace("with a peak", "after a peak"),
            runs,
            extinct == 0
                ? ""
                : " The disease has died out in " + percent(extinct) + " of the runs.");
  }

  private String split(Ensemble ensemble) {
    String measure = scenario.hasLastingImmunity() ? " ever infected" : " infected";
    List<String> parts =
        ensemble.modes().isEmpty()
            ? ensemble.outcomes().stream()
                .map(outcome -> percent(outcome.share().mean()) + " " + ending(outcome))
                .toList()
            : ensemble.modes().stream()
                .map(
                    mode ->
                        percent(mode.share().mean())
                            + " have about "
                            + percent(mode.level())
                            + measure)
                .toList();
    return "The outcomes split. Of %s of %s, after %s, %s."
        .formatted(
            Format.count(ensemble.replications(), "run"),
            Format.count(scenario.population().size(), "agent"),
            scenario.span(),
            Format.list(parts));
  }

  private static String ending(Ensemble.Outcome outcome) {
    return switch (outcome.fate()) {
      case EXTINCT -> "have died out";
      case DYING_OUT -> "are dying out";
      case ONGOING -> "go on (" + percent(outcome.finalPrevalence()) + " infected)";
      default ->
          "are endemic "
              + (outcome.fate() == Fate.LOW ? "at a low level " : "")
              + "("
              + percent(outcome.finalPrevalence())
              + " infected)";
    };
  }

  /** The agents on their network, beside the mean field. */
  public String onTheNetwork(Ensemble ensemble) {
    Trajectory mixed = solution.meanField();
    boolean outbreak = scenario.hasLastingImmunity();
    return "On the network, the agents' prevalence peaks at %s, and %s %s at the horizon."
            .formatted(
                percent(ensemble.peakPrevalence().mean()),
                percent((outbreak ? ensemble.finalSize() : ensemble.finalPrevalence()).mean()),
                outbreak ? "have been infected" : "are infected")
        + (Double.isNaN(mixed.prevalenceAt(horizon))
            ? ""
            : " The mean field, in which everyone meets everyone, has %s and %s."
                .formatted(
                    percent(mixed.peak(horizon).value()),
                    percent(
                        outbreak
                            ? 1
                                - scenario.population().initialImmune()
                                - mixed.at(horizon).susceptible()
                            : mixed.prevalenceAt(horizon))));
  }

  /** Opens a sentence about the mean field, and says what that is. */
  public String inTheMeanField() {
    return "In the mean field (an infinite"
        + (scenario.environment().network().isPresent() ? ", well-mixed" : "")
        + " population of such agents), ";
  }

  /** What an infinite population does in the end, as a clause. */
  public String ending(Trajectory path) {
    Oscillation end = path.longRun();
    if (Double.isNaN(end.mean())) {
      return "the long run could not be computed";
    }
    Maximum peak =
        scenario.economy().hasImmunity() ? path.peak(Double.POSITIVE_INFINITY) : new Maximum(0, 0);
    boolean peaks = peak.argument() > 0 && peak.value() > end.highest() * (1 + 1e-6);
    String top = peaks ? "a peak of " + percent(peak.value()) : "";
    if (scenario.hasLastingImmunity()) {
      return percent(path.finalSize())
          + " are ever infected"
          + (peaks ? ", with " + top + " after " + time(peak.argument()) : "");
    }
    String clause;
    if (end.isSteady()) {
      clause =
          end.mean() == 0
              ? "the disease fades away"
              : "prevalence settles at " + percent(end.mean());
    } else {
      String range =
          "between "
              + percent(end.lowest())
              + " and "
              + percent(end.highest())
              + " (mean "
              + percent(end.mean())
              + ")";
      clause =
          end.cycles()
              ? "prevalence never settles: it cycles every " + time(end.period()) + " " + range
              : "prevalence does not settle: it wanders " + range;
    }
    return clause + (peaks ? " after " + top : "");
  }

  /** What the distance from the planner costs, in the mean field and for the simulated agents. */
  public String cost() {
    double optimum = solution.planner().welfare();
    double welfare = solution.meanField().welfare();
    // Where a constant can be added to every payoff, only differences in welfare mean anything.
    boolean hasZero = scenario.model().wording().zeroWelfare().isPresent();
    String limit =
        switch (Standing.of(welfare, optimum, solution)) {
          case BELOW ->
              "In the mean field, the difference from the planner costs %s per head in discounted welfare%s."
                  .formatted(
                      number(optimum - welfare, 3),
                      hasZero && optimum < 0
                          ? ", which adds "
                              + percent(welfare / optimum - 1)
                              + " to the planner's cost of "
                              + number(-optimum, 4)
                          : "");
          case LEVEL ->
              "The mean field reaches the planner's welfare"
                  + (hasZero ? " of " + number(optimum, 4) + " per head." : ".");
          case ABOVE ->
              "The mean field beats the planner by "
                  + number(welfare - optimum, 3)
                  + " per head in discounted welfare."
                  + plannersLimits();
          case UNKNOWN ->
              Double.isNaN(optimum)
                  ? "The planner's welfare could not be computed."
                  : "The mean field's welfare could not be computed; the planner's is "
                      + number(optimum, 4)
                      + " per head.";
        };
    return limit
        + (scenario.environment().network().isPresent() ? " Both leave the network out." : "")
        + result.simulation().map(this::simulatedCost).orElse("");
  }

  private String plannersLimits() {
    List<String> limits = new ArrayList<>();
    if (scenario.plannerCannotTarget()) {
      limits.add("must treat all alike");
    }
    if (scenario.environment().firstSurprise().isPresent()) {
      limits.add("does not foresee the events");
    }
    scenario.model().wording().plannerLimit().ifPresent(limits::add);
    return limits.isEmpty()
        ? ""
        : " That can happen because the planner " + Format.list(limits) + ".";
  }

  private String simulatedCost(Ensemble ensemble) {
    Estimate gap = ensemble.welfare().subtractedFrom(solution.planner().welfareTo(horizon));
    if (Double.isNaN(gap.mean())) {
      return "";
    }
    String over = " Over the " + scenario.span() + " simulated, the agents";
    if (!(gap.upper() < 0)) {
      return over + "' gap to the mean-field planner is " + Comparison.withInterval(gap) + ".";
    }
    return over
        + " are ahead of the mean-field planner by "
        + Comparison.withInterval(gap.subtractedFrom(0))
        + ": its path is made for "
        + (horizon == scenario.endsAt()
            ? ""
            : Double.isFinite(scenario.endsAt()) ? "a longer time and " : "an endless time and ")
        + "an infinite"
        + (scenario.environment().network().isPresent() ? ", well-mixed" : "")
        + " population"
        + (scenario.plannerCannotTarget() ? " of like agents" : "")
        + (scenario.environment().firstSurprise().isEmpty() ? "." : ", with no surprise.");
  }
}
