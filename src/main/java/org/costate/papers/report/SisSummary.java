package org.costate.papers.report;

import java.util.List;
import org.costate.core.model.Transfers;
import org.costate.core.report.PolicyEffect;
import org.costate.core.report.SummaryFields;
import org.costate.input.Names;
import org.costate.papers.contagion.Action;
import org.costate.papers.contagion.Controls;
import org.costate.papers.contagion.TransferSchedule;
import org.costate.papers.sis.ComparativeStatics;
import org.costate.papers.sis.Equilibria;
import org.costate.papers.sis.FeedbackPolicy;
import org.costate.papers.sis.MeanFieldPath;
import org.costate.papers.sis.Planner;
import org.costate.papers.sis.SecondBest;
import org.costate.papers.sis.SteadyState;
import org.costate.papers.sis.finite.HorizonLaw;
import org.costate.papers.sis.finite.Tipping;
import org.costate.papers.solution.FiniteSolution;
import org.costate.papers.solution.SecondBestSolution;
import org.costate.papers.solution.SisSolution;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

/** The SIS economy's part of {@code summary.json}. */
record SisSummary(SisSolution solution) {
  void addTo(ObjectNode root) {
    meanField(root.withObjectProperty("meanField"));
    planner(root.withObjectProperty("planner"));
    Controls idle = Action.NEITHER.controls();
    root.withObjectProperty("classical")
        .put("reproductionNumber", solution.sis().exposure(idle) / solution.sis().recovery(idle));
    equilibria(root.putObject("equilibria"));
    policy(root.putObject("policy"));
    solution.exactChain().ifPresent(finite -> finite(root.putObject("finite"), finite));
    solution.secondBest().ifPresent(search -> secondBest(root.putObject("secondBest"), search));
  }

  /** What takes too long for every point of a study. */
  void addDetail(ObjectNode root) {
    ArrayNode swinging = root.withObjectProperty("equilibria").putArray("swinging");
    solution.swingingEquilibria().forEach(outcome -> outcome(swinging.addObject(), outcome));
    ArrayNode statics = root.putArray("comparativeStatics");
    for (ComparativeStatics.Effect effect : ComparativeStatics.of(solution.sis())) {
      statics
          .addObject()
          .put("problem", effect.social() ? "planner" : "equilibrium")
          .put("steadyState", effect.steadyState())
          .put("parameter", SisTables.key(effect.parameter()))
          .put("prevalence", effect.prevalence())
          .put("prevention", effect.prevention())
          .put("welfare", effect.welfare());
    }
  }

  private void meanField(ObjectNode node) {

    solution.tippingPoints().forEach(node.putArray("tippingPoints")::add);
    behavior(node, solution.meanField(), solution.behavior().policy());
  }

  private void planner(ObjectNode node) {
    Planner planner = solution.optimum();
    double start = solution.scenario().population().initialPrevalence();
    node.put("regime", planner.regime().name());
    node.put("steadyState", start == 0 ? "diseaseFree" : planner.destination(start).name());
    planner.skibaPoints().forEach(node.putArray("skibaPoints")::add);
    behavior(node, solution.planner(), planner.policy());
    steadyStates(node, planner.steadyStates());
  }

  private static void behavior(ObjectNode node, MeanFieldPath path, FeedbackPolicy policy) {
    node.put("longRunTreatment", path.longRunControls().treatment());
    node.put("longRunPrevention", path.longRunControls().prevention());
    ArrayNode intervals = node.putArray("policy");
    for (FeedbackPolicy.Interval interval : policy.intervals()) {
      controls(
          intervals.addObject().put("from", interval.from()).put("to", interval.to()),
          interval.action().controls());
    }
    switches(node, path);
  }

  private static void switches(ObjectNode node, MeanFieldPath path) {
    ArrayNode switches = node.putArray("switches");
    for (MeanFieldPath.Switch change : path.switches()) {
      controls(
          switches.addObject().put("time", change.time()).put("prevalence", change.prevalence()),
          change.controls());
    }
  }

  private static void controls(ObjectNode node, Controls controls) {
    node.put("treatment", controls.treatment()).put("prevention", controls.prevention());
  }

  /**
   * Minus the slope of dI/dt in prevalence. Beside a steady state with mixed prevention, nobody
   * protects below it and everyone above.
   */
  private double linearRate(SteadyState state, double prevention) {
    Controls at = state.controls();
    Controls beside =
        new Controls(
            at.treatment(),
            at.prevention() > 0 && at.prevention() < 1 ? prevention : at.prevention());
    return state.isFeasibleSaddle()
        ? solution.sis().recovery(beside)
            - solution.sis().exposure(beside) * (1 - 2 * state.prevalence())
        : Double.NaN;
  }

  private void steadyStates(ObjectNode parent, List<SteadyState> states) {
    ArrayNode list = parent.putArray("steadyStates");
    for (SteadyState state : states) {
      ObjectNode node = list.addObject().put("name", state.name());
      node.put("feasible", state.feasible()).put("obstacle", state.obstacle());
      controls(node.put("prevalence", state.prevalence()), state.controls());
      node.put("shadowCost", state.shadowCost());
      // The formulas give numbers for an infeasible state too, but nothing is stable or lived
      // there.
      node.put("stability", state.feasible() ? Names.of(state.stability()) : null);
      node.put("welfare", state.feasible() ? state.welfare() : Double.NaN);
      SteadyState.Approach approach = state.feasible() ? state.approach() : null;
      node.put(
          "convergenceRate",
          approach instanceof SteadyState.Asymptotic slow ? slow.rate() : Double.NaN);
      node.put(
          "arrivalSpeedFromBelow",
          approach instanceof SteadyState.Arrival fast ? fast.speedFromBelow() : Double.NaN);
      node.put(
          "arrivalSpeedFromAbove",
          approach instanceof SteadyState.Arrival fast ? fast.speedFromAbove() : Double.NaN);
      node.put("linearRateFromBelow", linearRate(state, 0))
          .put("linearRateFromAbove", linearRate(state, 1));
    }
  }

