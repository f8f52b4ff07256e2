package org.costate.scenario;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.costate.Scenarios;
import org.costate.runtime.InputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SettingReaderTest {
  private static Network.Listed read(String text, String... columns) {
    return new EdgeList("ties", text).read(List.of(columns), Optional.empty(), note -> {});
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "a,b\nb,c\n",
        "Source;Target;Weight\r\na;b;1,5\r\nb;c;2\r\n;;\r\n",
        "# a comment\n% another\na\tb\n\nb\tc\nc\tb\nb\tb\n",
        "  a   b\n b c",
        "weight,from,to\n1,\"a\", \"b\"\n2,b,c\n"
      })
  void readsTiesAsPeopleWriteThem(String text) {
    assertThat(read(text).names()).containsExactly("a", "b", "c");
    assertThat(read(text).ends()).containsExactly(0, 1, 1, 2);
  }

  @Test
  void asksRatherThanGuesses() {
    assertThatThrownBy(() -> read("20 1 2\n40 2 3\n")).hasMessageContaining("network.columns");
    assertThatThrownBy(() -> read("who,whom\nann,bo\n")).hasMessageContaining("network.header");
    assertThatThrownBy(() -> read("a,b\nb\n"))
        .hasMessageStartingWith("ties:2: column 2 has no node");
    assertThat(read("20 1 2\n40 2 3\n", "2", "3").names()).containsExactly("1", "2", "3");
    assertThat(read("t,p,q\n1,\"Doe, J\",x\n", "p", "q").names()).containsExactly("Doe, J", "x");
    assertThat(read("who,whom\n1,2\n").names()).containsExactly("1", "2");
  }

  @Test
  void saysWhatWasMergedAndDropped() {
    List<String> notes = new ArrayList<>();
    new EdgeList("ties", "1 2\n2 1\n1 2\n3 3\n").read(List.of(), Optional.empty(), notes::add);
    assertThat(notes)
        .singleElement()
        .asString()
        .contains("3 nodes", "2 repeated or reversed", "1 that tie a node to itself");
  }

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
