package org.costate.files;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * What a folder can hold. It is told by its files, so that the folders of every release have one.
 */
public enum ResultKind {
  STUDY("study.json", "points.csv"),
  FIT("fit.json", "fitted.csv"),
  RUN("scenario.json", "replications.csv"),
  SOLVE("scenario.json", "trajectory.csv");

  private final String input;
  private final String table;

  ResultKind(String input, String table) {
    this.input = input;
    this.table = table;
  }

  /** Of the result in a folder or, if there is none, of the work that is saved there. */
  static Optional<ResultKind> in(Path folder) throws IOException {
    List<String> written = Manifest.ofPresent(folder).names();
    for (ResultKind kind : values()) {
      if (written.contains(kind.table) || (!kind.isOfScenario() && written.contains(kind.input))) {
        return Optional.of(kind);
      }
    }
    if (!Files.isDirectory(folder.resolve("partial"))) {
      return Optional.empty();
    }
    try (Stream<Path> files = Files.list(folder.resolve("partial"))) {
      return files
          .filter(file -> file.toString().endsWith(".journal"))
          .map(file -> file.endsWith("fit.journal") ? FIT : STUDY)
          .sorted()
          .findFirst();
    }
  }

  /** A run and a solve are two views of one scenario. */
  boolean isOfScenario() {
    return this == RUN || this == SOLVE;
  }

  /** The file from which a result is repeated. */
  String input() {
    return input;
  }

  /** The files that every such result has. */
  List<String> files() {
    return List.of("summary.json", input, table, "report.html", "tables.tex");
  }

  /** The command that makes one. */
  String word() {
    return name().toLowerCase(Locale.ROOT);
  }
}
