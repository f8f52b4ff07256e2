package org.costate.core.report;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.apache.commons.lang3.StringUtils;
import org.costate.core.experiment.ExtraBenchmarks;
import org.costate.core.experiment.Replicator;
import org.costate.core.experiment.Solution;
import org.costate.core.reader.Draft;
import org.costate.core.reader.Keys;
import org.costate.core.reader.SavedStateReader;
import org.costate.core.scenario.Attachments;
import org.costate.core.scenario.SavedState;
import org.costate.core.scenario.Scenario;
import org.costate.core.simulation.Census;
import org.costate.core.simulation.Detail;
import org.costate.core.simulation.Epidemic;
import org.costate.files.Json;
import org.costate.files.Manifest;
import org.costate.files.Version;
import org.costate.input.Syntax;
import org.costate.input.TextFile;
import org.costate.input.keys.Assignment;
import org.costate.runtime.Heap;
import org.costate.runtime.InputException;
import org.costate.runtime.Progress;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.JsonNodeFactory;
import tools.jackson.databind.node.ObjectNode;

/**
 * A saved run. Format 2 holds the rest of the scenario and the state that it starts from. Format 1
 * holds the whole scenario and the time reached, and is played again to there. The file is plain
 * JSON that names no class, and nothing in it is deserialized as an object. Its last line is a
 * checksum of the rest.
 *
 * @param time how far the draft has to be played
 * @param state the counts at that time, in format 1
 * @param version of the Costate that saved it
 */
public record Checkpoint(Draft draft, double time, JsonNode state, String version) {
  public static final String ENDING = ".checkpoint";

  private static final String FORMAT = "costate-checkpoint";
  private static final int FORMAT_VERSION = 2;
  private static final int MAX_MEGABYTES = 600;
  private static final String SUM = "// sha256 ";

  /** The file for a run as it stands. It says who is in which state if the run keeps ledgers. */
  public static String text(Scenario past, Epidemic epidemic, boolean ledgers) {
    Scenario scenario = rest(past, epidemic, ledgers).check();
    ObjectNode root =
        JsonNodeFactory.instance
            .objectNode()
            .put("format", FORMAT)
            .put("formatVersion", FORMAT_VERSION)
            .put("version", Version.NUMBER);

    root.set("scenario", scenario.document());
    scenario
        .files()
        .forEach(
            (name, file) ->
                root.set(
                    field(name),
                    name.equals(SavedState.COPY)
                        ? Syntax.ownTree(file.text())
                        : root.stringNode(file.text())));
    String body = Json.text(root);
    return body + SUM + sum(body) + "\n";
  }

  /**
   * The file for the scenario's first replication, at the first sample that is not before a time.
   */
  public static String text(Solution solution, double time) {
    Scenario scenario = solution.scenario();
    double sampled =
        Arrays.stream(scenario.simulation().sampleTimes())
            .filter(sample -> sample >= time)
            .findFirst()
            .orElseThrow();
    return text(scenario, play(solution, sampled), needsLedgers(scenario));
  }

  private static boolean needsLedgers(Scenario scenario) {
    return scenario.environment().tellsAgentsApart(scenario.model());
  }

  private static Draft rest(Scenario scenario, Epidemic epidemic, boolean ledgers) {
    return Draft.continuing(
        scenario,
        epidemic.time(),
        new Attachments.File(SavedState.COPY, Json.text(epidemic.save(ledgers).json())));
  }

  private static Epidemic play(Solution solution, double time) {
    Scenario scenario = solution.scenario();
    Epidemic epidemic =
        new Epidemic(
            solution.plan(),
            scenario.simulation().firstReplication(),
            new Detail(needsLedgers(scenario), null));
    epidemic.start();
    return Progress.step(
        "Playing to the checkpoint",
        () -> epidemic.timeReached() / time,
        () -> {
          epidemic.advanceTo(time);
          return epidemic;
        });
  }

  /** The copy network.txt is kept in the field "network". */
  private static String field(String copy) {
    return StringUtils.substringBefore(copy, ".");
  }

  private static ObjectNode state(Epidemic epidemic) {
    Census census = epidemic.census();
    return JsonNodeFactory.instance
        .objectNode()
        .put("susceptible", census.susceptible())
        .put("infected", census.infected())
        .put("transitions", epidemic.totals().transitions());
  }

