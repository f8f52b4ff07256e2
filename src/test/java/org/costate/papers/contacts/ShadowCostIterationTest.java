package org.costate.papers.contacts;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.stream.Stream;
import org.costate.Scenarios;
import org.junit.jupiter.api.Test;

class ShadowCostIterationTest {
  private static final Shares START = new Shares(0.01, 0);

  private static Contacts economy(String... settings) {
    return (Contacts)
        Scenarios.of(
                "contacts-sis",
                Stream.concat(
                        Stream.of(
                            "economy.maxContacts=10",
                            "disease.demography=null",
                            "disease.birthDeathProbability=null"),
                        Stream.of(settings))
                    .toArray(String[]::new))
            .economy();
  }

  @Test
  void inDailyUnitsItFindsThePathThatNewtonsMethodDoes() {
    Contacts economy =
        economy(
            "economy.discountFactor=0.99986",
            "economy.healthPremium=3",
            "disease.infectionProbability=0.03",
            "disease.recoveryProbability=0.1");
    ContactPath newton =
        new ContactEquilibria(economy, START).expectedBy(true).orElseThrow().paths().get(0).path();
    ShadowCostIteration.Plan plan =
        new ShadowCostIteration(economy, START).solve(true).orElseThrow();
    assertThat(newton.contactsAt(400)).isLessThan(7);
    for (int period = 0; period < 400; period++) {
      assertThat(plan.contacts(period, newton.sharesAt(period)))
          .isCloseTo(newton.contactsAt(period), withinPercentage(1e-3));
    }
  }

  @Test
  void anOutbreakThatBurnsOutHasAnEquilibriumThoughNoSteadyStateIsReached() {
    Contacts economy =
        economy(
            "economy.discountFactor=0.999",
            "economy.healthPremium=100",
            "disease.infectionProbability=0.05",
            "disease.recoveryProbability=0.2",
            "disease.immunity=observed");
    assertThat(new ContactEquilibria(economy, START).expectedBy(true)).isEmpty();
    ShadowCostIteration.Plan plan =
        new ShadowCostIteration(economy, START).solve(true).orElseThrow();
    ContactPath path = new ContactPath(economy, plan, START, plan.shadowCosts().length, 0, 1e-9);
    assertThat(path.contactsAt(20)).isLessThan(6);
    // An infection costs about 500.
    assertThat(path.exploitability().gain()).isLessThan(1e-6);
  }
}
