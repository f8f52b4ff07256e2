package org.costate.report;

import static org.costate.report.Format.number;
import static org.costate.report.Format.percent;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.costate.model.Expectations;
import org.costate.report.chart.Figure;
import org.costate.scenario.Era;
import org.costate.scenario.Model;
import org.costate.scenario.Setting;
import org.costate.scenario.Variety;
import org.costate.simulation.Crowd;
import org.costate.study.CohortTally;
import org.costate.study.Ensemble;
import org.costate.study.Estimate;
import org.costate.study.Result;
import org.costate.study.SettingSolution;
import org.costate.theory.Course;
import org.costate.theory.Swings;
import tools.jackson.databind.node.ObjectNode;

/** The results of a scenario with events, a network, late news or agents who differ. */
record SettingPresentation(SettingSolution solution, Result result) implements Presentation {
  private Setting setting() {
    return result.scenario().setting();
  }

  private List<CohortTally> cohorts() {
    return result.simulation().map(Ensemble::cohorts).orElse(List.of()).stream()
        .filter(tally -> tally.cohort().size() < result.scenario().population().size())
        .toList();
  }

  private Optional<Swings> cycle() {
    return Optional.of(solution.meanField().longRun()).filter(Swings::cycles);
  }

  @Override
  public void summarize(ObjectNode summary) {
    new SettingSummary(solution, result, cohorts(), cycle()).addTo(summary);
  }

  @Override
  public List<Figure> figures() {
    return new SettingFigures(result, cohorts(), series()).all();
  }

  @Override
  public List<String> findings() {
    Comparison comparison = new Comparison(result);
    boolean alike = setting().variety().equals(Variety.NONE);
    List<String> findings = new ArrayList<>();
    findings.add(
        result.simulation().map(comparison::agents).orElse("")
            + "In an infinite, well-mixed population of such agents, "
            + cycle().map(this::cycling).orElse(ending(solution.meanField()))
            + ". Under "
            + (alike
                ? "the planner, "
                : "the best policy that treats all alike, which is the planner here, ")
            + ending(solution.planner())
            + ".");
    for (Era event : setting().events().subList(0, Math.min(3, setting().events().size()))) {
      findings.add(
          "An unannounced change at time %s finds the mean field at %s and the planner at %s; both solve again from there."
              .formatted(
                  Format.setting(event.time()),
                  percent(solution.meanField().prevalenceAt(event.time())),
                  percent(solution.planner().prevalenceAt(event.time()))));
    }
    result.simulation().ifPresent(ensemble -> findings.addAll(simulated(ensemble)));
    findings.add(comparison.cost());
    if (solution.exploitability().gain() >= 0
        && !alike
        && result.scenario().expectations() != Expectations.STATIC) {
      findings.add(
          "The agents anticipate one path. Deviating from it would gain an agent "
              + number(solution.exploitability().gain(), 2)
              + " on average.");
    }
    if (result.scenario().hasPolicy()) {
      findings.add(
          "In the mean field, the policy "
              + PolicyEffect.verdict(
                  solution.withoutPolicy().welfare(),
                  solution.meanField().welfare(),
                  solution.planner().welfare())
              + "."
              + winners());
    }
    return findings;
  }

  private String cycling(Swings cycle) {
    return "prevalence never settles: it swings by %s either way around a mean of %s, every %s %s"
        .formatted(
            percent(cycle.amplitude()),
            percent(cycle.mean()),
            number(cycle.period(), 3),
            Format.units(result.scenario().timeUnit()));
  }

  private String ending(Course course) {
    double level = course.longRunPrevalence();
    if (result.scenario().model() == Model.SIR) {
      double ever =
          1
              - result.scenario().population().initialImmune()
              - course.at(result.scenario().simulation().horizon()).susceptible();
      return percent(ever) + " have been infected by the horizon";
    }
    return Double.isNaN(level)
        ? "prevalence does not settle"
        : level == 0 ? "the disease fades away" : "prevalence settles at " + percent(level);
  }

