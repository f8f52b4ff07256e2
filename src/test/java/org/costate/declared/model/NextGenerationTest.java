package org.costate.declared.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.costate.core.model.State;
import org.costate.core.reader.Draft;
import org.costate.core.scenario.Scenario;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Reproduction numbers that can be worked out by hand, with the transitions in either order. */
class NextGenerationTest {
  /** States whose names begin with I or C are marked as infected. Each move is "from to rate". */
  private static Scenario model(List<String> moves, String population) {
    List<String[]> parts = moves.stream().map(move -> move.strip().split(" ", 3)).toList();
    return Draft.parse(
            "a.yaml",
            "{model: declared, states: {%s}, transitions: [%s], economy: {discountRate: 0.01}, population: {size: 1000, %s}, simulation: {horizon: 50}}"
                .formatted(
                    parts.stream()
                        .flatMap(move -> Stream.of(move[0], move[1]))
                        .distinct()
                        .map(state -> state + ": {infected: " + state.matches("[IC].*") + "}")
                        .collect(Collectors.joining(", ")),
                    parts.stream()
                        .map(
                            move ->
                                "{from: %s, to: %s, rate: \"%s\"}"
                                    .formatted(move[0], move[1], move[2]))
                        .collect(Collectors.joining(", ")),
                    population))
        .check();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      first cases  | V I 0.05*I; S I 0.5*I; I R 0.2 | initial: {S: rest, V: 0.1, I: 0.1} | 2.275 |
      counted      | V I 0.05*I; S I 0.5*I; I R 0.2 | initial: {S: rest, V: 0.1}, initialInfected: 100 | 2.275 |
      group's rest | V I 0.05*I; S I 0.5*I; I R 0.2 | initial: {S: rest, V: 0.2, I: 0.001}, groups: [{name: a, share: 0.5}, {name: b, share: 0.5, initial: {I: 0}}] | 2.275 |
      immune rest  | S I 0.5*I; I R 0.2 | initial: {S: 0.3, I: 0.1, R: rest} | 1 |
      vectors      | S I 0.15*Iv; I S 0.02; Sv Iv 0.15*I; Iv Sv 0.1 | initial: {S: 0.1, I: 0.1, Sv: 0.7, Iv: 0.1} | 1.3416407865 |
      relapse      | S I 0.8*I; I R 1; R I 0.5; R D 0.1 | initial: {S: rest, I: 0.001} | 4.8 |
      reinfection  | S I 0.8*I; I R 1; R I 0.5 + 0.3*I; R D 0.1 | initialInfected: 1 | 4.8 |
      imports      | S I 0.8*I; S I 0.001; I R 0.4; R S 0.1 | initial: {S: rest, I: 0.001} | 2 |
      chronic      | S I 0.5*I; I C 0.2 | initial: {S: rest, I: 0.001} | 2.5 |
      endless      | S I 0.3*I; I C1 0.1; I C2 0.2; C1 I 0.7; C2 I 0.3 | initial: {S: rest, I: 0.01} | Infinity |
      latent       | S E 0.5*I; E I 0.3; I R 0.2 | initial: {S: rest, I: 0.001} | 2.5 | E
      silent       | S I 0.5*(I + A); I A 0.2; A R 0.1 | initial: {S: rest, I: 0.001} | 2.5 | A
      """)
  void agreesWithTheClosedForm(
      String name, String moves, String population, double expected, String unmarked) {
    List<String> listed = new ArrayList<>(List.of(moves.split(";")));
    for (int order = 0; order < 2; order++) {
      Collections.reverse(listed);
      Scenario scenario = model(listed, population);
      Declared economy = (Declared) scenario.economy();
      double[] shares = scenario.population().split();
      assertThat(NextGeneration.basic(economy, shares)).as(name).isCloseTo(expected, within(1e-9));
      assertThat(NextGeneration.unmarked(economy, shares))
          .map(State::name)
          .isEqualTo(Stream.ofNullable(unmarked).toList());
    }
  }

  @Test
  void countedCasesDivideAsNewInfectionsDo() {
    Scenario scenario =
        model(List.of("I2 R 1", "S I1 0.1*I1", "S I2 0.3*I1", "I1 R 1"), "initialInfected: 4");
    assertThat(
            scenario.structure().states().stream()
                .filter(State::isInfected)
                .collect(
                    Collectors.toMap(
                        State::name,
                        state ->
                            Math.round(1e6 * state.levelIn(scenario.population().snapshot())))))
        .isEqualTo(Map.of("I1", 1000L, "I2", 3000L));
  }

  @Test
  void aStartThatOnlyTheOrderWouldSettleIsWarnedOf() {
    assertThat(
            model(List.of("S I I", "V I 0.1*I", "S V 1", "V S 1", "I R 1"), "initialInfected: 1")
                .warnings())
        .anyMatch(warning -> warning.contains("taken to start in S"));
  }
}
