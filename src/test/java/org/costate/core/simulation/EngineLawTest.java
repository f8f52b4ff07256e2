package org.costate.core.simulation;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.IntStream;
import org.costate.GoodnessOfFit;
import org.costate.Scenarios;
import org.costate.core.scenario.Scenario;
import org.costate.papers.contagion.Controls;
import org.costate.papers.engine.CountRules;
import org.costate.papers.engine.Engines;
import org.costate.papers.sis.Behavior;
import org.costate.papers.sis.Planner;
import org.costate.papers.sis.Sis;
import org.costate.papers.sis.finite.Chain;
import org.costate.papers.sis.finite.HorizonLaw;
import org.hipparchus.util.CombinatoricsUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Both engines against exact laws. Each comparison has a false-alarm rate of 1e-5. */
class EngineLawTest {
  static Behavior behavior(Scenario scenario) {
    Sis sis = (Sis) scenario.economy();
    return Behavior.of(sis, scenario.expectations(), scenario.policy(), () -> new Planner(sis));
  }

  static SimulationPlan plan(Scenario scenario) {
    return Engines.plan(
        scenario,
        CountRules.of((Sis) scenario.economy(), behavior(scenario), scenario.population().size()));
  }

  private static Chain chain(Scenario scenario) {
    return new Chain(
        (Sis) scenario.economy(), scenario.population().size(), behavior(scenario).policy());
  }

  private static Scenario small(String example, String settings) {
    String overrides =
        "simulation.sampleInterval=100 population.size=40 simulation.horizon=5 " + settings;
    return Scenarios.of(example, overrides.split(" "));
  }

  private record Replications(long[] counts, double[] welfare, double[] outlay) {
    static Replications of(Scenario scenario, int replications) {
      SimulationPlan plan = plan(scenario);
      var all =
          new Replications(
              new long[scenario.population().size() + 1],
              new double[replications],
              new double[replications]);
      for (int index = 0; index < replications; index++) {
        Epidemic epidemic = new Epidemic(plan, index, Detail.NONE).run();
        all.counts[epidemic.samples().at(epidemic.samples().size() - 1).infected()]++;
        all.welfare[index] = epidemic.totals().welfare();
        all.outlay[index] = epidemic.totals().outlay();
      }
      return all;
    }
  }

  @ParameterizedTest
  @CsvSource({
    "treatment-tipping, population.initialPrevalence=0.3",
    "prevention-only, population.initialPrevalence=0.05",
    "prevention-only, population.initialPrevalence=0.5 prevention.failureRate=0.3 prevention.leakRate=0.1",
    "prevention-and-treatment, population.initialPrevalence=0.1",
    "self-fulfilling, population.initialPrevalence=0.4",
    "self-fulfilling, population.initialPrevalence=0.1 behavior.expectations=pessimistic",
    "pigouvian-subsidy, population.size=300 simulation.horizon=22",
    "pigouvian-subsidy, population.size=300 simulation.horizon=22 policy.type=infectionTax",
    "treatment-tipping, policy.type=subsidy policy.treatment=0.5 population.initialPrevalence=0.5",
    "treatment-tipping, policy.type=planner"
  })
  void theExactEngineFollowsTheMasterEquation(String example, String settings) {
    Scenario scenario = small(example, settings);
    Chain chain = chain(scenario);
    int start = scenario.population().initialInfected();
    double horizon = scenario.simulation().horizon();
    HorizonLaw law = HorizonLaw.of(chain, start, horizon);
    Replications found = Replications.of(scenario, 30_000);
    GoodnessOfFit.assertFits(found.counts, law.probabilities());
    GoodnessOfFit.assertMean(found.welfare, law.welfareToHorizon());
    double[] outlay = chain.outlay(behavior(scenario).schedule());
    double later =
        IntStream.range(0, outlay.length)
            .mapToDouble(k -> law.probabilities()[k] * outlay[k])
            .sum();
    GoodnessOfFit.assertMean(
        found.outlay, outlay[start] - Math.exp(-chain.sis().discountRate() * horizon) * later);
  }

  @Test
  void theTableOfRatesStaysRightAsTheCountTravels() {
    Scenario scenario =
        small(
            "treatment-tipping",
            "population.size=12000 population.initialPrevalence=0.3556 simulation.horizon=4");
    HorizonLaw law = HorizonLaw.of(chain(scenario), scenario.population().initialInfected(), 4);
    Replications found = Replications.of(scenario, 3000);
    GoodnessOfFit.assertFits(found.counts, law.probabilities());
    GoodnessOfFit.assertMean(found.welfare, law.welfareToHorizon());
  }

  @Test
  void theTestNoticesARateThatIsFivePercentOff() {
    Scenario scenario = small("prevention-only", "population.initialPrevalence=0.05");
    Scenario other =
        small("prevention-only", "population.initialPrevalence=0.05 disease.recoveryRate=0.42");
    double[] law = HorizonLaw.of(chain(other), 2, 5).probabilities();
    assertThat(GoodnessOfFit.probability(Replications.of(scenario, 30_000).counts, law))
        .isLessThan(GoodnessOfFit.FALSE_ALARM);
  }

  @ParameterizedTest
  @CsvSource({
    "treatment-tipping, population.initialPrevalence=0.3",
    "prevention-only, population.initialPrevalence=0.1",
    "self-fulfilling, population.initialPrevalence=0.4",
    "treatment-tipping, policy.type=pigouvian treatment.cost=6"
  })
  void theSteppedEngineApproachesTheMasterEquation(String example, String settings) {
    // The bias of a step this short is far below what 3,000 replications can show.
    Scenario scenario =
        small(
            example,
            settings
                + " population.size=20 simulation.horizon=3 simulation.engine=stepped simulation.timeStep=0.004");
    HorizonLaw law = HorizonLaw.of(chain(scenario), scenario.population().initialInfected(), 3);
    Replications found = Replications.of(scenario, 3000);
    // Two infections in one step can jump a threshold, so no outcome is impossible here.
    assertThat(GoodnessOfFit.probability(found.counts, law.probabilities()))
        .isGreaterThan(GoodnessOfFit.FALSE_ALARM);
    GoodnessOfFit.assertMean(found.welfare, law.welfareToHorizon());
  }

  @Test
  void theSteppedEngineFollowsItsOwnBinomialChainExactly() {
    Scenario scenario =
        small(
            "prevention-only",
            "population.size=12 population.initialPrevalence=0.1 simulation.engine=stepped simulation.timeStep=0.5");
    Sis sis = (Sis) scenario.economy();
    double[] law = new double[13];
    law[1] = 1;
    for (int step = 0; step < 10; step++) {
      double[] next = new double[13];
      for (int k = 0; k <= 12; k++) {
        Controls controls = behavior(scenario).rule().decide(k / 12.0).action().controls();
        double falls = 1 - Math.exp(-0.5 * sis.exposure(controls) * k / 12);
        double recovers = 1 - Math.exp(-0.5 * sis.recovery(controls));
        for (int up = 0; up <= 12 - k; up++) {
          for (int down = 0; down <= k; down++) {
            next[k + up - down] +=
                law[k] * binomial(12 - k, up, falls) * binomial(k, down, recovers);
          }
        }
      }
      law = next;
    }
    GoodnessOfFit.assertFits(Replications.of(scenario, 50_000).counts, law);
  }

  private static double binomial(int trials, int successes, double chance) {
    return CombinatoricsUtils.binomialCoefficient(trials, successes)
        * Math.pow(chance, successes)
        * Math.pow(1 - chance, trials - successes);
  }
}
