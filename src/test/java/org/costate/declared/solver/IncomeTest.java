package org.costate.declared.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.costate.core.reader.Draft;
import org.costate.declared.model.Declared;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** A constant in every payoff adds its annuity to welfare and values, and changes nothing else. */
class IncomeTest {
  private static final double RATE = 0.01;
  private static final double END = 200;

  private static Search.Candidate solve(Viewpoint viewpoint, double income, double unit) {
    Declared economy =
        (Declared)
            Draft.parse(
                    "a.yaml",
                    """
        model: declared
        parameters: {income: %s, unit: %s}
        states:
          S: {payoff: income - unit * 0.2 * care^2}
          E: {payoff: income, infected: true}
          I: {payoff: income - unit, infected: true}
          R: {payoff: income}
        choices: {care: {states: [S]}}
        transitions:
          - {from: S, to: E, rate: 0.4 * (1 - care) * I}
          - {from: E, to: I, rate: 50}
          - {from: I, to: R, rate: 0.2}
        economy: {discountRate: %s, endsAt: %s}
        population: {size: 1000, initial: {S: rest, I: 0.001}}
        """
                        .formatted(income, unit, RATE, END))
                .check()
                .economy();
    return new Search(new Equations(economy), viewpoint, 0, new double[] {0.999, 0, 0.001, 0}, END)
        .near(time -> new double[1]);
  }

  @ParameterizedTest
  @EnumSource(Viewpoint.class)
  void neitherAnIncomeNorTheUnitOfMoneyChangesTheAccuracy(Viewpoint viewpoint) {
    Search.Candidate plain = solve(viewpoint, 0, 1);
    Search.Candidate rich = solve(viewpoint, 1e8, 100);
    double annuity = -Math.expm1(-RATE * END) / RATE;
    assertThat(rich.isAccurate()).isTrue();
    assertThat(plain.stake()).isCloseTo(-plain.path().welfare(), within(1e-9));
    assertThat(rich.stake() / 100).isCloseTo(plain.stake(), within(0.1 * plain.stake()));
    assertThat((rich.path().welfare() - 1e8 * annuity) / 100)
        .isCloseTo(plain.path().welfare(), within(Search.TOLERANCE * plain.stake()));
    assertThat(
            (rich.path().valuesAt(0)[0]
                    - 1e8 * (viewpoint == Viewpoint.STATIC ? 1 / RATE : annuity))
                / 100)
        .isCloseTo(plain.path().valuesAt(0)[0], within(1e-3));
  }
}
