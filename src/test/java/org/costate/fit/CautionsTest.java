package org.costate.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.costate.fit.report.FitReport;
import org.costate.runtime.InputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each warning comes where it should, and a sound fit has none. */
class CautionsTest {
  private static final String SOUND =
      Fits.SIR
          + """
      set: {population.size: 5000}
      data: {generate: {interval: 0.5, rows: 24}}
      observe: {ill: {of: a * b * count(I), distribution: poisson}}
      values: {a: 0.5, b: 1}
      estimate: {disease.transmissionRate: {from: 0.5, to: 4}, a: {from: 0.1, to: 2}}
      starts: 2
      """;

  @Test
  void aSoundFitHasNoWarning() {
    assertThat(Fits.fitted(SOUND).warnings()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      estimate.a.to=0.45 | highest with a at its bound, 0.45
      estimate.b={from: 0.2, to: 3} | hardly tell a and b apart
      estimate.economy.healthPremium={from: 1, to: 5} | flat in economy.healthPremium
      estimate.disease.transmissionRate.to=1 | outside the 95% predictive band
      estimate.disease.transmissionRate.to=1 | resembles the one before
      estimate.population.initialImmune={from: 0, to: 1} | had no solution at
      """)
  void eachFaultIsNamed(String setting, String words) {
    assertThat(Fits.fitted(SOUND, setting).warnings())
        .anySatisfy(warning -> assertThat(warning).contains(words));
  }

  @Test
  void aSamplerThatIsCutShortSaysSo() {
    FitResult result =
        Fits.fitted(
            SOUND,
            "method=posterior",
            "maxDraws=1000",
            "estimate.b={from: 0.2, to: 3}",
            "estimate.economy.healthPremium={from: 1, to: 5}");
    assertThat(String.join(" ", result.warnings()))
        .contains("stopped at maxDraws", "chains disagree", "nearly flat in economy.healthPremium");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      process=agents | S = 191 at 2 (data.rows:3), which no course
      particles=50 | which none of 50 particles
      population.size=1e8 | Set process to meanField
      """)
  void whatCannotBeComputedIsRefusedWithItsCause(String setting, String words) {
    String impossible =
        Fits.SIR
            + "data: {rows: [[time, S], [1, 170], [2, 191]]}\nobserve: {S: {of: count(S), distribution: exact}}\nprocess: agents\nmethod: evaluate";
    assertThatThrownBy(() -> Fits.fitted(impossible, setting))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(words);
  }

  @ParameterizedTest
  @CsvSource({"197, favor the model with behavior", "0.001, do not decide"})
  void theFindingOnBehaviorFollowsTheTruth(double fear, String words) {
    FitResult result =
        Fits.fitted(
            """
        scenario: activity
        data: {generate: {interval: 7, rows: 12}}
        observe: {cases: {of: 0.01 * new(S -> I), distribution: poisson}}
        estimate: {beta: {from: 0.2, to: 1}}
        starts: 1
        """,
            "parameters.kappa=" + fear);
    assertThat(new FitReport(result).findings())
        .anySatisfy(finding -> assertThat(finding).contains(words));
  }
}
