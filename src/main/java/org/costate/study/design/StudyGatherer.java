package org.costate.study.design;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.costate.core.reader.BaseScenario;
import org.costate.core.reader.Draft;
import org.costate.core.reader.Keys;
import org.costate.core.reader.Source;
import org.costate.core.scenario.Attachments;
import org.costate.input.Node;
import org.costate.input.keys.Assignment;
import org.costate.input.keys.Fault;
import org.costate.input.keys.InnerPath;
import org.costate.input.keys.KeyPath;
import org.costate.input.keys.Settings;
import org.costate.input.keys.SettingsReader;
import org.costate.runtime.InputException;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** Finds a study's scenario and files, checks them where they stand, and bundles them. */
record StudyGatherer(Source source, Consumer<String> notice) {
  StudyBundle gather(List<Assignment> assignments, Function<JsonNode, String> writer) {
    Settings settings = Settings.of(StudyKeys.ALL, source.root());
    if (source.isFit()) {
      throw new InputException(
          source.fileName() + ": this is a fit, not a study. Run it with \"costate fit\".");
    }
    if (!source.isStudy() && settings.faults().size() > 1) {
      throw new InputException(
          source.fileName()
              + ": this is not a study, which needs the keys scenario and vary. For a scenario use \"costate run\".");
    }
    List<Node.Entry> overrides = settings.others(assignments);
    SettingsReader in = new SettingsReader(withDraws(settings.withOwn(assignments)));
    Node named = in.get(StudyKeys.SCENARIO);
    if (!in.isSound(StudyKeys.SCENARIO)) {
      in.finish();
    }
    List<Node.Entry> changes =
        in.has(StudyKeys.SET) ? Keys.ALL.changes(in.get(StudyKeys.SET), in) : List.of();
    Map<String, Attachments.File> texts = new LinkedHashMap<>();
    Draft scenario =
        BaseScenario.of(
                source, named, Stream.concat(changes.stream(), overrides.stream()).toList(), notice)
            .reading(files -> recorded(redirected(in, files), texts));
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
              document.path(StudyKeys.DRAWS.path()).asString("").equals(path)
                  || Keys.FILES.stream()
                      .skip(1)
                      .flatMap(key -> scenario.path(key).stream())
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

  /** The draws of a posterior lie in the fit's folder, unless the study names them. */
  private static Settings withDraws(Settings settings) {
    boolean posterior =
        new SettingsReader(settings).get(StudyKeys.DESIGN, Design.Kind.GRID)
            == Design.Kind.POSTERIOR;
    return posterior
            && !settings.has(StudyKeys.DRAWS.path())
            && settings.get(StudyKeys.SCENARIO.path()).orElse(null) instanceof Node.Scalar folder
        ? settings.with(
            StudyKeys.DRAWS.path(),
            new Node.Scalar(
                folder.place(),
                folder
                    .text()
                    .replaceFirst("(^|/)scenario\\.json$|/*$", "/draws.csv")
                    .replaceFirst("^/draws", "draws")))
        : settings;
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
                    draft
                        .path(key)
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
