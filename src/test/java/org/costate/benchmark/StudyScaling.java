package org.costate.benchmark;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.costate.core.reader.Source;
import org.costate.files.Charts;
import org.costate.files.Job;
import org.costate.files.Json;
import org.costate.files.ResultKind;
import org.costate.input.keys.Assignment;
import org.costate.runtime.Inputs;
import org.costate.study.StudyRun;
import org.costate.study.Workers;
import org.costate.study.design.StudyBundle;

/** How a study's time changes with its threads and its size, once the code is compiled. */
final class StudyScaling {
  private StudyScaling() {}

  static void print() {
    System.out.println();
    String simulated = "policy-comparison simulation.replications=2000";
    String solved = "too-little-infection points=50000";
    ratio("Two threads over one, run mode (target 1.8)", simulated, 1, simulated, 2);
    ratio("Two threads over one, solve mode (target 1.8)", solved, 1, solved, 2);
    ratio(
        "Ten times the points",
        "too-little-infection points=100000",
        2,
        "too-little-infection points=10000",
        2);
    ratio(
        "Ten times the replications",
        "policy-comparison simulation.replications=1500",
        2,
        "policy-comparison simulation.replications=150",
        2);
    ratio(
        "Ten times the agents",
        "policy-comparison simulation.replications=150 population.size=1e6",
        2,
        "policy-comparison simulation.replications=150",
        2);
  }

  private static void ratio(
      String label, String slow, int slowThreads, String fast, int fastThreads) {
    double above = Double.POSITIVE_INFINITY;
    double below = Double.POSITIVE_INFINITY;
    for (int round = 0; round < 3; round++) {
      above = Math.min(above, seconds(slow, slowThreads));
      below = Math.min(below, seconds(fast, fastThreads));
    }
    System.out.printf(Locale.ROOT, "%-52s %12.2f%n", label, above / below);
  }

  private static double seconds(String settings, int threads) {
    String[] words = settings.split(" ");
    var bundle =
        StudyBundle.gather(
            Source.load(words[0], any -> {}),
            Stream.of(words).skip(1).map(Assignment::parse).toList(),
            Json::text,
            any -> {});
    long start = System.nanoTime();
    try (StudyRun sweep =
        StudyRun.of(
            new Job(ResultKind.STUDY, new Inputs(false)),
            bundle,
            Path.of("target", "benchmark", "study"),
            Optional.empty(),
            true)) {
      sweep.compute(Workers.threads(threads));
      sweep.publish(Charts.Formats.NONE, any -> {});
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return (System.nanoTime() - start) / 1e9;
  }
}
