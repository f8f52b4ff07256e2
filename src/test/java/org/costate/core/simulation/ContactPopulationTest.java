package org.costate.core.simulation;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.costate.GoodnessOfFit;
import org.costate.Scenarios;
import org.costate.core.scenario.Scenario;
import org.costate.papers.contacts.ContactChoice;
import org.costate.papers.contacts.Contacts;
import org.costate.papers.contacts.Shares;
import org.costate.papers.engine.ContactRules;
import org.costate.papers.engine.Engines;
import org.hipparchus.distribution.discrete.BinomialDistribution;
import org.junit.jupiter.api.Test;

class ContactPopulationTest {
  private static SimulationPlan plan(Scenario scenario) {
    Contacts economy = (Contacts) scenario.economy();
    return Engines.plan(
        scenario,
        ContactRules.of(
            economy, AgentTraits.alike(scenario.population().size()), ContactChoice::staticRule));
  }

  /** Two comparisons, each with a false-alarm rate of 1e-5. */
  @Test
  void theCountFollowsItsBinomialChain() {
    Scenario scenario =
        Scenarios.of(
            "contacts-sis",
            "population.size=15",
            "population.initialPrevalence=0.2",
            "disease.recoveryProbability=0.6",
            "simulation.horizon=6");
    Contacts economy = (Contacts) scenario.economy();
    double[] law = new double[16];
    law[3] = 1;
    double welfare = 0;
    for (int period = 0; period < 6; period++) {
      double[] next = new double[16];
      for (int k = 0; k <= 15; k++) {
        double contacts =
            ContactChoice.staticRule(economy).contacts(period, new Shares(k / 15.0, 0));
        welfare +=
            Math.pow(0.96, period)
                * law[k]
                * ((15 - k) * (Math.log(contacts) + 12) + k * Math.log(100))
                / 15;
        var falls =
            new BinomialDistribution(15 - k, 0.95 * (1 - Math.pow(1 - 0.5 * k / 15, contacts)));
        var stays = new BinomialDistribution(k, 0.95 * 0.4);
        for (int up = 0; up <= 15 - k; up++) {
          for (int kept = 0; kept <= k; kept++) {
            next[up + kept] += law[k] * falls.probability(up) * stays.probability(kept);
          }
        }
      }
      law = next;
    }
    SimulationPlan plan = plan(scenario);
    List<Epidemic> runs =
        IntStream.range(0, 30_000)
            .mapToObj(index -> new Epidemic(plan, index, Detail.NONE).run())
            .toList();
    long[] counts = new long[16];
    runs.forEach(run -> counts[run.samples().at(6).infected()]++);
    GoodnessOfFit.assertFits(counts, law);
    GoodnessOfFit.assertMean(
        runs.stream().mapToDouble(run -> run.totals().welfare()).toArray(), welfare);
  }

  @Test
  void bothEnginesGiveTheSameHistory() {
    Function<String, Totals> run =
        engine ->
            new Epidemic(
                    plan(
                        Scenarios.of(
                            "contacts-sirs", "population.size=500", "simulation.engine=" + engine)),
                    0,
                    Detail.NONE)
                .run()
                .totals();
    assertThat(run.apply("stepped")).isEqualTo(run.apply("exact"));
  }
}
