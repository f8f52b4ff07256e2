package org.costate.cli;

import java.io.PrintWriter;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.function.BooleanSupplier;
import org.apache.commons.text.WordUtils;
import org.costate.runtime.Cores;
import org.costate.runtime.Progress;
import picocli.CommandLine;

/** Results go to standard output; warnings, progress and timings to standard error. */
record Terminal(PrintWriter out, PrintWriter err, boolean quiet, ProgressDisplay display) {
  private static final int WIDTH = 96;

  static Terminal of(CommandLine command, boolean quiet) {
    return new Terminal(
        command.getOut(),
        command.getErr(),
        quiet,
        new ProgressDisplay(command.getErr(), ProgressDisplay.hasTerminal()));
  }

  /** Does a job on at most this many threads, and shows its progress meanwhile. */
  <T> T perform(int threads, Callable<T> job) {
    try (Progress all = Progress.of("Working")) {
      return quiet ? Cores.use(threads, job) : display.follow(all, () -> Cores.use(threads, job));
    }
  }

  /**
   * Does a job that keeps a journal. At Ctrl-C or after a failure, it says so if work is {@code
   * saved}.
   */
  <T> T resumable(BooleanSupplier saved, Callable<T> job) throws Exception {
    Thread farewell =
        new Thread(
            () -> {
              if (saved.getAsBoolean()) {
                timing(
                    System.lineSeparator()
                        + "Finished work is saved. The same command goes on from there.");
              }
            });
    Runtime.getRuntime().addShutdownHook(farewell);
    T result = job.call();
    Runtime.getRuntime().removeShutdownHook(farewell);
    return result;
  }

  void result(String text) {
    if (!quiet) {
      display.print(out, text);
    }
  }

  void paragraph(String text) {
    result(WordUtils.wrap(text, WIDTH) + System.lineSeparator());
  }

  void warn(String warning) {
    display.print(err, "warning: " + warning);
  }

  void title(String name, String description) {
    paragraph(name + (description.isEmpty() ? "" : ": " + description));
  }

  void error(String problem) {
    display.print(err, "error: " + problem);
  }

  void done(long startedNanos) {
    timing(String.format(Locale.ROOT, "Done in %.1f s.", (System.nanoTime() - startedNanos) / 1e9));
  }

  void timing(String text) {
    if (!quiet) {
      display.print(err, text);
    }
  }
}
