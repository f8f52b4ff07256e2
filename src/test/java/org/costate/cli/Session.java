package org.costate.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** One call of the command line, in this JVM. */
record Session(int status, String out, String err) {
  static Session of(String words, Object... more) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    String[] arguments =
        Stream.concat(Arrays.stream(words.split(" ")), Arrays.stream(more).map(Object::toString))
            .toArray(String[]::new);
    int status = Main.execute(new PrintWriter(out), new PrintWriter(err), arguments);
    // Lines of progress come only on a slow machine.
    return new Session(
        status, out.toString(), err.toString().replaceAll("(?m)^progress: .*\\R", ""));
  }

  /** Runs a command that must succeed, and returns its summary. */
  static JsonNode summary(String words, Path folder) {
    Session session = of(words + " --out", folder);
    assertThat(session.status).as(words + "\n" + session.err).isZero();
    return JsonMapper.shared().readTree(folder.resolve("summary.json"));
  }

  static List<String> files(Path folder) throws IOException {
    try (Stream<Path> files = Files.walk(folder)) {
      return files
          .filter(Files::isRegularFile)
          .map(file -> folder.relativize(file).toString().replace('\\', '/'))
          .sorted()
          .toList();
    }
  }

  static double[] column(Path file, String name) throws IOException {
    List<String> lines = Files.readAllLines(file);
    int index = List.of(lines.get(0).split(",")).indexOf(name);
    return lines.stream()
        .skip(1)
        .map(line -> line.split(",", -1)[index])
        .mapToDouble(cell -> cell.isEmpty() ? Double.NaN : Double.parseDouble(cell))
        .toArray();
  }
}