  private List<String> simulated(Ensemble ensemble) {
    List<String> findings = new ArrayList<>();
    double horizon = result.scenario().simulation().horizon();
    if (setting().network().isPresent()) {
      findings.add(
          "The mean field and the planner assume that everyone mixes with everyone. On the network, prevalence peaks at %s and ends at %s, where the mean field ends at %s; over the run it is %s from the mean field (root mean square)."
              .formatted(
                  percent(ensemble.peakPrevalence().mean()),
                  percent(ensemble.finalPrevalence().mean()),
                  percent(solution.meanField().prevalenceAt(horizon)),
                  percent(ensemble.distance().mean())));
    }
    if (cycle().isPresent() && !Double.isNaN(ensemble.cyclePeriod().mean())) {
      findings.add(
          "The agents' own runs swing by "
              + percent(ensemble.cycleAmplitude().mean())
              + " every "
              + number(ensemble.cyclePeriod().mean(), 3)
              + " "
              + Format.units(result.scenario().timeUnit())
              + ".");
    }
    List<CohortTally> byIllness =
        cohorts().stream()
            .filter(tally -> tally.cohort().size() > 0)
            .sorted(Comparator.comparingDouble(tally -> tally.finalPrevalence().mean()))
            .toList();
    if (byIllness.size() > 1
        && byIllness.get(byIllness.size() - 1).finalPrevalence().lower()
            > byIllness.get(0).finalPrevalence().upper()) {
      CohortTally most = byIllness.get(byIllness.size() - 1);
      findings.add(
          "Illness is unequal: at the horizon it runs from %s in %s to %s in %s."
              .formatted(
                  percent(byIllness.get(0).finalPrevalence().mean()),
                  title(byIllness.get(0)),
                  percent(most.finalPrevalence().mean()),
                  title(most)));
    }
    return findings;
  }

  private String winners() {
    List<CohortTally> byGain =
        cohorts().stream()
            .filter(tally -> tally.cohort().size() > 0)
            .sorted(Comparator.comparingDouble(tally -> tally.netGain().mean()))
            .toList();
    if (byGain.size() < 2) {
      return "";
    }
    CohortTally best = byGain.get(byGain.size() - 1);
    return " After an equal share of the tax, the simulated gain per head runs from %s in %s to %s in %s."
        .formatted(
            number(byGain.get(0).netGain().mean(), 3),
            title(byGain.get(0)),
            number(best.netGain().mean(), 3),
            title(best));
  }

  private static String title(CohortTally tally) {
    Crowd.Cohort cohort = tally.cohort();
    return cohort.by().equals("group")
        ? "group \"" + cohort.name() + "\""
        : "decile " + cohort.name() + " of " + cohort.by();
  }

  @Override
  public List<Table> tables() {
    Table table =
        new Table(
            "Who fares how",
            "Per head, up to the horizon, discounted at the scenario's common rate. Decile 1 has the lowest values. The net gain is over the same runs without the policy, after transfers and an equal share of the tax.",
            "",
            "Agents",
            "Infected at horizon",
            "Welfare",
            "Transfers",
            "Net gain");
    Function<Estimate, String> shown =
        estimate -> Format.within(estimate.mean(), estimate.standardError());
    for (CohortTally tally : cohorts()) {
      table.add(
          title(tally),
          Format.count(tally.cohort().size()),
          percent(tally.finalPrevalence().mean()),
          shown.apply(tally.welfare()),
          shown.apply(tally.transfers()),
          shown.apply(tally.netGain()));
    }
    return table.rows().isEmpty() ? List.of() : List.of(table);
  }

  private List<Trajectory.Series> series() {
    return switch (result.scenario().model()) {
      case SIS -> List.of(Trajectory.Series.TREATMENT, Trajectory.Series.PREVENTION);
      case SIR -> List.of(Trajectory.Series.SUSCEPTIBLE, Trajectory.Series.TREATMENT);
      case CONTACTS -> List.of(Trajectory.Series.CONTACTS, Trajectory.Series.SUSCEPTIBLE);
    };
  }

  @Override
  public List<Sheet> sheets() {
    return List.of(new Trajectory(result).sheet(series()));
  }
}
