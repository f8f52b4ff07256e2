package org.costate.declared.solution;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.costate.GoodnessOfFit;
import org.costate.Scenarios;
import org.costate.core.experiment.ExtraBenchmarks;
import org.costate.core.experiment.Solution;
import org.costate.core.model.Trajectory;
import org.costate.core.model.Transfers;
import org.costate.core.simulation.Detail;
import org.costate.core.simulation.Epidemic;
import org.costate.core.simulation.Totals;
import org.costate.papers.contacts.ContactPath;
import org.costate.papers.solution.ContactsSolution;
import org.costate.papers.solution.SisSolution;
import org.hipparchus.util.MathArrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * The papers' extensions against closed forms and second methods. A statistical check has the
 * false-alarm rate of {@link GoodnessOfFit}.
 */
class ExtensionsTest {
  private static Solution solve(String example, String... settings) {
    return Solution.of(Scenarios.of(example, settings), ExtraBenchmarks.NONE);
  }

  private static double[] outlays(Solution solution, int runs) {
    return IntStream.range(0, runs)
        .mapToDouble(
            run -> new Epidemic(solution.plan(run), run, Detail.NONE).run().totals().outlay())
        .toArray();
  }

  /** The welfare is that of a second program. */
  @ParameterizedTest
  @CsvSource({"0, -3.74687122", "-0.05, -3.40618416"})
  void aFineOnRefusersBringsAboutThePlannersPathAndRaisesNothing(double loss, double welfare) {
    Solution fined =
        solve(
            "sir-stemming",
            "population={size: 2000, initialPrevalence: 0.01}",
            "policy.type=infectionTax",
            "economy.recoveredLoss=" + loss);
    Solution ordered =
        solve(
            "sir-stemming",
            "population={size: 2000, initialPrevalence: 0.01}",
            "policy.type=planner",
            "economy.recoveredLoss=" + loss);
    Totals agents = new Epidemic(fined.plan(), 0, Detail.NONE).run().totals();
    assertThat(fined.meanField().welfare()).isCloseTo(welfare, within(1e-6));
    assertThat(agents.welfare())
        .isEqualTo(new Epidemic(ordered.plan(), 0, Detail.NONE).run().totals().welfare());
    assertThat(agents.outlay()).isZero();
  }

  @Test
  void immunityThatMakesInfectionAGainIsRefused() {
    assertThatThrownBy(() -> Scenarios.of("sir-stemming", "economy.recoveredLoss=-0.6"))
        .hasMessageContaining("economy.recoveredLoss")
        .hasMessageContaining("sir-declared");
  }

  /** Groups that all set the same subsidy are a common subsidy, in every engine. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "name=plain",
        "simulation.engine=stepped",
        "behavior.expectations=optimistic",
        "population.heterogeneity={economy.healthPremium: {distribution: uniform, min: 0.8, max: 1.2}}"
      })
  void aGroupsOwnSubsidyIsPaidAsACommonOneWouldBe(String setting) {
    String groups =
        "population.groups=[{name: a, share: 0.5, set: {%1$s}}, {name: b, share: 0.5, set: {%1$s}}]";
    Solution own =
        solve(
            "crowding-out",
            groups.formatted("policy.prevention: 0.1"),
            "policy.prevention=0.25",
            "population.size=300",
            "simulation.horizon=10",
            setting);
    Solution common =
        solve(
            "crowding-out",
            groups.formatted("prevention.cost: 0.3"),
            "policy.prevention=0.1",
            "population.size=300",
            "simulation.horizon=10",
            setting);
    assertThat(own.meanField().welfare())
        .isCloseTo(common.meanField().welfare(), withinPercentage(0.05));
    GoodnessOfFit.assertMean(MathArrays.ebeSubtract(outlays(own, 30), outlays(common, 30)), 0);
    Epidemic run = new Epidemic(own.plan(), 0, new Detail(true, null)).run();
    assertThat(run.totals().outlay())
        .isPositive()
        .isCloseTo(
            IntStream.range(0, 300)
                .mapToDouble(agent -> run.ledger(agent).transfers())
                .average()
                .orElseThrow(),
            within(1e-9));
  }

  @Test
  void aContactTaxRaisesWhatItsAgentsPay() {
    ContactsSolution taxed =
        (ContactsSolution) solve("contacts-sis", "policy={type: contactTax, contacts: 0.25}");
    ContactPath path = taxed.meanField();
    double revenue =
        IntStream.range(0, 40)
            .mapToDouble(
                t ->
                    0.25
                        * Math.pow(0.96, t)
                        * (path.prevalenceAt(t) * Math.log(100)
                            + (1 - path.prevalenceAt(t)) * Math.log(path.contactsAt(t))))
            .sum();
    assertThat(taxed.outlayTo(40)).isCloseTo(-revenue, within(1e-8));
    assertThat(path.contactsAt(3))
        .isCloseTo(
            ((ContactsSolution) solve("contacts-sis", "economy.healthPremium=16"))
                .meanField()
                .contactsAt(3),
            within(1e-9));
    GoodnessOfFit.assertMean(outlays(taxed, 20), -revenue);
  }

  @Test
  void swingingEquilibriaAreCertifiedAndTheirValuesAddUpToWelfare() {
    SisSolution solution = (SisSolution) solve("self-fulfilling");
    assertThat(solution.swingingEquilibria())
        .hasSize(6)
        .allSatisfy(
            outcome -> {
              double[][] values =
                  outcome
                      .path()
                      .valuesAt(
                          IntStream.rangeClosed(0, 200).mapToDouble(step -> step / 5.0).toArray(),
                          Transfers.NONE);
              double start = outcome.path().prevalenceAt(0);
              assertThat(outcome.exploitability().certified()).isTrue();
              assertThat((1 - start) * values[0][0] + start * values[1][0])
                  .isCloseTo(outcome.path().welfare(), withinPercentage(0.01));
            });
  }

  /**
   * Prevalence falls to A at the rate of recovery. The last stretch is the planner's two equations
   * from A, by Euler's method.
   */
  @Test
  void aFiniteHorizonLetsGoOfTheSteadyStateAtTheRightTime() {
    double prevalence = 1 / 27.0;
    double last = 0;
    for (double shadowCost = 4.5; shadowCost > 0; last += 1e-5) {
      shadowCost += 1e-5 * (shadowCost * (1 / 9.0 + 0.1 + 3 * (2 * prevalence - 1)) - 1);
      prevalence += 1e-5 * prevalence * (3 * (1 - prevalence) - 0.1);
    }
    Trajectory planner = solve("finite-horizon", "economy.endsAt=28").planner();
    assertThat(10 * Math.log(13.5) + last).isCloseTo(27.2, within(0.05));
    assertThat(planner.prevalenceAt((10 * Math.log(13.5) + 28 - last) / 2))
        .as("in the middle of its rest")
        .isCloseTo(1 / 27.0, withinPercentage(2));
    assertThat(planner.prevalenceAt(28)).isCloseTo(prevalence, withinPercentage(2));
  }

  /**
   * A search that starts from both instruments together misses the optimum at some of these prices.
   */
  @Test
  void aDearerVaccineNeverHelpsThePlanner() {
    assertThat(
            DoubleStream.of(7, 5, 4, 3)
                .map(
                    price ->
                        solve("vaccinate-or-treat", "parameters.price=" + price)
                            .planner()
                            .welfare())
                .toArray())
        .isSorted();
  }
}
