package org.costate.papers.report;

import static org.costate.files.Format.number;
import static org.costate.files.Format.percent;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.costate.chart.Figure;
import org.costate.core.experiment.CohortTally;
import org.costate.core.experiment.Ensemble;
import org.costate.core.experiment.Presentation;
import org.costate.core.experiment.Result;
import org.costate.core.experiment.Solution;
import org.costate.core.model.Expectations;
import org.costate.core.report.Findings;
import org.costate.core.report.PolicyEffect;
import org.costate.core.scenario.Environment;
import org.costate.core.scenario.Era;
import org.costate.core.scenario.Heterogeneity;
import org.costate.core.scenario.Model;
import org.costate.files.Format;
import org.costate.files.Table;
import org.costate.numerics.Oscillation;
import org.costate.statistics.Estimate;
import tools.jackson.databind.node.ObjectNode;

/**
 * The results that need no model's own theory: those of events, networks, late news and agents who
 * differ.
 */
public record PopulationPresentation(Solution solution, Result result) implements Presentation {
  private Environment environment() {
    return result.scenario().environment();
  }

  private List<CohortTally> cohorts() {
    return result.simulation().map(Ensemble::cohorts).orElse(List.of()).stream()
        .filter(tally -> tally.cohort().size() < result.scenario().population().size())
        .toList();
  }

  private Optional<Oscillation> cycle() {
    return Optional.of(solution.meanField().longRun()).filter(Oscillation::cycles);
  }

  @Override
  public void summarize(ObjectNode summary) {
    new PopulationSummary(solution, result, cohorts(), cycle()).addTo(summary);
  }

  @Override
  public List<Figure> figures() {
    return new PopulationFigures(result, cohorts()).all();
  }

  @Override
  public List<String> findings() {
    Findings shared = new Findings(result);
    boolean alike = environment().heterogeneity().equals(Heterogeneity.NONE);
    List<String> findings = new ArrayList<>();
    findings.add(
        shared.agents()
            + shared.inTheMeanField()
            + shared.ending(solution.meanField())
            + ". Under "
            + (alike
                ? "the planner, "
                : "the best policy that treats all alike, which is the planner here, ")
            + shared.ending(solution.planner())
            + ".");
    for (Era event :
        environment().events().stream()
            .filter(era -> !Double.isNaN(solution.meanField().prevalenceAt(era.time())))
            .limit(3)
            .toList()) {
      findings.add(
          "An unannounced change at time %s finds prevalence at %s in the mean field and at %s under the planner; both solve again from there."
              .formatted(
                  Format.setting(event.time()),
                  percent(solution.meanField().prevalenceAt(event.time())),
                  percent(solution.planner().prevalenceAt(event.time()))));
    }
    findings.add(shared.cost());
    result.simulation().ifPresent(ensemble -> findings.addAll(simulated(ensemble)));
    if (solution.exploitability().gain() >= 0
        && !alike
        && result.scenario().model().has(Model.Feature.EXPECTATIONS)
        && result.scenario().expectations() != Expectations.STATIC) {
      findings.add(
          "The agents anticipate one path. In the mean field, deviating from it would gain an agent "
              + number(solution.exploitability().gain(), 2)
              + " on average.");
    }
    if (result.scenario().hasPolicy()) {
      findings.add(
          "In the mean field, the policy "
              + PolicyEffect.verdict(
                  solution, solution.withoutPolicy().welfare(), solution.meanField().welfare())
              + "."
              + winners());
    }
    return findings;
  }

  private List<String> simulated(Ensemble ensemble) {
    List<String> findings = new ArrayList<>();
    if (environment().network().isPresent()) {
      findings.add(new Findings(result).onTheNetwork(ensemble));
    }
    if (cycle().isPresent() && !Double.isNaN(ensemble.cyclePeriod().mean())) {
      findings.add(
          "The agents' runs that cycle go between "
              + percent(ensemble.cycleLowest().mean())
              + " and "
              + percent(ensemble.cycleHighest().mean())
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
        && differ(
            byIllness.get(0).finalPrevalence(),
            byIllness.get(byIllness.size() - 1).finalPrevalence())) {
      CohortTally most = byIllness.get(byIllness.size() - 1);
      findings.add(
          "Illness is unequal among the agents: at the horizon it runs from %s in %s to %s in %s."
              .formatted(
                  percent(byIllness.get(0).finalPrevalence().mean()),
                  title(byIllness.get(0)),
                  percent(most.finalPrevalence().mean()),
                  title(most)));
    }
    return findings;
  }

  /**
   * The extremes of many equal cohorts differ by chance, so they must lie well beyond their
   * intervals.
   */
  private static boolean differ(Estimate lowest, Estimate highest) {
    return highest.mean() - lowest.mean()
        > 2.5 * Math.hypot(lowest.halfWidth(), highest.halfWidth());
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
    Heterogeneity.Label cohort = tally.cohort().label();
    return cohort.isGroup()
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
}