  private static String sum(String body) {
    // Mail and version control change line endings.
    return HexFormat.of()
        .formatHex(
            Manifest.sha256().digest(body.replace("\r", "").getBytes(StandardCharsets.UTF_8)));
  }

  public static Checkpoint read(Path file) {
    String whole = TextFile.read(file, MAX_MEGABYTES, any -> {});
    JsonNode root = verified(file, whole);
    if (root.path("formatVersion").asInt(0) > FORMAT_VERSION) {
      throw new InputException(
          file + ": this checkpoint is from a newer Costate. Update Costate to open it.");
    }
    Draft saved =
        Draft.ofCopy(
            file.toString(),
            Syntax.ownSection(whole, "scenario"),
            copy ->
                Optional.ofNullable(root.get(field(copy)))
                    .map(held -> held.isString() ? held.stringValue() : Json.text(held))
                    .map(text -> new Attachments.File(file.toString(), text)));
    // Version 0.1.0 recorded no format, and took every row of a network file for a tie.
    Draft draft =
        root.has("network") && !root.at("/scenario/network").has("format")
            ? saved.set(
                List.of(
                    new Assignment(file.toString(), Keys.NETWORK_FORMAT.path(), "edgeList"),
                    new Assignment(file.toString(), Keys.WEIGHT.path(), "none")))
            : saved;
    double time =
        root.path("formatVersion").asInt(0) < 2 ? root.path("time").asDouble(Double.NaN) : 0;
    if (!(time >= 0 && time <= draft.check().simulation().horizon())) {
      throw new InputException(
          file + ": time: must be from 0 to the scenario's horizon. Ask for a fresh copy.");
    }
    return new Checkpoint(
        draft, time, root.path("state"), StringUtils.left(root.path("version").asString("?"), 20));
  }

  private static JsonNode verified(Path file, String text) {
    int end = text.lastIndexOf(SUM);
    if (!text.contains(FORMAT)) {
      throw new InputException(
          file + ": this is not a Costate checkpoint. For a scenario, use Open scenario.");
    }
    if (end >= 0
        && text.substring(end + SUM.length()).strip().equals(sum(text.substring(0, end)))) {
      try {
        return Syntax.ownTree(text.substring(0, end));
      } catch (JacksonException e) {
        // It is damaged, like one with the wrong sum.
      }
    }
    throw new InputException(
        file + ": this checkpoint is damaged or has been edited. Ask for a fresh copy.");
  }

  /** Whether it has to be played again, as format 1 has. */
  public boolean isReplayed() {
    return !state.isMissingNode();
  }

  /**
   * Plays a run of format 1 up to the saved time, and returns the warning if it does not arrive.
   */
  public Optional<String> replay() {
    Solution solution = solve();
    return mismatch(play(solution, time), solution.correction());
  }

  private Solution solve() {
    Scenario scenario = draft.check();
    Heap.require(Replicator.singleBytes(scenario), "This checkpoint", "a machine with more memory");
    return Solution.of(scenario, ExtraBenchmarks.NONE);
  }

  /** The scenario that starts at the saved moment, with these changes made at that moment. */
  public Draft continuation(List<Assignment> changes, Consumer<String> warn) {
    for (Assignment change : changes) {
      if (SavedStateReader.fixes(change.entry().key())) {
        throw new InputException(
            change.source()
                + ": "
                + change.entry().key()
                + ": a checkpoint fixes who the agents are and how they stand. Set this in the run that is saved.");
      }
    }
    if (!isReplayed()) {
      return draft.set(changes);
    }
    Solution solution = solve();
    Epidemic epidemic = play(solution, time);
    mismatch(epidemic, solution.correction()).ifPresent(warn);
    return rest(solution.scenario(), epidemic, needsLedgers(solution.scenario())).set(changes);
  }

  /** The warning for a run that has been played to the saved time and stands elsewhere. */
  public Optional<String> mismatch(Epidemic epidemic, Optional<String> correction) {
    if (!isReplayed() || Json.text(state(epidemic)).equals(Json.text(state))) {
      return Optional.empty();
    }
    return Optional.of(
        "This checkpoint was saved by Costate "
            + version
            + ", and played out differently here. It has the same scenario and time, but other luck."
            + correction.map(" "::concat).orElse(""));
  }
}
