package org.costate.declared.reader;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import org.costate.core.experiment.ExtraBenchmarks;
import org.costate.core.experiment.Solution;
import org.costate.core.reader.Draft;
import org.costate.core.scenario.Era;
import org.costate.core.scenario.Scenario;
import org.costate.core.simulation.Detail;
import org.costate.core.simulation.Epidemic;
import org.costate.declared.model.Declared;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Binding late must give what reading again gives, to the last digit. */
class RebindingTest {
  private static final Draft TOWN =
      Draft.parse(
          "town.yaml",
          """
      model: declared
      parameters: {beta: r * gamma, r: 2, gamma: 0.2, k: 1, most: 0.9, seed: 0.01, frail: 1}
      states: {S: {payoff: k * log(1 - care) - care^2}, I: {payoff: -5 * frail, terminal: -r, infected: true}, R: {}}
      choices: {care: {states: [S], max: most}}
      transitions:
        - {from: S, to: I, rate: beta * (1 - care) * I}
        - {from: I, to: R, rate: gamma}
      economy: {discountRate: 0.01, endsAt: 60}
      population:
        size: 1000
        initial: {S: rest, I: seed * frail}
        groups: [{name: young, share: 0.7}, {name: old, share: 0.3, set: {parameters.frail: r, parameters.gamma: 0.1}}]
      behavior: {interval: 1}
      events:
        - {time: 10, announced: true, set: {parameters.gamma: 0.3 / (1 + k)}}
        - {time: 20, set: {parameters.r: 1 + most}}
        - {time: 30, announced: true, set: {parameters.most: 0.5}}
      """);

  private static Optional<Scenario> rebound(Draft draft, String key, double value) {
    Scenario scenario = draft.check();
    return scenario.model().rebind(scenario, List.of(key), new double[] {value});
  }

  @ParameterizedTest
  @CsvSource({"r, 3", "beta, 0.7", "k, 0", "most, 0.2", "seed, 0.05"})
  void givesTheSameSolution(String name, double value) {
    Solution late =
        Solution.of(rebound(TOWN, "parameters." + name, value).orElseThrow(), ExtraBenchmarks.NONE);
    Solution read =
        Solution.of(TOWN.set("parameters." + name + "=" + value).check(), ExtraBenchmarks.NONE);
    assertThat(late.meanField().welfare()).isFinite().isEqualTo(read.meanField().welfare());
    assertThat(late.planner().welfare()).isEqualTo(read.planner().welfare());
    assertThat(new Epidemic(late.plan(), 0, Detail.NONE).run().totals().welfare())
        .isEqualTo(new Epidemic(read.plan(), 0, Detail.NONE).run().totals().welfare());
    assertThat(Draft.of(late.scenario()).check().economy().parameters()).containsEntry(name, value);
  }

  @ParameterizedTest
  @CsvSource({
    "parameters.k, -1",
    "parameters.most, -1",
    "parameters.seed, 0.6",
    "events.0.time, 5"
  })
  void leavesFaultsAndOtherKeysToTheReader(String key, double value) {
    assertThat(rebound(TOWN, key, value)).isEmpty();
  }

  @Test
  void aFaultNamesItsGroupAndItsEvent() {
    assertThatThrownBy(() -> TOWN.set("parameters.beta=r * gamma / (frail - 1.9)^2").check())
        .hasMessageContaining(
            "for old, parameters.beta: after the event at time 20, it is not a finite number.");
  }

  @Test
  void leavesAChangeInDiscountingToTheReader() {
    assertThat(rebound(TOWN.set("economy.discountRate=seed"), "parameters.seed", 0.02)).isEmpty();
  }

  @Test
  void aSurpriseIsNotForeseenAndAGroupKeepsItsOwnValue() {
    List<Era> eras = TOWN.check().eras();
    List<String> names = ((Declared) eras.get(0).economy()).declaration().parameters();
    BiFunction<Integer, Double, List<Double>> betas =
        (era, time) ->
            ((Declared) eras.get(era).economy())
                .schedule().at(time).kinds().stream()
                    .map(kind -> kind.parameters()[names.indexOf("beta")])
                    .toList();
    assertThat(betas.apply(0, 0.0)).containsExactly(2 * 0.2, 2 * 0.1);
    assertThat(betas.apply(0, 40.0)).containsExactly(2 * 0.15, 2 * 0.1);
    assertThat(betas.apply(2, 20.0)).containsExactly(1.9 * 0.15, 1.9 * 0.1);
    assertThat(betas.apply(2, 40.0)).containsExactly(1.5 * 0.15, 1.5 * 0.1);
  }

  /** With k at 0 the logarithm is gone, and so cannot spoil the bound at which it is infinite. */
  @Test
  void aTermVanishesWithItsCoefficient() {
    Declared economy =
        (Declared)
            rebound(TOWN.set("events=null").set("parameters.most=1"), "parameters.k", 0)
                .orElseThrow()
                .economy();
    assertThat(
            economy
                .flows(economy.compartments().even(), new double[] {1, 1}, 0)
                .payoff(economy.split().states().get(0)))
        .isEqualTo(-1);
  }
}
