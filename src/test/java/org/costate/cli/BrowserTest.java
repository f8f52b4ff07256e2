package org.costate.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.File;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.costate.Scenarios;
import org.costate.core.experiment.ExtraBenchmarks;
import org.costate.core.experiment.Solution;
import org.costate.core.model.Trajectory;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/**
 * Reports as Chromium shows them. A script added to a copy of the page points at its first chart.
 */
@Tag("slow")
@Timeout(120)
class BrowserTest {
  private static final String PROBE =
      """
      <script>
      addEventListener("load", () => {
        const image = document.querySelector("img");
        const box = image.getBoundingClientRect();
        const frame = JSON.parse(image.dataset.chart).layouts[innerWidth > 600 ? 0 : 1][0];
        image.dispatchEvent(new PointerEvent("pointermove", {bubbles: true,
          clientX: box.left + box.width * (frame[0] + frame[2]) / 2,
          clientY: box.top + box.height * (frame[1] + frame[3]) / 2}));
        parent.postMessage(JSON.stringify({
          title: document.querySelector("h1").textContent,
          pointer: document.getElementById("pointer").textContent,
          overflow: Math.max(...[document.documentElement, ...document.querySelectorAll(".scroll")].map(one => one.scrollWidth - one.clientWidth)),
          shrink: Math.min(...[...document.images].map(one => one.width / one.naturalWidth)),
          fetched: performance.getEntriesByType("resource").length}), "*");
      });
      </script>
      """;

  @TempDir Path folder;

  private JsonNode open(int width) throws Exception {
    Optional<Path> browser =
        Stream.of(System.getenv("PATH").split(File.pathSeparator))
            .map(place -> Path.of(place, "chromium"))
            .filter(Files::isExecutable)
            .findFirst();
    Assumptions.assumeTrue(browser.isPresent(), "No chromium on the path.");
    Files.writeString(
        folder.resolve("probe.html"), Files.readString(folder.resolve("report.html")) + PROBE);
    // A window cannot be as narrow as a phone, but a frame can.
    Path page =
        Files.writeString(
            folder.resolve("frame.html"),
            """
        <script>addEventListener("message", event => document.querySelector("pre").textContent = event.data)</script>
        <pre></pre><iframe src="probe.html" style="border:0;width:%dpx;height:800px"></iframe>
        """
                .formatted(width));
    List<String> command =
        new ArrayList<>(
            List.of(
                browser.get().toString(),
                "--headless",
                "--disable-gpu",
                "--disable-quic",
                "--no-first-run",
                "--disable-background-networking",
                "--disable-component-update",
                "--disable-sync",
                "--hide-scrollbars",
                "--virtual-time-budget=10000",
                "--user-data-dir=" + folder.resolve("profile"),
                "--dump-dom",
                page.toUri().toString()));
    if (System.getProperty("user.name").equals("root")) {
      command.add(1, "--no-sandbox");
    }
    Process process =
        new ProcessBuilder(command).redirectError(ProcessBuilder.Redirect.DISCARD).start();
    String dom = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    process.waitFor();
    JsonNode seen =
        JsonMapper.shared()
            .readTree(
                StringUtils.substringBetween(dom, "<pre>", "</pre>")
                    .replace("&lt;", "<")
                    .replace("&gt;", ">"));
    assertThat(seen.get("fetched").intValue()).isZero();
    assertThat(seen.get("overflow").intValue()).isZero();
    assertThat(seen.get("shrink").doubleValue()).isGreaterThan(0.85);
    return seen;
  }

  @Test
  void aRunFitsAPhoneAndADeskAndShowsItsValuesUnderThePointer() throws Exception {
    Session.summary(
        "run prevention-only --replications 5 --set name=<b>x</b> --set population.size=500 --set simulation.horizon=4 --set simulation.sampleInterval=0.5",
        folder);
    Trajectory meanField =
        Solution.lazily(Scenarios.of("prevention-only"), ExtraBenchmarks.NONE).meanField();
    for (int width : new int[] {390, 1200}) {
      JsonNode seen = open(width);
      String pointer = seen.get("pointer").stringValue();
      assertThat(seen.get("title").stringValue()).isEqualTo("<b>x</b>");
      assertThat(pointer.lines().findFirst().orElseThrow()).endsWith(": 2");
      // A line whose nearest point lies elsewhere says where.
      String[] point =
          (StringUtils.substringBetween(pointer, "Mean field: ", "\n") + " at 2").split("%? at ");
      assertThat(Double.parseDouble(point[1])).isCloseTo(2, within(0.02));
      assertThat(Double.parseDouble(point[0]))
          .isCloseTo(
              100 * meanField.prevalenceAt(Double.parseDouble(point[1])), withinPercentage(0.1));
    }
  }

  @Test
  void aMapFitsAPhoneAndIsSmall() throws Exception {
    Session.summary("study better-prophylactic", folder);
    assertThat(open(390).get("pointer").stringValue())
        .contains("Prevention cost", "Initial prevalence");
    assertThat(
            Session.files(folder.resolve("charts")).stream().filter(name -> name.endsWith(".svg")))
        .isNotEmpty()
        .allMatch(name -> folder.resolve("charts/" + name).toFile().length() < 300_000);
  }
}
