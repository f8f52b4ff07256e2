package org.costate.files;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.costate.input.Names;
import org.costate.input.TextFile;
import org.costate.runtime.InputException;
import org.costate.runtime.Inputs;
import tools.jackson.core.JacksonException;
import tools.jackson.core.JsonParser;
import tools.jackson.core.ObjectReadContext;
import tools.jackson.core.json.JsonFactory;

/** What is about to write a result. It says which folder that may take, and which by default. */
public record Job(ResultKind kind, Inputs inputs) {
  /** The tables that only some results have. Which of them is known only after the work. */
  private static final List<String> OCCASIONAL =
      Stream.of(
              "agents",
              "balancing-tax",
              "draws",
              "equilibria",
              "events",
              "finite",
              "groups",
              "paths",
              "policy",
              "profiles",
              "second-best",
              "shadow-costs",
              "sunspot",
              "values")
          .map(name -> name + ".csv")
          .toList();

  /** Refuses a folder with a result that this job may not replace. */
  void refuseOthers(Path target) throws IOException {
    ResultKind held = ResultKind.in(target).orElse(kind);
    if (held != kind && !(held.isOfScenario() && kind.isOfScenario())) {
      throw new InputException(
          "%s: this folder holds a %s, which a %s will not replace. Choose another folder with --out, or remove this one."
              .formatted(target, held.word(), kind.word()));
    }
    Optional<Path> input = inputIn(target);
    if (input.isPresent() && !repeats(target)) {
      throw new InputException(
          input.get()
              + ": this input is part of the result that the job would replace. Choose another folder with --out.");
    }
  }

  /**
   * The names that it needs free: those that it will write, and those of its inputs that it may.
   */
  List<String> needs(Path target, Collection<String> more) {
    return Stream.of(
            kind.files().stream(),
            more.stream(),
            OCCASIONAL.stream().filter(name -> inputs.include(target.resolve(name))))
        .flatMap(names -> names)
        .toList();
  }

  private Optional<Path> inputIn(Path folder) throws IOException {
    return Manifest.ofPresent(folder).names().stream()
        .map(folder::resolve)
        .filter(inputs::include)
        .findFirst();
  }

  private boolean repeats(Path folder) throws IOException {
    return inputs.repeat(folder.resolve(kind.input())) && suits(folder);
  }

  /** A run solves the benchmarks too, so it can take a solve's place unasked. */
  private boolean suits(Path folder) throws IOException {
    ResultKind held = ResultKind.in(folder).orElse(kind);
    return held == kind || (held == ResultKind.SOLVE && kind == ResultKind.RUN);
  }

  /**
   * The default folder for a name. It gains a code if another name has the usual one, the command's
   * word if another kind of result has it, and a number if it holds the job's input.
   */
  public Path folderIn(Path parent, String name) throws IOException {
    Path usual = parent.resolve(TextFile.pathOf(Names.folder(name)));
    Path coded =
        with(
            usual,
            HexFormat.of()
                .formatHex(Manifest.sha256().digest(name.getBytes(StandardCharsets.UTF_8)), 0, 3));
    Path named = Files.exists(coded) || !isOpenTo(name, usual) ? coded : usual;
    Path apart = with(named, kind.word());
    boolean settledApart = ResultKind.in(apart).isPresent() && isOpenTo(name, apart);
    Path first = suits(named) && !settledApart ? named : apart;
    Path chosen = null;
    for (int number = 1; ; number++) {
      Path folder = number == 1 ? first : with(first, Integer.toString(number));
      if (inputIn(folder).isPresent()) {
        if (repeats(folder) && isOpenTo(name, folder)) {
          return folder;
        }
        // The earlier folders hold the results that this input came from.
        chosen = null;
      } else if (chosen == null && suits(folder) && isOpenTo(name, folder)) {
        chosen = folder;
      }
      if (chosen != null && !Files.exists(folder)) {
        return chosen;
      }
    }
  }

  private static Path with(Path folder, String suffix) {
    return folder.resolveSibling(folder.getFileName() + "-" + suffix);
  }

  /** Whether the folder holds no result of another name. */
  private static boolean isOpenTo(String name, Path folder) {
    Path summary = folder.resolve("summary.json");
    if (!Files.isRegularFile(summary)) {
      return true;
    }
    try (JsonParser parser = new JsonFactory().createParser(ObjectReadContext.empty(), summary)) {
      while (parser.nextToken() != null) {
        if ("name".equals(parser.currentName())) {
          return name.equals(parser.nextStringValue());
        }
      }
    } catch (JacksonException e) {
      // It is not Costate's, and the check of the folder will say so.
    }
    return true;
  }
}
