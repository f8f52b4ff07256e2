package org.costate.core.reader;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.costate.Scenarios;
import org.costate.runtime.InputException;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EnvironmentReaderTest {

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "prevention-only | events=[{time: 41, set: {prevention.cost: 1}}] | is past simulation.horizon",
        "prevention-only | events=[{time: 1, set: {population.size: 5}}] | only parameters, expectations and policy",
        "prevention-only | events=[{time: 1, set: {economy.discountRate: 1}}] | discounted alike",
        "prevention-only | events=[{time: 1, set: {prevention.cost: -1}}] | must be a number from 0",
        "prevention-only | events=[{time: 1, set: {economy.recoveredLoss: 1}}] | this model has no such key",
        "prevention-only | events=[{time: 1, set: {prevention.cots: 1}}] | Did you mean",
        "prevention-only | events=[3] | time: missing",
        "unequal-costs | events=[{time: 1, set: {prevention.cost: 1}}] | each agent has its own value",
        "prevention-only | population.groups=[{name: a, share: 0.3}] | must add up to 1",
        "prevention-only | population.groups=[{name: a, share: 1, set: {disease.recoveryRate: 1}}] | can differ only in",
        "prevention-only | population.groups=[{name: a, share: 1, set: {treatment.cost: 1}}] | has no treatment section",
        "prevention-only | population.heterogeneity={prevention.cost: {distribution: uniform, min: 2, max: 1}} | must be above min",
        "prevention-only | population.heterogeneity={prevention.cost: {distribution: gamma, mean: 2, shape: 1, max: 1}} | has no such key",
        "prevention-only | observation.scope=neighbors | there are no neighbors",
        "prevention-only | observation.sampleSize=1e6 | at most population.size",
        "prevention-only | network={type: lattice, meanDegree: 5} | 4, 6 or 8",
        "prevention-only | network={type: file, path: nowhere.csv} | no such file",
        "small-world | policy.type=planner | do not see",
        "small-world | observation.delay=1 | see their neighbors directly",
        "contacts-si | network={type: random, meanDegree: 5} | the contacts model has no such key",
        "contacts-si | observation.delay=0.5 | whole number of periods"
      })
  void refusesWithTheReason(String example, String setting, String reason) {
    assertThatThrownBy(() -> Scenarios.of(example, setting))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(reason);
  }
}
