package org.costate.core.reader;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.costate.core.scenario.Heterogeneity;
import org.costate.core.scenario.Scenario;
import org.costate.files.Json;
import org.costate.formula.Formula;
import org.costate.input.Node;
import org.costate.input.Syntax;
import org.costate.input.keys.Nested;
import org.costate.runtime.InputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;

/** Scenarios as people write and paste them. */
class OrdinaryInputTest {
  private static final String PLAIN =
      """
      model: declared
      parameters: {beta: 0.50, gamma: 1e-1, price: -1234567}
      states:
        S: {payoff: 0}
        I: {infected: true, payoff: -1}
        H: {payoff: -5, infected: true}
      transitions:
        - {from: S, to: I, rate: beta * I}
        - {from: I, to: H, rate: 0.0001}
        - {from: H, to: S, rate: gamma}
      economy: {discountRate: 0.01}
      population:
        size: 100
        initial: {S: rest, I: 0.1}
        groups: [{name: 1.10, share: 0.5}, {name: 1.1, share: 0.25}, {name: 007, share: 0.25}]
      """;

  private static String filledIn(String text) {
    return Json.text(Draft.parse("a.yaml", text).check().document());
  }

  private static List<String> faults(String text) {
    return catchThrowableOfType(InputException.class, () -> filledIn(text)).faults();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "{<<: *ill, payoff: -5}", "{payoff: -5, <<: *ill}", "{<<: [*ill], payoff: -5}",
        "{<<: [{payoff: -5}, *ill]}", "{<<: {<<: *ill, payoff: -5}}", "{payoff: -5, infected: *yes}"
      })
  void ownKeysWinOverMergedOnesAndEarlierOverLater(String state) {
    String merged =
        PLAIN
            .replace("I: {infected: true", "I: &ill {infected: &yes true")
            .replace("{payoff: -5, infected: true}", state);
    assertThat(filledIn(merged)).isEqualTo(filledIn(PLAIN));
  }

  @Test
  void aFenceAndFullWidthLettersChangeNothing() {
    assertThat(filledIn("```yaml\r\n" + PLAIN.replace("declared", "\uFF44eclared") + "```\n"))
        .isEqualTo(filledIn(PLAIN));
  }

  @Test
  void aLargeMatrixCanHaveAnAnchor() {
    String row = "[" + "1, ".repeat(99) + "2]";
    var root =
        (Node.Mapping)
            Syntax.ofFile("a.yaml", "a: &m [" + (row + ", ").repeat(99) + row + "]\nb: *m");
    assertThat(Nested.LIST.write(root.entries().get(1).value()))
        .hasSize(100)
        .allMatch(cells -> cells.size() == 100 && cells.get(99).asInt() == 2);
  }

  @ParameterizedTest
  @ValueSource(strings = {"\u00A0", "\u202F", "\u2003", "\u3000", " \u200B"})
  void anySpaceLaysAFileOut(String space) {
    String text = PLAIN.replace("beta * I", "beta*I");
    assertThat(filledIn(text.replace("- {", "\u2013 {").replace(" ", space)))
        .isEqualTo(filledIn(text));
    assertThat(
            Json.text(Draft.parse("a.json", filledIn(text).replace(" ", space)).check().document()))
        .isEqualTo(filledIn(text));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "\u20136",
        "\u22126",
        "2 \u2013 8",
        "2\u00A0\u2014\u202F8",
        "\u201160e\u20131",
        "-2\u00D73",
        "-2 \u22C5 3",
        "-12\u00F72",
        "-0.6\u00B710^1",
        "\u200E-6",
        "\uFF08-6\uFF09"
      })
  void typesetSignsAreRead(String minusSix) {
    assertThat(Formula.parse(minusSix).value(name -> Double.NaN)).isEqualTo(-6);
    assertThat(Distributions.SIGNED.read(Syntax.ofOption("--set", minusSix))).isEqualTo(-6);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "0.50 | 2\u00B75 | a raised dot can be a decimal point",
        "0.50 | 0.6\u20130.5 | a long dash can be a range",
        "size: 100 | size: 200\u2013100 | a long dash can be a range",
        "beta * I | \u201Cbeta * I\u201D | U+201C (left double quotation mark)",
        "{payoff: 0} | *none | a.yaml:4: the alias *none names no value",
        "{payoff: 0} | &own {payoff: *own} | the alias *own names no value that ends before it",
        "{payoff: 0} | {<<: 3} | only sections can be merged",
        "{payoff: 0} | {{payoff: 0}} | a key must be a name",
        "{payoff: 0} | {pay\bff: 0} | a.yaml:4: not valid YAML: it has the control character U+0008",
        "declared | declard | a.yaml:1: model: must be one of"
      })
  void theTrueCauseIsTheOnlyFault(String right, String wrong, String cause) {
    assertThat(faults(PLAIN.replace(right, wrong))).singleElement().asString().contains(cause);
  }

  @Test
  void oneChoiceTooManyIsTheOnlyFault() {
    List<String> names = IntStream.range(0, 21).mapToObj(place -> "c" + place).toList();
    String text =
        PLAIN.replace("payoff: 0", "payoff: " + String.join(" + ", names))
            + names.stream()
                .map(name -> name + ": {states: [S]}")
                .collect(Collectors.joining(", ", "choices: {", "}"));
    assertThat(faults(text)).singleElement().asString().contains("choices: there are 21");
  }

  @Test
  void theFilledInScenarioHasNumbersAndBooleansAndKeepsItsNames() {
    String json = filledIn(PLAIN);
    JsonNode tree = Syntax.ownTree(json);
    assertThat(tree.at("/states/I/infected").isBoolean()).isTrue();
    assertThat(tree.path("parameters")).allMatch(JsonNode::isNumber);
    assertThat(tree.at("/transitions/1/rate").doubleValue()).isEqualTo(0.0001);
    String older = json.replace("true", "\"true\"").replace("-1234567", "\"-1234567\"");
    for (String stored :
        List.of(older, Syntax.ownSection("{\"a\": [{}], \"b\": " + json + "}\n# sum", "b"))) {
      Scenario scenario = Draft.of(Draft.parse("a.json", stored).check()).check();
      assertThat(Json.text(scenario.document())).isEqualTo(json);
      assertThat(scenario.environment().heterogeneity().groups())
          .map(Heterogeneity.Group::name)
          .containsExactly("1.10", "1.1", "007");
    }
  }
}
