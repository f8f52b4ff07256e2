package org.costate.study.design;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.costate.core.reader.Draft;
import org.costate.core.reader.Keys;
import org.costate.core.reader.Source;
import org.costate.core.scenario.Attachments;
import org.costate.input.Syntax;
import org.costate.input.keys.Assignment;
import org.costate.input.keys.Settings;
import org.costate.input.keys.SettingsReader;
import org.costate.runtime.InputException;
import tools.jackson.databind.JsonNode;

/**
 * A study that needs nothing else: all its points are computed from this, on any machine.
 *
 * @param document with the scenario in it and every default filled in
 * @param files the copies of the files that it names
 */
public record StudyBundle(String document, List<Copy> files) {
  public static final String FILE = "study.json";

  /** A file to keep beside the document. */
  public record Copy(String name, Attachments.File file) {
    public String text() {
      return file.text();
    }
  }

  /**
   * Reads and checks a study, and gathers all that it refers to. An assignment goes to the study if
   * the key is one of its own, and otherwise to its scenario.
   */
  public static StudyBundle gather(
      Source source,
      List<Assignment> assignments,
      Function<JsonNode, String> writer,
      Consumer<String> notice) {
    return new StudyGatherer(source, notice).gather(assignments, writer);
  }

  public Study open() {
    Map<String, Attachments.File> byName = new HashMap<>();
    files.forEach(copy -> byName.put(copy.name, copy.file));
    Attachments copies =
        (path, notice) ->
            Optional.ofNullable(byName.get(path))
                .orElseThrow(
                    () ->
                        new InputException(
                            path + ": this file could not be read when the study began."));
    SettingsReader in =
        new SettingsReader(Settings.of(StudyKeys.ALL, Syntax.ofOwn(FILE, document)));
    Draft scenario =
        new Draft(
            Settings.of(Keys.ALL, in.get(StudyKeys.SCENARIO)),
            in.get(StudyKeys.NAME),
            StudyGatherer.redirected(in, copies));
    return new StudyReader(in).read("", scenario, this);
  }

  /** The document first, then each file's name and text. */
  public List<String> parts() {
    return Stream.concat(
            Stream.of(document), files.stream().flatMap(copy -> Stream.of(copy.name, copy.text())))
        .toList();
  }

  public static StudyBundle ofParts(List<String> parts) {
    return new StudyBundle(
        parts.get(0),
        IntStream.range(0, parts.size() / 2)
            .mapToObj(
                file ->
                    new Copy(
                        parts.get(2 * file + 1),
                        new Attachments.File(parts.get(2 * file + 1), parts.get(2 * file + 2))))
            .toList());
  }
}
