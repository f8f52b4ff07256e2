package org.costate.core.reader;

import java.nio.file.Files;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.costate.core.scenario.Attachments;
import org.costate.input.Node;
import org.costate.input.TextFile;
import org.costate.input.keys.Settings;
import org.costate.runtime.InputException;

/** The scenario that a study or a fit names, with that file's changes. */
public final class BaseScenario {
  private BaseScenario() {}

  /** {@code named} is a path, a result's folder, the name of an example, or the scenario itself. */
  public static Draft of(
      Source source, Node named, List<Node.Entry> changes, Consumer<String> notice) {
    Draft given = given(source, named, notice);
    Draft changed = given.with(changes);
    Set<String> own =
        Keys.FILES.stream()
            .filter(
                key -> changed.settings().get(key.path()).equals(given.settings().get(key.path())))
            .flatMap(key -> given.path(key).stream())
            .map(path -> path.text().strip())
            .collect(Collectors.toSet());
    // A path is relative to the file that it is written in.
    return changed.reading(
        files ->
            (path, told) ->
                (own.contains(path) ? files : Attachments.in(source.folder())).read(path, told));
  }

  private static Draft given(Source source, Node named, Consumer<String> notice) {
    if (!(named instanceof Node.Scalar scalar)) {
      return new Draft(
          Settings.of(Keys.ALL, named), source.stem(), Attachments.in(source.folder()));
    }
    try {
      String inFolder = scalar.text() + "/scenario.json";
      boolean isFolder =
          Files.isRegularFile(source.folder().resolve(TextFile.pathOf(inFolder)))
              && !Examples.all().contains(scalar.text());
      return Draft.of(Source.load(source.folder(), isFolder ? inFolder : scalar.text(), notice));
    } catch (InputException e) {
      throw new InputException(named.place() + ": scenario: " + e.getMessage());
    }
  }
}