  private void equilibria(ObjectNode node) {
    steadyStates(node, solution.equilibria().steadyStates());
    node.put("regime", Names.of(solution.equilibria().regime()));
    excess(node);
    node.putNull("overlap");
    solution
        .equilibria()
        .overlap()
        .ifPresent(
            overlap ->
                node.putObject("overlap").put("from", overlap.from()).put("to", overlap.to()));
    ArrayNode paths = node.putArray("paths");
    for (Equilibria.Outcome outcome : solution.equilibriumPaths()) {
      outcome(paths.addObject(), outcome);
    }
    var prices =
        solution.equilibriumPaths().stream()
            .mapToDouble(solution::priceOfAnarchy)
            .summaryStatistics();
    node.putObject("priceOfAnarchy").put("best", prices.getMin()).put("worst", prices.getMax());
  }

  private void outcome(ObjectNode path, Equilibria.Outcome outcome) {
    path.put("steadyState", outcome.steadyState())
        .put("longRunPrevalence", outcome.path().longRunPrevalence())
        .put("welfare", outcome.path().welfare());
    path.put("priceOfAnarchy", solution.priceOfAnarchy(outcome));
    SummaryFields.exploitability(path, outcome.exploitability());
    switches(path, outcome.path());
  }

  /**
   * Whether the planner, taking over at an equilibrium's steady state, would let infection rise.
   */
  private void excess(ObjectNode node) {
    ObjectNode excess = node.putObject("plannerExcess");
    String verdict = "no";
    for (SteadyState.Stability kind :
        List.of(SteadyState.Stability.SOURCE, SteadyState.Stability.SADDLE)) {
      double most =
          solution.equilibria().steadyStates().stream()
              .filter(
                  state -> state.feasible() && state.stability() == kind && state.prevalence() > 0)
              .mapToDouble(
                  state ->
                      solution.optimum().destination(state.prevalence()).prevalence()
                          - state.prevalence())
              .max()
              .orElse(Double.NaN);
      excess.put(Names.of(kind), most);
      verdict = most > 1e-9 ? Names.of(kind) : verdict;
    }
    node.put("plannerPrefersMore", verdict);
  }

  private void policy(ObjectNode node) {
    TransferSchedule schedule = solution.behavior().schedule();
    new PolicyEffect(solution, solution::outlayTo).addTo(node);
    node.put("longRunPrevalenceWithout", solution.withoutPolicy().longRunPrevalence());
    transfers(node.putObject("atStart"), schedule.at(solution.meanField().prevalenceAt(0)));
    transfers(node.putObject("longRun"), schedule.at(solution.meanField().longRunPrevalence()));
  }

  private static void transfers(ObjectNode node, Transfers transfers) {
    node.put("treatmentSubsidy", transfers.treatmentSubsidy())
        .put("preventionSubsidy", transfers.preventionSubsidy());
    node.put("infectionTax", transfers.infectionTax());
  }

  private static void finite(ObjectNode node, FiniteSolution finite) {
    HorizonLaw law = finite.law();
    double[] quasiStationary = finite.quasiStationary();
    node.put("welfare", finite.welfare()[finite.start()])
        .put("plannerWelfare", finite.planner().welfare(finite.start()));
    node.put("welfareToHorizon", law == null ? Double.NaN : law.welfareToHorizon());
    node.put("finalPrevalence", law == null ? Double.NaN : law.meanPrevalence());
    node.put("extinctionProbability", law == null ? Double.NaN : law.extinctionProbability());
    node.put("extinctionIsCertain", finite.log10ExtinctionTime() < Double.POSITIVE_INFINITY);
    node.put("meanExtinctionTime", Math.pow(10, finite.log10ExtinctionTime()));
    node.put("log10MeanExtinctionTime", finite.log10ExtinctionTime());
    node.put(
        "quasiStationaryPrevalence",
        quasiStationary == null ? Double.NaN : HorizonLaw.meanPrevalence(quasiStationary));
    node.put("deviationGain", finite.deviationGain()).put("outlay", finite.outlay());
    node.putNull("tipping");
    Tipping tipping = finite.tipping();
    if (tipping != null) {
      node.putObject("tipping")
          .put("lowCount", tipping.lowCount())
          .put("highCount", tipping.highCount())
          .put("chanceDown", tipping.downward()[finite.start()])
          .put("chanceUp", tipping.upward()[finite.start()]);
    }
  }

  private void secondBest(ObjectNode node, SecondBestSolution search) {
    point(node, search.best());
    node.put("welfareWithout", search.welfareWithout());
    node.put(
        "gapClosed",
        PolicyEffect.gapClosed(solution, search.welfareWithout(), search.best().welfare()));
    node.put("outlay", search.outlay())
        .put("balancingTax", solution.sis().discountRate() * search.outlay());
    node.put("onEdge", search.onEdge());
    node.put("harmfulShare", (double) search.harmful().size() / search.map().size());
    node.putNull("mostHarmful");
    search.harmful().stream()
        .findFirst()
        .ifPresent(worst -> point(node.putObject("mostHarmful"), worst));
  }

  private static void point(ObjectNode node, SecondBest.Point point) {
    node.put("treatmentSubsidy", point.subsidy().treatmentSubsidy())
        .put("preventionSubsidy", point.subsidy().preventionSubsidy());
    node.put("welfare", point.welfare()).put("longRunPrevalence", point.longRunPrevalence());
  }
}
