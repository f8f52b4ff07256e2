package org.costate.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.costate.files.Charts;
import org.costate.files.Job;
import org.costate.files.ResultFolder;
import org.costate.input.TextFile;
import org.costate.input.keys.Assignment;
import org.costate.runtime.InputException;
import org.costate.runtime.Inputs;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of every command that computes something. */
final class CommonOptions {
  private static final int MAX_THREADS = 4096;

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "Where to write the results (default: output/<name>).")
  private @Nullable String out;

  @Option(
      names = "--set",
      paramLabel = "KEY=VALUE",
      description = "Change one key of the scenario; null removes a key or section. Repeatable.")
  private List<String> assignments = new ArrayList<>();

  @Option(names = "--seed", paramLabel = "N", description = "Short for --set simulation.seed=N.")
  private @Nullable String seed;

  @Option(
      names = "--replications",
      paramLabel = "N",
      description = "Short for --set simulation.replications=N.")
  private @Nullable String replications;

  @Option(
      names = "--threads",
      paramLabel = "N",
      description = "How many cores to use (default: all). The results do not depend on it.")
  private int threads = Runtime.getRuntime().availableProcessors();

  @Option(names = "--no-charts", description = "Leave out the charts.")
  private boolean noCharts;

  @Option(names = "--pdf", description = "Save the charts as vector PDF too.")
  private boolean pdf;

  @Option(names = "--quiet", description = "Print only warnings and errors.")
  private boolean quiet;

  List<Assignment> assignments() {
    List<Assignment> all = new ArrayList<>(assignments.stream().map(Assignment::parse).toList());
    if (seed != null) {
      all.add(new Assignment("--seed", "simulation.seed", seed));
    }
    if (replications != null) {
      all.add(new Assignment("--replications", "simulation.replications", replications));
    }
    return all;
  }

  boolean hasFolder() {
    return out != null;
  }

  /** To gather the files of the job that these options change. */
  Inputs inputs() {
    return new Inputs(!assignments().isEmpty());
  }

  Path folder(Job job, String name) throws IOException {
    if (out != null && out.isBlank()) {
      throw new InputException(
          "--out: names no folder. Name one, or write --out . for the current folder.");
    }
    return out == null
        ? job.folderIn(TextFile.pathOf("output"), name)
        : ResultFolder.resolved(TextFile.pathOf(out));
  }

  int threads() {
    if (threads < 1 || threads > MAX_THREADS) {
      throw new InputException(
          "--threads: must be a whole number from 1 to " + MAX_THREADS + ", not " + threads + ".");
    }
    return threads;
  }

  Charts.Formats charts() {
    return noCharts
        ? Charts.Formats.NONE
        : pdf ? Charts.Formats.WITH_PDF : Charts.Formats.PNG_AND_SVG;
  }

  boolean quiet() {
    return quiet;
  }
}
