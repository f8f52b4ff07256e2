package org.costate.gui;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.function.Consumer;
import org.apache.commons.lang3.StringUtils;
import org.costate.report.Json;
import org.costate.report.Version;
import org.costate.scenario.Draft;
import org.costate.scenario.InputException;
import org.costate.scenario.Network;
import org.costate.scenario.Scenario;
import org.costate.scenario.TextFile;
import org.costate.simulation.Census;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.JsonNodeFactory;
import tools.jackson.databind.node.ObjectNode;

/**
 * A run saved as its scenario and the time that it had reached; opening plays it again to there. So
 * the file is plain JSON that names no class, and nothing in it is deserialized as an object. Its
 * last line is a checksum of the rest.
 */
final class Checkpoint {
  static final String ENDING = ".checkpoint";
  private static final String FORMAT = "costate-checkpoint";
  private static final int FORMAT_VERSION = 1;
  private static final int MAX_MEGABYTES = 600;
  private static final String SUM = "// sha256 ";

  private Checkpoint() {}

  static String of(LiveRun run) {
    ObjectNode root =
        JsonNodeFactory.instance
            .objectNode()
            .put("format", FORMAT)
            .put("formatVersion", FORMAT_VERSION)
            .put("version", Version.NUMBER);
    synchronized (run.lock()) {
      Scenario scenario = run.lesson().scenario();
      root.put("time", run.time()).set("state", state(run));
      root.set("scenario", scenario.document());
      if (scenario.setting().network().orElse(null) instanceof Network.Listed listed) {
        root.put("network", listed.text());
      }
    }
    String body = Json.text(root);
    return body + SUM + sum(body) + "\n";
  }

  private static ObjectNode state(LiveRun run) {
    Census census = run.epidemic().census();
    return JsonNodeFactory.instance
        .objectNode()
        .put("susceptible", census.susceptible())
        .put("infected", census.infected())
        .put("transitions", run.epidemic().totals().transitions());
  }

  private static String sum(String body) {
    try {
      // Mail and version control change line endings.
      return HexFormat.of()
          .formatHex(
              MessageDigest.getInstance("SHA-256")
                  .digest(body.replace("\r", "").getBytes(StandardCharsets.UTF_8)));
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException(e);
    }
  }

  static LiveRun open(Path file, Consumer<String> warn) {
    JsonNode root = read(file);
    if (root.path("formatVersion").asInt(0) > FORMAT_VERSION) {
      throw new InputException(
          file + ": this checkpoint is from a newer Costate. Update Costate to open it.");
    }
    Draft draft =
        Draft.ofCopy(
            file.toString(),
            Json.text(root.path("scenario")),
            root.path("network").stringValueOpt());
    double time = root.path("time").asDouble(Double.NaN);
    if (!(time >= 0 && time <= draft.check().simulation().horizon())) {
      throw new InputException(
          file + ": time: must be from 0 to the scenario's horizon. Ask for a fresh copy.");
    }
    LiveRun run = new LiveRun(Lesson.of(draft, ""));
    run.advanceTo(time);
    if (!Json.text(state(run)).equals(Json.text(root.path("state")))) {
      warn.accept(
          "This checkpoint was saved by Costate "
              + StringUtils.left(root.path("version").asString("?"), 20)
              + ", and played out differently here. It has the same scenario and time, but other luck.");
    }
    return run;
  }

  private static JsonNode read(Path file) {
    String text = TextFile.read(file, MAX_MEGABYTES, any -> {});
    int end = text.lastIndexOf(SUM);
    if (!text.contains(FORMAT)) {
      throw new InputException(
          file + ": this is not a Costate checkpoint. For a scenario, use Open scenario.");
    }
    if (end >= 0
        && text.substring(end + SUM.length()).strip().equals(sum(text.substring(0, end)))) {
      try {
        var limits =
            tools.jackson.core.StreamReadConstraints.builder()
                .maxStringLength(Integer.MAX_VALUE)
                .build();
        return new JsonMapper(
                tools.jackson.core.json.JsonFactory.builder().streamReadConstraints(limits).build())
            .readTree(text.substring(0, end));
      } catch (tools.jackson.core.JacksonException e) {
        // Damaged, like one with the wrong sum.
      }
    }
    throw new InputException(
        file + ": this checkpoint is damaged or has been edited. Ask for a fresh copy.");
  }
}
