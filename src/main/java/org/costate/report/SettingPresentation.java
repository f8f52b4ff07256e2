package org.costate.report;

import static org.costate.report.Format.number;
import static org.costate.report.Format.percent;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.costate.model.Expectations;
import org.costate.model.sis.Sis;
import org.costate.report.chart.Axis;
import org.costate.report.chart.Figure;
import org.costate.report.chart.Ink;
import org.costate.report.chart.Mark;
import org.costate.report.chart.Mark.Style;
import org.costate.scenario.Era;
import org.costate.scenario.Model;
import org.costate.scenario.Names;
import org.costate.scenario.Setting;
import org.costate.scenario.Variety;
import org.costate.simulation.Crowd;
import org.costate.study.CohortTally;
import org.costate.study.Ensemble;
import org.costate.study.Estimate;
import org.costate.study.Result;
import org.costate.study.SettingSolution;
import org.costate.theory.Course;
import org.costate.theory.contacts.ClassPath;
import org.costate.theory.contacts.LongRun;
import org.costate.theory.mixed.MixedPath;
import org.costate.theory.mixed.Swings;
import tools.jackson.databind.node.ArrayNode;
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
    if (solution.meanField() instanceof ClassPath path
        && path.longRun().kind() == LongRun.Kind.CYCLE) {
      LongRun end = path.longRun();
      return Optional.of(new Swings(end.mean(), (end.highest() - end.lowest()) / 2, end.period()));
    }
    return solution.meanField() instanceof MixedPath path
        ? Optional.of(path.swings()).filter(Swings::cycles)
        : Optional.empty();
  }

  @Override
  public void summarize(ObjectNode summary) {
    summary.withObjectProperty("planner").put("treatsAllAlike", true);
    summary.withObjectProperty("meanField").put("assumesMixing", true).putNull("cycle");
    cycle()
        .ifPresent(
            found ->
                summary
                    .withObjectProperty("meanField")
                    .putObject("cycle")
                    .put("period", found.period())
                    .put("amplitude", found.amplitude())
                    .put("meanPrevalence", found.mean()));
    double without = solution.withoutPolicy().welfare();
    summary
        .putObject("policy")
        .put("type", Names.of(result.scenario().policy().type()))
        .put("welfareWithout", without)
        .put(
            "gapClosed",
            Comparison.gapClosed(
                without, solution.meanField().welfare(), solution.planner().welfare()));
    ArrayNode events = summary.putArray("events");
    for (Era event : setting().events()) {
      events
          .addObject()
          .put("time", event.time())
          .put("meanFieldPrevalence", solution.meanField().prevalenceAt(event.time()))
          .put("plannerPrevalence", solution.planner().prevalenceAt(event.time()));
    }
    result
        .simulation()
        .ifPresent(ensemble -> summarize(summary.withObjectProperty("simulation"), ensemble));
  }

  private void summarize(ObjectNode node, Ensemble ensemble) {
    if (setting().observation().isPublished()) {
      Summary.estimate(node, "cyclePeriod", ensemble.cyclePeriod());
      Summary.estimate(node, "cycleAmplitude", ensemble.cycleAmplitude());
    }
    if (result.scenario().model() == Model.SIR) {
      Summary.estimate(node, "finalSize", ensemble.finalSize());
    }
    ArrayNode groups = node.putArray("groups");
    ArrayNode deciles = node.putArray("deciles");
    for (CohortTally tally : cohorts()) {
      Crowd.Cohort cohort = tally.cohort();
      ObjectNode entry =
          cohort.by().equals("group")
              ? groups.addObject().put("name", cohort.name())
              : deciles
                  .addObject()
                  .put("key", cohort.by())
                  .put("decile", Integer.parseInt(cohort.name()));
      entry.put("agents", cohort.size());
      Summary.estimate(entry, "finalPrevalence", tally.finalPrevalence());
      Summary.estimate(entry, "welfare", tally.welfare());
      Summary.estimate(entry, "transfers", tally.transfers());
      Summary.estimate(entry, "netGain", tally.netGain());
    }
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
  public List<Figure> figures() {
    Trajectory trajectory = new Trajectory(result);
    Predicate<Predicate<Sis>> ever =
        has ->
            result.scenario().eras().stream()
                .anyMatch(era -> !(era.economy() instanceof Sis sis) || has.test(sis));
    List<Trajectory.Series> used = new ArrayList<>(series());
    used.removeIf(
        one ->
            (one.equals(Trajectory.Series.TREATMENT) && !ever.test(Sis::canTreat))
                || (one.equals(Trajectory.Series.PREVENTION) && !ever.test(Sis::canProtect)));
    List<Figure> figures = new ArrayList<>(List.of(trajectory.prevalence()));
    if (!used.isEmpty()) {
      figures.add(
          trajectory.controls(
              "What people do over time", "The agents' line is a mean over the runs.", used));
    }
    for (Figure figure : figures) {
      figure
          .panels()
          .forEach(
              panel ->
                  setting()
                      .events()
                      .forEach(
                          event ->
                              panel
                                  .marks()
                                  .add(
                                      new Mark.Rule(
                                          "Event", event.time(), Ink.GREEN, Style.OUTLINE))));
    }
    boolean once = result.scenario().model() == Model.SIR;
    (once
            ? Histogram.ofFinalSize(result, new double[0])
            : Histogram.atHorizon(result, new double[0]))
        .ifPresent(figures::add);
    cohorts().stream()
        .collect(
            Collectors.groupingBy(
                tally -> tally.cohort().by(), LinkedHashMap::new, Collectors.toList()))
        .forEach((by, tallies) -> figures.add(byCohort(by, tallies)));
    return figures;
  }

  private Figure byCohort(String by, List<CohortTally> tallies) {
    double[] edges = IntStream.rangeClosed(0, tallies.size()).mapToDouble(i -> i - 0.5).toArray();
    BiFunction<Axis, Function<CohortTally, Estimate>, Figure.Panel> panel =
        (axis, figure) -> {
          double[] heights = tallies.stream().map(figure).mapToDouble(Estimate::mean).toArray();
          var range =
              DoubleStream.concat(
                      DoubleStream.of(0), Arrays.stream(heights).filter(Double::isFinite))
                  .summaryStatistics();
          return new Figure.Panel(
              axis.over(1.08 * range.getMin(), 1.08 * range.getMax()),
              List.of(new Mark.Bars("", edges, heights, Ink.AGENTS)));
        };
    List<Figure.Panel> panels = new ArrayList<>();
    panels.add(panel.apply(Axis.percent("Infected at the horizon"), CohortTally::finalPrevalence));
    panels.add(panel.apply(Axis.of("Welfare per head"), CohortTally::welfare));
    if (result.scenario().hasPolicy()) {
      panels.add(panel.apply(Axis.of("Net gain from the policy"), CohortTally::netGain));
    }
    String what = by.equals("group") ? "Group" : "Decile of " + by;
    Axis x =
        new Axis(
            what,
            false,
            false,
            -0.6,
            tallies.size() - 0.4,
            tallies.stream().map(tally -> tally.cohort().name()).toList());
    return new Figure(
        "by-" + by.replace('.', '-'), "Who fares how", "Means over the runs.", x, panels);
  }

  @Override
  public List<Sheet> sheets() {
    return List.of(new Trajectory(result).sheet(series()));
  }
}
