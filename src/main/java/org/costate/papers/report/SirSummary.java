package org.costate.papers.report;

import org.costate.core.report.PolicyEffect;
import org.costate.core.scenario.Scenario;
import org.costate.input.Names;
import org.costate.numerics.Maximum;
import org.costate.papers.sir.Sir;
import org.costate.papers.sir.SirPath;
import org.costate.papers.sir.SirPlanner;
import org.costate.papers.sis.finite.HorizonLaw;
import org.costate.papers.solution.SirSolution;
import tools.jackson.databind.node.ObjectNode;

/** The SIR economy's part of {@code summary.json}. */
record SirSummary(SirSolution solution) {
  void addTo(ObjectNode root) {
    path(root.withObjectProperty("meanField"), solution.meanField());
    path(root.withObjectProperty("classical"), solution.classical());
    Scenario.Population population = solution.scenario().population();
    Sir sir = solution.sir();
    root.withObjectProperty("classical")
        .put(
            "reproductionNumber",
            (1 - population.initialImmune()) * sir.transmissionRate() / sir.recoveryRate());
    root.withObjectProperty("meanField")
        .put("treatsPrivately", sir.decide(sir.costs()).action().treats())
        .put("shadowCost", sir.decide(sir.costs()).shadowCost());
    planner(root.withObjectProperty("planner"));
    ObjectNode policy = root.putObject("policy");
    new PolicyEffect(solution, solution::outlayTo).addTo(policy);
    policy
        .put("treatmentSubsidy", solution.subsidy())
        .put("infectionTax", solution.fine())
        .put("treatments", solution.meanField().treated() * population.size());
    ObjectNode strategies = root.putObject("strategies");
    for (SirSolution.Strategy strategy : solution.strategies()) {
      ObjectNode node =
          strategies
              .putObject(strategy.name())
              .put("reproductionNumber", strategy.reproductionNumber());
      node.put("initialImmune", SirPresentation.vaccinated(strategy))
          .put("welfare", strategy.path().welfare());
      path(node, strategy.path());
    }

    solution
        .finite()
        .ifPresent(
            law ->
                root.putObject("finite")
                    .put("welfare", law.welfare())
                    .put("finalSize", HorizonLaw.meanPrevalence(law.probabilities()))
                    .put("majorOutbreakProbability", SirPresentation.majorChance(solution, law)));
  }

  private static void path(ObjectNode node, SirPath path) {
    Maximum peak = path.peak(Double.POSITIVE_INFINITY);
    node.put("finalSusceptible", path.finalSusceptible()).put("finalSize", path.finalSize());
    node.put("peakPrevalence", peak.value())
        .put("peakTime", peak.argument())
        .put("treated", path.treated());
  }

  private void planner(ObjectNode node) {
    SirPath path = solution.planner();
    path(node, path);
    SirPlanner.Regime regime = SirPlanner.Regime.of(path);
    boolean stops = regime == SirPlanner.Regime.STEMMING;
    node.put("regime", Names.of(regime)).put("stopTime", stops ? path.stopTime() : Double.NaN);
    node.put("stopSusceptible", stops ? path.stateAt(path.stopTime()).susceptible() : Double.NaN);
    node.put("stopPrevalence", stops ? path.prevalenceAt(path.stopTime()) : Double.NaN);
  }
}
