package org.costate.papers.sis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.costate.Economies;
import org.costate.papers.sis.ComparativeStatics.Effect;
import org.costate.papers.sis.ComparativeStatics.Parameter;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ComparativeStaticsTest {
  private static Effect effect(boolean social, Parameter parameter) {
    return ComparativeStatics.of(Economies.preventionOnly()).stream()
        .filter(effect -> effect.social() == social && effect.parameter() == parameter)
        .findFirst()
        .orElseThrow();
  }

  @ParameterizedTest
  @CsvSource({
    "true, RECOVERY_RATE, -1, 0, 1", "false, RECOVERY_RATE, -1, 1, 0",
    "true, TRANSMISSION_RATE, 1, -1, -1", "false, TRANSMISSION_RATE, 1, -1, 1",
    "true, HEALTH_PREMIUM, 1, -1, 0", "false, HEALTH_PREMIUM, 1, -1, 0",
    "true, PREVENTION_COST, -1, 1, -1", "false, PREVENTION_COST, -1, 1, -1"
  })
  void signsMatchThePreventionPapersTable(
      boolean social, Parameter parameter, double prevention, double prevalence, double welfare) {
    Effect effect = effect(social, parameter);
    assertThat(Math.signum(effect.prevention())).isEqualTo(prevention);
    assertThat(Math.signum(effect.prevalence())).isEqualTo(prevalence);
    assertThat(Math.signum(effect.welfare())).isEqualTo(welfare);
  }

  @Test
  void sizesMatchTheDerivativesOfTheClosedForms() {
    assertThat(effect(false, Parameter.RECOVERY_RATE).prevalence())
        .isCloseTo(0.3 / (1.2 * 0.7), within(1e-8));
    // I = c(ρ + γ)/(βω − (β + ε)c), at ε = 0.
    assertThat(effect(false, Parameter.LEAK_RATE).prevalence())
        .isCloseTo(0.09 * 0.45 / (0.84 * 0.84), within(1e-7));
  }
}
