package org.costate.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

class TerminalTest {
  /** The bar is drawn on a thread of its own, where a missing class would pass unnoticed. */
  @Test
  @Timeout(30)
  void theBarShowsTheShareDoneAndTheTimeLeft() throws InterruptedException {
    StringWriter text = new StringWriter();
    Terminal terminal =
        new Terminal(new PrintWriter(new StringWriter()), new PrintWriter(text), false, true);
    try (Terminal.Progress progress = terminal.progress("Computing", 2, 10)) {
      IntStream.range(0, 3).forEach(step -> progress.step());
      while (!text.toString().contains("50%")) {
        Thread.sleep(10);
      }
    }
    assertThat(text.toString())
        .containsPattern("Computing +50% .* 5/10 \\(\\d:\\d\\d:\\d\\d / \\d:\\d\\d:\\d\\d\\)");
  }
}
