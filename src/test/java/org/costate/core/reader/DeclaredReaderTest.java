package org.costate.core.reader;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.costate.core.experiment.ExtraBenchmarks;
import org.costate.core.experiment.Solution;
import org.costate.core.scenario.Era;
import org.costate.core.scenario.Scenario;
import org.costate.core.simulation.Detail;
import org.costate.core.simulation.Epidemic;
import org.costate.declared.model.Declaration;
import org.costate.declared.model.Declared;
import org.costate.runtime.InputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DeclaredReaderTest {
  private static final String SIR =
      """
      model: declared
      parameters: {beta: 2 * gamma, gamma: 0.5, Beta: 1}
      states:
        S: {payoff: -Beta * care^2}
        I: {payoff: -3, infected: true}
        R:
      choices:
        care: {states: [S]}
      transitions:
        - {from: S, to: I, rate: beta * (1 - care) * I}
        - {from: I, to: R, rate: gamma}
      economy: {discountRate: 5% / 2}
      population: {size: 1000, initial: {S: rest, I: 1%}}
      simulation: {horizon: 20}
      """;

  private static Draft draft() {
    return Draft.parse("a.yaml", SIR);
  }

  private static Declaration model(Draft draft) {
    return ((Declared) draft.check().economy()).declaration();
  }

  @Test
  void reportsEveryFaultAtOnceWithItsPlace() {
    String text =
        SIR.replace("gamma: 0.5", "gamma: beta / 2")
            .replace("beta * (1 - care)", "betta * (1 - care)")
            .replace("payoff: -3", "payof: -3")
            .replace("  R:\n", "  R:\n  D:\n")
            .replace("care: {states: [S]}", "care: {states: [S]}\n  mask: {states: [S]}");
    assertThatThrownBy(() -> Draft.parse("a.yaml", text).check())
        .isInstanceOfSatisfying(
            InputException.class,
            error ->
                assertThat(error.faults())
                    .satisfiesExactly(
                        fault ->
                            assertThat(fault)
                                .startsWith(
                                    "a.yaml:2: parameters.beta: depends on itself: beta -> gamma -> beta."),
                        fault ->
                            assertThat(fault)
                                .startsWith(
                                    "a.yaml:5: states.I.payof: unknown key. Did you mean \"payoff\"?"),
                        fault ->
                            assertThat(fault).startsWith("a.yaml:7: states.D: nobody starts in it"),
                        fault ->
                            assertThat(fault)
                                .startsWith("a.yaml:10: choices.mask: nothing depends on it"),
                        fault ->
                            assertThat(fault)
                                .startsWith("a.yaml:12: transitions.0.rate: at character 1 of")
                                .contains("unknown name \"betta\". Did you mean")));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "parameters.BETA=1 | declares no such name",
        "parameters.gamma=I | only numbers and parameters",
        "parameters.gamma=1/0 | not a finite number",
        "states.t={} | their own meaning",
        "states.gamma={} | already the name of a state",
        "states.I.infected=no | needs a state with infected",
        "transitions.1.to=X | is no state",
        "transitions.1.to=I | the state that it leaves",
        "transitions.1.rate=null | transitions.1.rate: missing",
        "states.S={payoff: min(care, 1)} | in quotes",
        "choices.care.min=2 | above max",
        "choices.care.states=[R] | nothing depends on it",
        "aggregates={a: {I: 1}, b: {I: a}} | cannot stand in another",
        "economy.discountRate=0 | add economy.endsAt",
        "economy.endsAt=10 | past economy.endsAt",
        "population.initial.S=0.5 | add up to 0.51",
        "population.initial.I=10 | divide it by population.size",
        "population.initial.R=rest | only one state",
        "population.initialPrevalence=0.1 | has no such key",
        "model=null | Add model: declared",
        "events=[{time: 1, set: {parameters.gama: 1}}] | Did you mean \"gamma\"",
        "events=[{time: 1, set: {states.S.payoff: 1}}] | only parameters"
      })
  void refusesWithACure(String setting, String hint) {
    assertThatThrownBy(() -> draft().set(setting).check())
        .isInstanceOf(InputException.class)
        .hasMessageContaining(hint);
  }

  @Test
  void namesKeepTheirCaseAndFormulasFollowAChangedParameter() {
    assertThat(
            draft()
                .set("parameters.Beta=7")
                .set("parameters.gamma=1/4")
                .check()
                .economy()
                .parameters())
        .isEqualTo(Map.of("Beta", 7.0, "beta", 0.5, "gamma", 0.25));
    Era later =
        draft()
            .set("events=[{time: 1, set: {parameters: {beta: 3, Beta: 4}}}]")
            .check()
            .eras()
            .get(1);
    assertThat(later.economy().parameters())
        .isEqualTo(Map.of("Beta", 4.0, "beta", 3.0, "gamma", 0.5));
  }

  @Test
  void anEventCannotChangeTheDiscountingThroughAParameter() {
    assertThatThrownBy(
            () ->
                draft()
                    .set("economy.discountRate=gamma / 10")
                    .set("events=[{time: 1, set: {parameters.gamma: 1}}]")
                    .check())
        .hasMessageContaining("this changes economy.discountRate");
  }

  @Test
  void theOrderOfKeysAndTheFilledInCopyChangeNoDraw() {
    Scenario first = draft().check();
    Scenario reordered =
        draft()
            .set("states={R: {}, I: {infected: true, payoff: -3}, S: {payoff: -Beta * care^2}}")
            .set("population.initial={I: 0.01, S: rest}")
            .check();
    Scenario copy = Draft.parse("copy.json", first.document().toString()).check();
    assertThat(
            Stream.of(first, reordered, copy)
                .map(
                    scenario ->
                        new Epidemic(
                                Solution.of(scenario, ExtraBenchmarks.NONE).plan(), 0, Detail.NONE)
                            .run()
                            .totals()
                            .welfare())
                .distinct())
        .hasSize(1);
  }

  @Test
  void aRateThatTurnsNegativeIsNamedWithItsTimeAndValues() {
    Scenario scenario = draft().set("transitions.1.rate=gamma - t / 10").check();
    assertThatThrownBy(() -> Solution.of(scenario, ExtraBenchmarks.NONE))
        .isInstanceOf(InputException.class)
        .hasMessageMatching(
            "--set: transitions.1.rate: is -.* at time [56].*where S = .*I = .*care = 0.*cannot be negative.*");
  }

  @Test
  void noMutatedFileEndsInAnythingButAScenarioOrItsFaults() {
    SplittableRandom random = new SplittableRandom(3);
    List<String> words =
        List.of(
            "", "null", "[]", "{}", "-1", "S", "I", "t", "rest", "1e99", "care", "[S, S]", "beta",
            "log(0)", "{S: 1}", "\"\"", "true");
    List<MatchResult> tokens =
        Pattern.compile("[\\w.%]+|\\[.*?]|\\{[^{]*?}").matcher(SIR).results().toList();
    int valid = 0;
    for (int trial = 0; trial < 3000; trial++) {
      MatchResult token = tokens.get(random.nextInt(tokens.size()));
      Matcher word = Pattern.compile("[\\w.%]+").matcher(SIR);
      boolean inner = random.nextBoolean() && word.find(token.start());
      String text =
          SIR.substring(0, inner ? word.start() : token.start())
              + words.get(random.nextInt(words.size()))
              + SIR.substring(inner ? word.end() : token.end());
      try {
        Draft.parse("a.yaml", text).set("simulation.engine=stepped").check();
        valid++;
      } catch (InputException e) {
        assertThat(e.faults()).as(text).allMatch(fault -> fault.matches("(?s)(a\\.yaml|--set).*"));
      }
    }
    assertThat(valid).isGreaterThan(30);
  }
}
