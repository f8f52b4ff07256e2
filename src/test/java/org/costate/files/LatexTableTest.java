package org.costate.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** TeX itself says whether the tables compile and fit the page. */
@Tag("slow")
class LatexTableTest {
  @TempDir Path folder;

  @Test
  void anyTableCompilesAndFitsThePage() throws IOException, InterruptedException {
    assumeTrue(
        Stream.of(System.getenv("PATH").split(File.pathSeparator))
            .anyMatch(place -> Files.isExecutable(Path.of(place, "pdflatex"))));
    Table signs =
        new Table("β ≥ R₀", "Größe, ação, Майский, がん, 😷 and \"50% & more\".", "Δ", "[x]");
    IntStream.concat(IntStream.range(32, 0x250), IntStream.range(0x370, 0x400))
        .forEach(code -> signs.add(Character.toString(code), "-1 +/- 2"));
    Table wide =
        new Table(
            "Wide",
            "",
            IntStream.range(0, 14)
                .mapToObj(column -> "Welfare without the policy in group " + column)
                .toArray(String[]::new));
    IntStream.range(0, 70)
        .forEach(
            row ->
                wide.add(
                    IntStream.range(0, 14)
                        .mapToObj(
                            column ->
                                column % 5 == 0
                                    ? "population.groups.0.set.parameters.beta * (1 - care) * (I + A)"
                                    : "-1234.56 +/- 0.78")
                        .toArray(String[]::new)));
    Files.writeString(
        folder.resolve("page.tex"),
        "\\documentclass{article}\\begin{document}\n"
            + LatexTable.of(List.of(signs, wide))
            + "\\end{document}\n");
    Path log = folder.resolve("output");
    int status =
        new ProcessBuilder("pdflatex", "-draftmode", "-interaction=nonstopmode", "page")
            .directory(folder.toFile())
            .redirectErrorStream(true)
            .redirectOutput(log.toFile())
            .start()
            .waitFor();
    assertThat(Files.readAllLines(log, StandardCharsets.ISO_8859_1))
        .filteredOn(line -> line.matches("!.*|Overfull.*|.*too large.*"))
        .isEmpty();
    assertThat(status).isZero();
  }
}
