package org.costate.core.reader;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.costate.input.Node;
import org.costate.input.Spelling;
import org.costate.input.Syntax;
import org.costate.input.TextFile;
import org.costate.input.keys.Settings;
import org.costate.input.keys.SettingsReader;
import org.costate.runtime.InputException;

/** A file or a built-in example, parsed but not yet read as a scenario, a study or a fit. */
public final class Source {
  private static final Pattern CHECKPOINT =
      Pattern.compile("\\{\\s*\"format\": \"costate-checkpoint\"");
  private final String fileName;
  private final Path folder;
  private final Node root;
  private final String notes;

  private Source(String fileName, Path folder, String text) {
    this.folder = folder;
    this.fileName = fileName;
    root = Syntax.ofFile(fileName, text);
    notes =
        text.lines()
            .takeWhile(line -> line.startsWith("//") || line.startsWith("#"))
            .map(line -> line.replaceFirst("^[/#]+", "").strip())
            .collect(Collectors.joining(" "));
  }

  /**
   * Reads a file or, if there is none of that name, the built-in example. What had to be guessed
   * about the file, and is no part of its content, is told to {@code notice}.
   */
  public static Source load(String fileOrExample, Consumer<String> notice) {
    return load(Path.of(""), fileOrExample, notice);
  }

  public static Source load(Path folder, String fileOrExample, Consumer<String> notice) {
    if (Examples.all().contains(fileOrExample)
        && !Files.isRegularFile(folder.resolve(fileOrExample))) {
      return example(fileOrExample);
    }
    Path file = folder.resolve(TextFile.pathOf(fileOrExample));
    if (Files.notExists(file)) {
      throw new InputException(
          file
              + ": no such file or example."
              + Spelling.suggestion(stem(fileOrExample), Examples.all())
              + " \"costate examples\" lists the examples.");
    }
    String text = TextFile.read(file, Syntax.MAX_MEGABYTES, notice);
    if (CHECKPOINT.matcher(text).lookingAt()) {
      throw new InputException(
          file
              + ": this is a checkpoint. To continue it, end its name in .checkpoint and give it to \"costate run\".");
    }
    return parse(file.toString(), text);
  }

  /** Reads JSON or YAML text; {@code fileName} tells which, and appears in errors. */
  public static Source parse(String fileName, String text) {
    return new Source(fileName, TextFile.pathOf(fileName).resolveSibling(""), text);
  }

  /** The built-in one, whatever files there are. */
  public static Source example(String name) {
    return new Source(name + ".json", Path.of(""), Examples.text(name));
  }

  private static String stem(String fileName) {
    return fileName.replaceAll(".*[/\\\\]", "").replaceAll("(?i)\\.(json|ya?ml)$", "");
  }

  /** Whether it has a key that only a study has. */
  public boolean isStudy() {
    return !isFit() && hasAny("scenario", "vary");
  }

  /** Whether it has a key that only a fit has. */
  public boolean isFit() {
    return hasAny("observe", "estimate") || (hasAny("data") && hasAny("scenario"));
  }

  private boolean hasAny(String... keys) {
    return root instanceof Node.Mapping mapping
        && mapping.entries().stream()
            .anyMatch(entry -> List.of(keys).contains(Spelling.plain(entry.key())));
  }

  /** As written; empty if there is none. */
  public String description() {
    Node written =
        root instanceof Node.Mapping mapping
            ? new Node.Mapping(
                root.place(),
                mapping.entries().stream()
                    .filter(entry -> Spelling.plain(entry.key()).equals(Keys.DESCRIPTION.path()))
                    .toList())
            : root;
    return new SettingsReader(Settings.of(Keys.ALL, written)).get(Keys.DESCRIPTION, "");
  }

  /** The comment at the top of the file. */
  public String notes() {
    return notes;
  }

  public Node root() {
    return root;
  }

  public String fileName() {
    return fileName;
  }

  public String stem() {
    return stem(fileName);
  }

  public Path folder() {
    return folder;
  }
}
