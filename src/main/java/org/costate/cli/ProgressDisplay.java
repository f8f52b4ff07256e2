package org.costate.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Timer;
import java.util.TimerTask;
import java.util.function.Supplier;
import org.apache.commons.lang3.StringUtils;
import org.costate.files.Format;
import org.costate.runtime.Progress;

/**
 * Shows how far a job has come: as one line redrawn on a terminal, and as occasional lines in a
 * log.
 */
final class ProgressDisplay {
  private static final int BAR = 20;
  private static final double FIRST_ON_TERMINAL = 1;
  private static final double FIRST_IN_LOG = 5;
  private static final double LONGEST_SILENCE = 300;

  private final PrintWriter err;
  private final boolean terminal;
  private double nextLine;
  private int drawn;

  ProgressDisplay(PrintWriter err, boolean terminal) {
    this.err = err;
    this.terminal = terminal;
    nextLine = terminal ? FIRST_ON_TERMINAL : FIRST_IN_LOG;
  }

  /**
   * Whether standard error is a terminal. Java's console speaks only for standard input and output.
   */
  @SuppressWarnings("SystemConsoleNull")
  static boolean hasTerminal() {
    String told = System.getProperty("costate.terminal");
    if (told != null) {
      return Boolean.parseBoolean(told);
    }
    try {
      return Files.readSymbolicLink(Path.of("/proc/self/fd/2"))
          .toString()
          .matches("/dev/(pts|tty).*");
    } catch (IOException | UnsupportedOperationException e) {
      return System.console() != null;
    }
  }

  /** Runs the job that {@code progress} describes, and looks at it from a thread of its own. */
  <T> T follow(Progress progress, Supplier<T> job) {
    long start = System.nanoTime();
    Timer timer = new Timer("costate-progress", true);
    timer.schedule(
        new TimerTask() {
          @Override
          public void run() {
            show(progress.status(), (System.nanoTime() - start) / 1e9);
          }
        },
        250,
        250);
    try {
      return job.get();
    } finally {
      timer.cancel();
      stop();
    }
  }

  private synchronized void stop() {
    nextLine = Double.POSITIVE_INFINITY;
    erase();
  }

  /** The lines of a log come ever more rarely, as the {@code seconds} since the start grow. */
  synchronized void show(Progress.Status status, double seconds) {
    if (seconds < nextLine) {
      return;
    }
    if (terminal) {
      int filled = (int) (BAR * status.share());
      String line =
          (Double.isNaN(status.share())
                  ? ""
                  : "[" + "=".repeat(filled) + " ".repeat(BAR - filled) + "] ")
              + words(status);
      // A longer line would wrap, and could not be drawn over.
      line = StringUtils.left(line, 79);
      err.print(StringUtils.rightPad(line, drawn) + "\r");
      drawn = line.length();
    } else {
      err.println("progress: " + words(status));
      nextLine = seconds + Math.min(LONGEST_SILENCE, seconds);
    }
    err.flush();
  }

  private static String words(Progress.Status status) {
    boolean estimated = status.seconds() >= 0.5 && Double.isFinite(status.secondsLeft());
    return status.name()
        + ": "
        + (Double.isNaN(status.share()) ? "" : (int) (100 * status.share()) + "%, ")
        + (estimated
            ? "about " + Format.duration(status.secondsLeft()) + " left"
            : Format.duration(status.seconds()) + " so far");
  }

  /** Prints a line without mixing it up with the bar. */
  synchronized void print(PrintWriter to, String line) {
    erase();
    to.println(line);
    to.flush();
  }

  private void erase() {
    if (drawn > 0) {
      err.print(" ".repeat(drawn) + "\r");
      err.flush();
      drawn = 0;
    }
  }
}
