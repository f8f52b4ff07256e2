package org.costate.numerics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RootsTest {
  @ParameterizedTest
  @ValueSource(doubles = {1e-290, 1e-200, 1e-100, 1e-59, 1, 1e200})
  void theScaleOfAFunctionDoesNotMatter(double scale) {
    assertThat(Roots.between(x -> scale * (x * x - 2), 0, 5))
        .isCloseTo(Math.sqrt(2), within(1e-13));
    assertThat(Roots.betweenPositive(x -> scale * Math.log(x / 3), 1e-200, 1e9))
        .isCloseTo(3, within(1e-13));
    assertThatThrownBy(() -> Roots.between(x -> scale * (x + 1), 0, 5))
        .isInstanceOf(ConvergenceException.class);
  }
}
