package org.costate.study.design;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.costate.input.Node;
import org.costate.input.keys.Assignment;
import org.costate.input.keys.Fault;
import org.costate.input.keys.InnerPath;
import org.costate.input.keys.Key;
import org.costate.input.keys.KeyPath;
import org.costate.input.keys.Settings;
import org.costate.input.keys.SettingsReader;
import org.costate.runtime.InputException;
import org.costate.scenario.Attachments;
import org.costate.scenario.keys.Keys;
import org.costate.scenario.reader.Draft;
import org.costate.scenario.reader.Source;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** Finds a study's scenario and files, checks them where they stand, and bundles them. */
record StudyGatherer(Source source, Consumer<String> notice) {
  StudyBundle gather(List<Assignment> assignments, Function<JsonNode, String> writer) {
    Settings settings = Settings.of(StudyKeys.ALL, source.root());
    if (!source.isStudy() && settings.faults().size() > 1) {
      throw new InputException(
          source.fileName()
              + ": this is not a study, which needs the keys scenario and vary. For a scenario use \"costate run\".");
    }
    List<Node.Entry> overrides = new ArrayList<>();
    for (Assignment assignment : assignments) {
      if (isOwn(assignment.key())) {
        settings = settings.with(assignment.key(), assignment.entry().value());
      } else {
        overrides.add(assignment.entry());
      }
    }
    SettingsReader in = new SettingsReader(settings);
    Node named = in.get(StudyKeys.SCENARIO);
    if (!in.isSound(StudyKeys.SCENARIO)) {
      in.finish();
    }
    List<Node.Entry> changes =
        in.has(StudyKeys.SET) ? Keys.ALL.changes(in.get(StudyKeys.SET), in) : List.of();
    Map<String, Attachments.File> texts = new LinkedHashMap<>();
    Draft given = scenario(named);
    Draft changed = given.with(changes).with(overrides);
    Draft scenario =
        changed.reading(files -> recorded(redirected(in, whereWritten(given, changed)), texts));
    Study study = new StudyReader(in).read(source.stem(), scenario, new StudyBundle("", List.of()));
    refuseVaried(overrides, study.design());
    study.typical();
    findFiles(study);

    ObjectNode document = in.document();
    document.remove(List.of(StudyKeys.SET.path(), StudyKeys.FILES.path()));
    document.set(StudyKeys.SCENARIO.path(), scenario.settings().written());
    List<StudyBundle.Copy> copies = new ArrayList<>();
    texts.forEach(
        (path, file) -> {
          boolean table =
              Keys.FILES.stream()
                  .skip(1)
                  .flatMap(key -> path(scenario, key).stream())
                  .anyMatch(written -> written.text().strip().equals(path));
          // An adjacency list may be known by its ending alone.
          String ending = file.name().matches("(?i).*\\.adj(list)?(\\.gz)?") ? ".adjlist" : ".txt";
          copies.add(
              new StudyBundle.Copy(
                  (table ? "table-" : "network-") + (copies.size() + 1) + ending, file));
          document
              .withObjectProperty(StudyKeys.FILES.path())
              .put(path, copies.get(copies.size() - 1).name());
        });
    return new StudyBundle(writer.apply(document), copies);
  }

  private static boolean isOwn(String key) {
    return StudyKeys.ALL.find(key).isPresent() || StudyKeys.ALL.around(key).isPresent();
  }

  private Draft scenario(Node named) {
    if (named instanceof Node.Scalar scalar) {
      try {
        return Draft.of(Source.load(source.folder(), scalar.text(), notice));
      } catch (InputException e) {
        throw new InputException(named.place() + ": scenario: " + e.getMessage());
      }
    }
    return new Draft(Settings.of(Keys.ALL, named), source.stem(), Attachments.in(source.folder()));
  }

  /** A path is relative to the file that it is written in: the scenario, or else the study. */
  private Attachments whereWritten(Draft given, Draft changed) {
    Set<String> own =
        Keys.FILES.stream()
            .filter(
                key -> changed.settings().get(key.path()).equals(given.settings().get(key.path())))
            .flatMap(key -> path(given, key).stream())
            .map(path -> path.text().strip())
            .collect(Collectors.toSet());
    return (path, told) ->
        (own.contains(path) ? given.attachments() : Attachments.in(source.folder()))
            .read(path, told);
  }

  private static Optional<Node.Scalar> path(Draft draft, Key<?> key) {
    return draft
        .settings()
        .get(key.path())
        .filter(Node.Scalar.class::isInstance)
        .map(Node.Scalar.class::cast);
  }

  /** Reads the copies that the study's {@code files} name in place of the originals. */
  static Attachments redirected(SettingsReader in, Attachments files) {
    List<Node.Entry> copies =
        in.has(StudyKeys.FILES) ? ((Node.Mapping) in.get(StudyKeys.FILES)).entries() : List.of();
    Map<String, String> names = new HashMap<>();
    copies.forEach(
        copy -> names.put(copy.key(), in.value("files", Keys.NETWORK_PATH.form(), copy.value())));
    return (path, told) -> files.read(names.getOrDefault(path, path), told);
  }

  /** Each file is read once, however many points name it. */
  private Attachments recorded(Attachments files, Map<String, Attachments.File> read) {
    return (path, told) -> read.computeIfAbsent(path, any -> files.read(path, notice));
  }

  /** Reads every file that any level names, so that a missing one stops the study at once. */
  private static void findFiles(Study study) {
    Stream<Draft> levels =
        study.design().factors().stream()
            .filter(Factor.Listed.class::isInstance)
            .flatMap(factor -> ((Factor.Listed) factor).levels().stream())
            .map(level -> study.at(0).with(level.settings()));
    levels.forEach(
        draft ->
            Keys.FILES.forEach(
                key ->
                    path(draft, key)
                        .ifPresent(
                            path -> {
                              try {
                                draft.attachments().read(path.text().strip(), any -> {});
                              } catch (InputException e) {
                                throw new InputException(
                                    path.place() + ": " + key.path() + ": " + e.getMessage());
                              }
                            })));
  }

  private static void refuseVaried(List<Node.Entry> overrides, Design design) {
    for (Node.Entry override : overrides) {
      for (Factor factor : design.factors()) {
        if (InnerPath.after(factor.name(), KeyPath.dotted(override.key())).isPresent()) {
          throw Fault.all(
              List.of(
                  new Fault(
                      override.value().place(),
                      override.key(),
                      "the study varies this key. To fix it, use --set 'vary."
                          + factor.name()
                          + "=[value]'.")));
        }
      }
    }
  }
}
