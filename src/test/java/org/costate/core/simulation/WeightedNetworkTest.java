package org.costate.core.simulation;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.costate.core.experiment.ExtraBenchmarks;
import org.costate.core.experiment.Replicator;
import org.costate.core.experiment.Result;
import org.costate.core.experiment.Solution;
import org.costate.core.reader.Draft;
import org.costate.core.report.Recorder;
import org.costate.core.report.Report;
import org.costate.core.scenario.Attachments;
import org.costate.core.scenario.Scenario;
import org.costate.files.Charts;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Weights, named first cases and groups by node in every engine, against the master equation. */
class WeightedNetworkTest {
  private static final String TIES = "from,to,minutes\na,b,30\na,c,2\nb,c,5\nc,d,60\nd,e,9\n";
  private static final double[][] MINUTES = {
    {0, 30, 2, 0, 0}, {30, 0, 5, 0, 0}, {2, 5, 0, 60, 0}, {0, 0, 60, 0, 9}, {0, 0, 0, 9, 0}
  };
  private static final String NODES = "node,group\ne,frail\nd,hale\nc,hale\nb,frail\na,hale\n";

  private static final String SIS =
      """
      disease: {transmissionRate: 3, recoveryRate: 0.5}
      economy: {healthPremium: 1, discountRate: 0.1}
      """;
  private static final String DECLARED =
      """
      model: declared
      parameters: {beta: 3}
      states: {S: {}, I: {payoff: -1, infected: true}}
      aggregates: {met: {I: 1}}
      transitions: [{from: S, to: I, rate: beta * met}, {from: I, to: S, rate: 0.5}]
      economy: {discountRate: 0.1}
      """;

  private static Draft draft(String model) {
    return Draft.parse(
            "ward.yaml",
            model
                + """
        population: {initialInfected: [b]}
        network: {path: ties, weight: minutes}
        simulation: {horizon: 2, sampleInterval: 2}
        """)
        .reading(
            files ->
                (path, notice) -> new Attachments.File(path, path.equals("ties") ? TIES : NODES));
  }

  /**
   * With {@code loners} more agents, who keep the infected few enough to be listed, and who raise
   * each exposure.
   */
  private static MasterEquation.Outcome exact(IntToDoubleFunction beta, int loners) {
    MasterEquation.Rate rates =
        (all, agent, to) ->
            to == 0
                ? 0.5
                : beta.applyAsDouble(agent)
                    * IntStream.range(0, 5)
                        .mapToDouble(other -> all[other] * MINUTES[agent][other])
                        .sum()
                    / (212.0 / (5 + loners));
    MasterEquation.Outcome five =
        new MasterEquation(5, 2, rates, (all, agent) -> -all[agent], 0.1)
            .solve(all -> Arrays.equals(all, new int[] {0, 1, 0, 0, 0}), 2);
    return new MasterEquation.Outcome(
        DoubleStream.concat(Arrays.stream(new double[loners]), Arrays.stream(five.law())).toArray(),
        five.welfare() * 5 / (5 + loners));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      simulation.engine=exact | 0 | 6000
      disease.transmissionRate=0.15 | 95 | 6000
      population.heterogeneity={economy.discountRate: {distribution: uniform, min: 0.1, max: 0.2}} | 0 | 3000
      simulation={engine: stepped, timeStep: 1/256, horizon: 2, sampleInterval: 2} | 0 | 1500
      """)
  void builtInEnginesWeighTheirTies(String setting, int loners, int replications) {
    MasterEquation.assertFollowed(
        draft(SIS).set(setting).set("population.size=" + (5 + loners)),
        exact(agent -> 15.0 / (5 + loners), loners),
        replications);
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 95})
  void soDoesTheEngineOfDeclaredModels(int loners) {
    MasterEquation.assertFollowed(
        draft(DECLARED)
            .set("parameters.beta=" + 15.0 / (5 + loners))
            .set("population.size=" + (5 + loners)),
        exact(agent -> 15.0 / (5 + loners), loners),
        6000);
  }

  @Test
  void aTableGivesEachNodeItsGroup() {
    Draft draft =
        draft(DECLARED)
            .set("network.nodes=nodes")
            .set("population.groups=[{name: hale, set: {parameters.beta: 0.7}}]");
    MasterEquation.assertFollowed(
        draft, exact(agent -> agent == 1 || agent == 4 ? 3 : 0.7, 0), 5000);
  }

  @Test
  void resultsNameTheNodesAndRunAgainFromTheirCopies(@TempDir Path folder) throws IOException {
    Scenario scenario =
        draft(SIS)
            .set("network.nodes=nodes")
            .set("output={agents: true, events: true}")
            .set("simulation.horizon=20")
            .check();
    Solution solution = Solution.of(scenario, ExtraBenchmarks.NONE);
    try (Recorder recorder = new Recorder(solution, folder)) {
      Report report =
          new Report(new Result(solution, Optional.of(new Replicator(solution, 1).run(recorder))));
      report.write(folder, Charts.Formats.NONE, warning -> {});
      assertThat(report.findings())
          .contains("The network was read as an edge list: 5 nodes and 5 weighted ties.");
    }
    assertThat(Files.readAllLines(folder.resolve("events.csv")).get(0))
        .isEqualTo("time,agent,to,infectedBy,node,infectedByNode");
    assertThat(Files.readAllLines(folder.resolve("events.csv")).get(1))
        .matches(".*,(1,susceptible,,b,|0,infected,1,a,b|2,infected,1,c,b)");
    assertThat(Files.readAllLines(folder.resolve("agents.csv")).get(2))
        .startsWith("1,infected,")
        .endsWith(",b,frail");
    assertThat(
            Draft.load(folder.resolve("scenario.json").toString(), notice -> {}).check().document())
        .isEqualTo(scenario.document());
  }
}
