package org.costate.papers.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.IntStream;
import org.costate.Scenarios;
import org.costate.chart.Axis;
import org.costate.chart.Figure;
import org.costate.chart.Mark;
import org.costate.core.experiment.ExtraBenchmarks;
import org.costate.core.experiment.Solution;
import org.costate.papers.solution.ContactsSolution;
import org.costate.papers.solution.SisSolution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PaperFiguresTest {
  /** The paper's steady states B and A are at 1/567 and 1/27 in all three examples. */
  @ParameterizedTest
  @ValueSource(strings = {"weak-treatment", "prevention-and-treatment", "skiba-point"})
  void theCandidatesAreDrawnAsFarAsTheirSteadyStates(String example) {
    var solution = (SisSolution) Solution.of(Scenarios.of(example), ExtraBenchmarks.NONE);
    Axis prevalence = Axis.percent("Prevalence").logarithmic(1e-4, 1);
    assertThat(
            List.of(
                new PathFigures(solution, null).spirals(true).orElseThrow(),
                new CostateFigures(solution, prevalence).values().orElseThrow()))
        .allMatch(figure -> figure.x().from() < 1.0 / 567 && figure.x().to() > 1.0 / 27);
  }

  /** The premium is where a root of the paper's (A.2) and (A.7), linearized in SciPy, is -1. */
  @Test
  void theBifurcationShowsWhereTheHighStateTurnsExplosive() {
    var solution =
        (ContactsSolution)
            Solution.of(
                Scenarios.of("contacts-sis", "disease.demography=additive"), ExtraBenchmarks.NONE);
    Figure figure = new SteadyStateFigures(solution.equilibria()).all().get(1);
    Mark.Line saddle = (Mark.Line) figure.panels().get(0).marks().get(0);
    int last =
        IntStream.range(0, saddle.y().length)
            .filter(i -> Double.isFinite(saddle.y()[i]))
            .max()
            .orElseThrow();
    assertThat(saddle.x()[last]).isCloseTo(31.0598, within(0.001)).isLessThan(figure.x().to());
  }
}
