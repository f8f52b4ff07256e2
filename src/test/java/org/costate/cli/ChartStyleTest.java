package org.costate.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What a user can say about charts, and the files that come with them. */
class ChartStyleTest {
  @TempDir Path folder;

  @Test
  void aChartTakesItsWordsSizeAndScalesFromTheScenarioAndComesWithItsData() throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("own.yaml"),
            """
        disease: {reproductionNumber: 3, infectiousPeriod: 10}
        economy: {healthPremium: 1, discountRate: 5%/365}
        population: {size: 1000, initialPrevalence: 1%}
        simulation: {horizon: 400}
        charts:
          prevalence: {title: "Cases <&> more", y: {label: Ill, scale: log}, width: 500, height: 300}
          nothing: {title: x}
        """);
    Path out = folder.resolve("out");
    Session session = Session.of("solve --pdf --out", out, file);
    assertThat(session.err()).contains("there is no chart \"nothing\"");
    assertThat(out.resolve("charts/prevalence.svg"))
        .content()
        .contains("Cases &lt;&amp;&gt; more", "0 0 500 300");
    try (PDDocument pdf = Loader.loadPDF(out.resolve("charts/prevalence.pdf").toFile())) {
      assertThat(pdf.getPage(0).getMediaBox().getWidth()).isEqualTo(500);
    }
    // With nothing to choose, prevalence settles at 1 - 1/R0.
    double[] drawn =
        StudyFiles.rows(out.resolve("charts/prevalence.csv")).stream()
            .filter(row -> row.get("panel").equals("Ill") && row.get("series").equals("Mean field"))
            .mapToDouble(row -> StudyFiles.number(row, "y"))
            .toArray();
    assertThat(drawn[0]).isCloseTo(0.01, within(1e-12));
    assertThat(drawn[drawn.length - 1]).isCloseTo(2.0 / 3, within(1e-9));
    assertThat(out.resolve("tables.tex")).content().contains("\\begin{tabular}", "66.7\\%");
    byte[] first = Files.readAllBytes(out.resolve("charts/prevalence.pdf"));
    Session.of("solve --pdf --out", out, file);
    assertThat(out.resolve("charts/prevalence.pdf")).hasBinaryContent(first);
  }

  @ParameterizedTest
  @CsvSource({
    "disease.R0=2,reproductionNumber",
    "disease.deathRate=0.1,Declare a model",
    "disease.latentPeriod=3,Declare a model"
  })
  void aKeyThatUsersTryGetsAHint(String setting, String hint) {
    assertThat(Session.of("validate prevention-only --set", setting).err()).contains(hint);
  }
}
