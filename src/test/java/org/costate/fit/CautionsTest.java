package org.costate.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.costate.fit.report.FitReport;
import org.costate.runtime.InputException;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each warning comes where it should, and a sound fit has none. */
@Tag("slow")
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

  /** Three of fourteen are not too many in any one series. */
  @Test
  void observationsOutsideTheBandAreCountedOverAllSeries() {
    String rows =
        IntStream.rangeClosed(1, 14)
            .mapToObj(time -> "[" + time + (time % 4 == 0 ? ", 203" : ", 200").repeat(4) + "]")
            .collect(Collectors.joining(", "));
    String observe =
        Stream.of("a", "b", "c", "d")
            .map(
                name ->
                    name + ": {of: count(S) + count(I) + count(R), distribution: normal, sd: 1}")
            .collect(Collectors.joining(", "));
    assertThat(
            Fits.fitted(
                    Fits.SIR
                        + "data: {rows: [[time, a, b, c, d], "
                        + rows
                        + "]}\nobserve: {"
                        + observe
                        + "}\nmethod: evaluate")
                .warnings())
        .singleElement()
        .asString()
        .startsWith("12 of the 56 observations");
  }

  /**
   * Where all are treated, only the sum of the two rates counts. At the higher cost the likelihood
   * jumps where treatment stops.
   */
  @ParameterizedTest
  @CsvSource({"0, maximumLikelihood", "0.3, maximumLikelihood", "0, posterior"})
  void aRidgeNamesItsOwnParameters(double cost, String method) {
    FitResult result =
        Fits.fitted(
            Fits.SIR
                + """
        set: {population.size: 5000, treatment: {efficacy: 0.2, cost: %s}}
        data: {generate: {interval: 1, rows: 12}}
        observe: {ill: {of: count(I), distribution: poisson}}
        estimate: {disease.transmissionRate: {from: 0.5, to: 4}, disease.recoveryRate: {from: 0.1, to: 2}, treatment.efficacy: {from: 0.01, to: 2}}
        starts: 2
        maxDraws: 4000
        """
                    .formatted(cost),
            "method=" + method);
    assertThat(result.warnings())
        .filteredOn(
            warning -> warning.contains("hardly tell") || warning.contains("separate peaks"))
        .singleElement()
        .asString()
        .contains("tell disease.recoveryRate and treatment.efficacy apart");
  }

  @Test
  void aKeyThatAnEventChangesIsNamed() {
    assertThat(
            Fits.of(
                    SOUND,
                    "observe.ill.of=a * b * disease.recoveryRate * count(I)",
                    "events=[{time: 2, set: {disease.recoveryRate: 1}}]")
                .warnings())
        .singleElement()
        .asString()
        .contains("disease.recoveryRate has the scenario's own value");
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
