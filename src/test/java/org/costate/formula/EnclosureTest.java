package org.costate.formula;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class EnclosureTest {
  private static String formula(SplittableRandom random, int depth) {
    if (depth == 0) {
      return List.of("x", "y", "2", "3", "0.5", "(-1)").get(random.nextInt(6));
    }
    List<String> forms =
        List.of(
            "(%s + %s)",
            "(%s - %s)",
            "(%s * %s)",
            "(%s / %s)",
            "(%s ^ %s)",
            "min(%s, %s)",
            "max(%s, %s)",
            "log(%s)",
            "exp(%s)",
            "sqrt(%s)",
            "sin(%s)",
            "cos(%s)",
            "(-%s)");
    return forms
        .get(random.nextInt(forms.size()))
        .formatted(formula(random, depth - 1), formula(random, random.nextInt(depth)));
  }

  @Test
  void everyValueInABoxLiesWithinItsBounds() {
    SplittableRandom random = new SplittableRandom(1);
    int bounded = 0;
    for (int trial = 0; trial < 4000; trial++) {
      Formula formula = Formula.parse(formula(random, 1 + trial % 3));
      Tape tape = new Tape();
      Enclosure.Evaluator bounds =
          new Enclosure(
                  tape,
                  new int[] {formula.onto(tape, name -> tape.input(name.equals("x") ? 0 : 1))})
              .evaluator();
      double[] low = {random.nextDouble(-2, 2), random.nextDouble(-2, 2)};
      double[] high = {low[0] + random.nextDouble(2), low[1] + random.nextDouble(2)};
      bounds.over(low, high);
      for (int point = 0;
          point < 10 && Double.isFinite(bounds.highest(0) - bounds.lowest(0));
          point++) {
        double[] at = {random.nextDouble(low[0], high[0]), random.nextDouble(low[1], high[1])};
        double value = formula.value(name -> at[name.equals("x") ? 0 : 1]);
        double rounding = 1e-12 * (1 + Math.abs(value));
        assertThat(value)
            .as(formula.toString())
            .isBetween(bounds.lowest(0) - rounding, bounds.highest(0) + rounding);
        bounded++;
      }
    }
    assertThat(bounded).isGreaterThan(20_000);
  }
}
