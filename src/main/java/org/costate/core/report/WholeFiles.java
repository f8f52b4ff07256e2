package org.costate.core.report;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Arrays;
import java.util.Map;
import org.costate.core.reader.Keys;
import org.costate.core.scenario.Attachments;
import org.costate.core.scenario.Network;
import org.costate.core.scenario.SavedState;
import org.costate.core.scenario.Scenario;
import org.costate.files.Json;
import org.costate.input.keys.Key;
import tools.jackson.databind.node.ObjectNode;

/** Writes a single file whole or not at all. */
public final class WholeFiles {
  private WholeFiles() {}

  public static void write(Path file, byte[] bytes) throws IOException {
    Path fresh = file.resolveSibling(".costate-" + java.util.UUID.randomUUID());
    try {
      Files.move(Files.write(fresh, bytes), file, StandardCopyOption.ATOMIC_MOVE);
    } finally {
      Files.deleteIfExists(fresh);
    }
  }

  /** The files that it names go beside it, under names that replace no other file. */
  public static void writeScenario(Path file, Scenario scenario) throws IOException {
    ObjectNode document = (ObjectNode) scenario.document().deepCopy();
    for (Map.Entry<String, Attachments.File> attached : scenario.files().entrySet()) {
      byte[] bytes = attached.getValue().text().getBytes(StandardCharsets.UTF_8);
      Path copy = file.resolveSibling(attached.getKey());
      for (int number = 2;
          Files.exists(copy) && !Arrays.equals(Files.readAllBytes(copy), bytes);
          number++) {
        copy = file.resolveSibling(attached.getKey().replace(".", "-" + number + "."));
      }
      write(copy, bytes);
      Key<?> key =
          switch (attached.getKey()) {
            case SavedState.COPY -> Keys.SAVED;
            case Network.Listed.COPY -> Keys.NETWORK_PATH;
            default -> Keys.NODES;
          };
      document
          .withObjectProperty(key.section())
          .put(
              key.path().substring(key.section().length() + 1), String.valueOf(copy.getFileName()));
    }
    write(file, Json.text(document).getBytes(StandardCharsets.UTF_8));
  }
}
