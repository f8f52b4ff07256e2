package org.costate.scenario;

import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.function.Consumer;

/** A scenario as written, which can still be changed key by key before it is checked. */
public final class Draft {
  private final Settings settings;
  private final String defaultName;

  private final Path folder;

  private Draft(Settings settings, String defaultName, Path folder) {
    this.folder = folder;
    this.settings = settings;
    this.defaultName = defaultName;
  }

  /**
   * Reads a file or, if there is none of that name, the built-in example. What had to be guessed
   * about the file, and is no part of the scenario, is told to {@code notice}.
   */
  public static Draft load(String fileOrExample, Consumer<String> notice) {
    Path file = pathOf(fileOrExample);
    if (!Files.isRegularFile(file) && Examples.names().contains(fileOrExample)) {
      return parse(fileOrExample + ".json", Examples.text(fileOrExample));
    }
    if (Files.notExists(file)) {
      throw new InputException(
          fileOrExample
              + ": no such file or example."
              + Spelling.suggestion(stem(fileOrExample), Examples.names())
              + " \"costate examples\" lists the examples.");
    }
    return parse(fileOrExample, TextFile.read(file, Syntax.MAX_MEGABYTES, notice));
  }

  /** Reads JSON or YAML text; {@code fileName} tells which, and appears in errors. */
  public static Draft parse(String fileName, String text) {
    return new Draft(
        Settings.of(Keys.ALL, Syntax.ofFile(fileName, text)),
        stem(fileName),
        pathOf(fileName).resolveSibling(""));
  }

  public static Path pathOf(String text) {
    try {
      return Path.of(text);
    } catch (InvalidPathException e) {
      throw new InputException(
          text
              + ": this system cannot use that path. Set a UTF-8 locale (LC_ALL=C.UTF-8) or rename it.");
    }
  }

  private static String stem(String fileName) {
    return fileName.replaceAll(".*[/\\\\]", "").replaceAll("(?i)\\.(json|ya?ml)$", "");
  }

  /** Applies {@code key.path=value}, as {@code --set} does. */
  public Draft set(String assignment) {
    int equals = assignment.indexOf('=');
    if (equals < 1) {
      throw new InputException(
          "--set "
              + Spelling.shorten(assignment)
              + ": expected key.path=value, as in treatment.cost=5.");
    }
    return set("--set", assignment.substring(0, equals), assignment.substring(equals + 1));
  }

  /** Sets one key; errors name {@code option} as its source. */
  public Draft set(String option, String key, String value) {
    return new Draft(settings.with(key, Syntax.ofOption(option, value)), defaultName, folder);
  }

  /** Throws an {@link InputException} with every fault, if there is any. */
  public Scenario check() {
    return new ScenarioReader(new Reading(settings)).read(defaultName, folder);
  }
}
