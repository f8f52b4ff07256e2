package org.costate.report.files;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Arrays;
import org.costate.scenario.Network;
import org.costate.scenario.Scenario;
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

  /** An edge list goes beside it, under a name that replaces no other file. */
  public static void writeScenario(Path file, Scenario scenario) throws IOException {
    ObjectNode document = (ObjectNode) scenario.document().deepCopy();
    if (scenario.environment().network().orElse(null) instanceof Network.Listed listed) {
      byte[] edges = listed.text().getBytes(StandardCharsets.UTF_8);
      Path copy = file.resolveSibling(Network.Listed.COPY);
      for (int number = 2;
          Files.exists(copy) && !Arrays.equals(Files.readAllBytes(copy), edges);
          number++) {
        copy = file.resolveSibling("network-" + number + ".txt");
      }
      write(copy, edges);
      document.withObjectProperty("network").put("path", String.valueOf(copy.getFileName()));
    }
    write(file, Json.text(document).getBytes(StandardCharsets.UTF_8));
  }
}
