package org.costate.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;
import org.costate.runtime.Progress;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

class TerminalTest {
  private final StringWriter text = new StringWriter();

  /**
   * The display reads the work from a thread of its own, so the job waits until it has been seen.
   */
  @Test
  @Timeout(30)
  void theBarShowsAStepThatIsStillUnderWay() {
    PrintWriter err = new PrintWriter(text);
    new Terminal(new PrintWriter(new StringWriter()), err, false, new ProgressDisplay(err, true))
        .perform(
            1,
            () -> {
              try (Progress progress = Progress.of("Computing", 2, 10)) {
                progress.advance();
                return Progress.step(
                    "Inner",
                    () -> 0.5,
                    () -> {
                      while (!text.toString().contains("left")) {
                        LockSupport.parkNanos(10_000_000);
                      }
                      return 0;
                    });
              }
            });
    assertThat(text.toString())
        .containsPattern("\\[={7} {13}] Computing: 35%, about \\d+ seconds left")
        .endsWith(" \r");
  }

  @Test
  void aLogGetsLinesEverMoreRarely() {
    ProgressDisplay display = new ProgressDisplay(new PrintWriter(text), false);
    IntStream.range(0, 100)
        .forEach(
            second ->
                display.show(
                    new Progress.Status("Simulating", second / 100.0, second, 100 - second),
                    second));
    assertThat(text.toString().lines())
        .hasSize(5)
        .startsWith("progress: Simulating: 5%, about 95 seconds left")
        .endsWith("progress: Simulating: 80%, about 20 seconds left");
  }

  @Test
  void workOfUnknownLengthShowsItsTime() {
    new ProgressDisplay(new PrintWriter(text), false)
        .show(new Progress.Status("Solving", Double.NaN, 7, Double.NaN), 7);
    assertThat(text.toString()).startsWith("progress: Solving: 7 seconds so far");
  }
}
