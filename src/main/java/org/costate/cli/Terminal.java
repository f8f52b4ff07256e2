package org.costate.cli;

import java.io.Console;
import java.io.PrintWriter;
import java.time.Duration;
import java.util.Locale;
import me.tongfei.progressbar.DelegatingProgressBarConsumer;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;
import org.apache.commons.text.WordUtils;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;

/** Results go to standard output; warnings, progress and timings to standard error. */
record Terminal(PrintWriter out, PrintWriter err, boolean quiet, boolean interactive) {
  private static final int WIDTH = 96;
  private static final int BAR_WIDTH = 79;

  static Terminal of(CommandLine command, boolean quiet) {
    return new Terminal(command.getOut(), command.getErr(), quiet, isInteractive());
  }

  void result(String text) {
    if (!quiet) {
      out.println(text);
    }
  }

  void paragraph(String text) {
    result(WordUtils.wrap(text, WIDTH) + System.lineSeparator());
  }

  void warn(String warning) {
    err.println("warning: " + warning);
    err.flush();
  }

  void title(String name, String description) {
    paragraph(name + (description.isEmpty() ? "" : ": " + description));
  }

  void error(String problem) {
    err.println("error: " + problem);
  }

  void done(long startedNanos) {
    timing(String.format(Locale.ROOT, "Done in %.1f s.", (System.nanoTime() - startedNanos) / 1e9));
  }

  void timing(String text) {
    if (!quiet) {
      out.flush();
      err.println(text);
    }
  }

  /** A bar on a terminal, and nothing elsewhere. */
  Progress progress(String task, long done, long steps) {
    return new Progress(
        quiet || !interactive
            ? null
            : new ProgressBarBuilder()
                .setTaskName(task)
                .setInitialMax(steps)
                .startsFrom(done, Duration.ZERO)
                .setStyle(ProgressBarStyle.ASCII)
                .setUpdateIntervalMillis(250)
                // Otherwise a step taken while the bar is being drawn is not shown until the next.
                .continuousUpdate()
                // The library's own console takes over Ctrl-C, which would skip our clean-up.
                .setConsumer(new DelegatingProgressBarConsumer(this::redraw, BAR_WIDTH))
                .build(),
        () -> redraw(" ".repeat(BAR_WIDTH)));
  }

  private void redraw(String line) {
    err.print(line + "\r");
    err.flush();
  }

  /** From Java 22 a console may exist without a terminal, and says so by a method that 17 lacks. */
  @SuppressWarnings("SystemConsoleNull")
  private static boolean isInteractive() {
    Console console = System.console();
    try {
      return console != null
          && (boolean) java.io.Console.class.getMethod("isTerminal").invoke(console);
    } catch (ReflectiveOperationException e) {
      return true;
    }
  }

  record Progress(@Nullable ProgressBar bar, Runnable erase) implements AutoCloseable {
    void step() {
      if (bar != null) {
        bar.step();
      }
    }

    @Override
    public void close() {
      if (bar != null) {
        bar.close();
        erase.run();
      }
    }
  }
}
