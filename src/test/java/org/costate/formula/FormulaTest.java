package org.costate.formula;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FormulaTest {
  private static double value(String text) {
    return Formula.parse(text).value(name -> name.equals("x") ? 3 : 2);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "1 + 2 * x | 7",
        "-x^2 | -9",
        "2^x^y | 512",
        "2 ** -1 | 0.5",
        "x - y - 1 | 0",
        "12 / x / y | 2",
        "5% / 0.5 | 0.1",
        "max(1, x, y) - min(x, y) | 1",
        "sqrt(exp(2 * log(x))) | 3",
        "cos(pi) + sin(0) | -1",
        "1e-3 * .5E3 | 0.5",
        "x × y − 1 | 5",
        "β_1 * 2 | 4"
      })
  void readsArithmeticAsMathematicsDoes(String text, double expected) {
    assertThat(value(text)).isCloseTo(expected, within(1e-14));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "2 x | 3 | operator is missing", "x(1 - y) | 1 | is no function", "ln(x) | 1 | write log",
            "(x + 1 | 7 | still open", "x + 1) | 6 | closes nothing",
        "min(x | 6 | in quotes", "min(x) | 6 | two or more", "x * | 4 | ends where",
            "1,5 * x | 2 | a comma", "x > 1 | 3 | no meaning",
        "log x | 1 | parentheses", "1e999 | 1 | too large",
            "System.exit(1) | 7 | operator is missing"
      })
  void pointsAtAFault(String text, int column, String hint) {
    assertThatThrownBy(() -> Formula.parse(text))
        .isInstanceOfSatisfying(
            FormulaException.class, fault -> assertThat(fault.column()).isEqualTo(column))
        .hasMessageContaining(hint);
  }

  @Test
  void theLongestAndDeepestFormulasWorkAndLongerOnesAreRefused() {
    Tape tape = new Tape();
    int sum =
        Formula.parse("x" + "+x".repeat(FormulaParser.LONGEST / 2 - 1))
            .onto(tape, name -> tape.input(0));
    assertThat(
            Program.of(tape, new int[] {sum, tape.derivative(sum, 0)})
                .evaluator()
                .at(new double[] {2}))
        .containsExactly(2000, 1000);
    assertThat(value("(".repeat(49) + "x" + ")".repeat(49))).isEqualTo(3);
    assertThatThrownBy(() -> Formula.parse("(".repeat(900) + "x"))
        .hasMessageContaining("nested at most");
    assertThatThrownBy(() -> Formula.parse("x+".repeat(1001)))
        .hasMessageContaining("at most 2000 characters");
  }

  @Test
  void noTextEndsInAnythingButAValueOrAFault() {
    List<String> pieces =
        List.of(
            "x", "y", "1", "0", ".", "e", "E9", "%", "+", "-", "*", "/", "^", "**", "(", ")", "(",
            ")", ",", " ", "min(", "log(", "pi", "\"", "\\", "\0", "\uD83D", "٣", "1e-9999", "_");
    SplittableRandom random = new SplittableRandom(1);
    int parsed = 0;
    for (int trial = 0; trial < Integer.getInteger("formulas", 50_000); trial++) {
      String text =
          random
              .ints(random.nextInt(9), 0, pieces.size())
              .mapToObj(pieces::get)
              .collect(Collectors.joining());
      try {
        value(text);
        parsed++;
      } catch (FormulaException fault) {
        assertThat(fault.column()).as(text).isBetween(1, text.length() + 1);
      }
    }
    assertThat(parsed).isGreaterThan(500);
  }

  private static String random(SplittableRandom random, int depth) {
    List<String> shapes =
        List.of(
            "(%s + %s)",
            "(%s - %s)",
            "(%s * %s)",
            "(%s / (2 + (%s)^2))",
            "(1.5 + sin(%s))^cos(%s)",
            "min(%s, %s)",
            "max(%s, %s)",
            "log(1 + (%s)^2)",
            "exp(cos(%s))",
            "sqrt(3 + sin(-%s))");
    return depth == 0
        ? List.of("x", "y", "0.7", "1", "0").get(random.nextInt(5))
        : shapes
            .get(random.nextInt(shapes.size()))
            .formatted(random(random, depth - 1), random(random, depth - 1));
  }

  /** The program is long enough to come in several pieces, and y is held while x varies. */
  @Test
  void compiledValuesMatchTheTreeAndDerivativesMatchCentralDifferences() {
    SplittableRandom random = new SplittableRandom(2);
    List<Formula> formulas =
        Stream.generate(() -> Formula.parse(random(random, 4))).limit(150).toList();
    Tape tape = new Tape();
    int[] roots =
        formulas.stream()
            .mapToInt(formula -> formula.onto(tape, name -> tape.input(name.equals("x") ? 0 : 1)))
            .flatMap(root -> IntStream.of(root, tape.derivative(root, 0)))
            .toArray();
    Program.Evaluator evaluator = new Program(tape, roots, place -> place == 0).evaluator();
    evaluator.at(new double[] {9, -0.37});
    double[] found = evaluator.update(new double[] {0.43, -0.37});
    for (int index = 0; index < formulas.size(); index++) {
      Formula formula = formulas.get(index);
      DoubleUnaryOperator at = x -> formula.value(name -> name.equals("x") ? x : -0.37);
      assertThat(found[2 * index]).isCloseTo(at.applyAsDouble(0.43), within(1e-12));
      assertThat(found[2 * index + 1])
          .isCloseTo(
              (at.applyAsDouble(0.43 + 1e-6) - at.applyAsDouble(0.43 - 1e-6)) / 2e-6, within(1e-7));
    }
  }
}
