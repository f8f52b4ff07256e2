package org.costate.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.costate.core.reader.Keys;
import org.costate.fit.spec.FitKeys;
import org.costate.study.design.StudyKeys;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;

/** The manual's commands work, its links lead somewhere, and it names every key. */
class ManualTest {
  @TempDir Path folder;

  /** With few replications, and with the page's own files and all output in a scratch folder. */
  @ParameterizedTest
  @ValueSource(strings = {"README.md", "docs/tutorial.md", "docs/your-own-model.md"})
  void theCommandsRun(String page) throws IOException {
    String text = Files.readString(Path.of(page));
    for (var file :
        Pattern.compile("as `([\\w.]+)`:\\s+```yaml\\n(.*?)```", Pattern.DOTALL)
            .matcher(text)
            .results()
            .toList()) {
      Files.writeString(folder.resolve(file.group(1)), file.group(2));
    }
    List<String> commands =
        Pattern.compile("(?m)^\\./costate ([^#\\n]*)")
            .matcher(text)
            .results()
            .map(found -> found.group(1).strip())
            .toList();
    assertThat(commands).hasSizeGreaterThan(5);
    for (String command : commands) {
      String words =
          command
              .replaceAll("\\w+\\.yaml", Matcher.quoteReplacement(folder + "/") + "$0")
              .replaceAll(" --out \\S+|'", "");
      if (command.startsWith("gui")) {
        assertThat(Session.of(words).err()).contains("no display", "costate run").hasLineCount(1);
      } else {
        Session session =
            command.matches("(examples|validate).*")
                ? Session.of(words)
                : Session.of(
                    words + " --replications 4 --no-charts --out",
                    folder.resolve(command.split(" ")[0]));
        assertThat(session.status()).as(command + "\n" + session.err()).isZero();
      }
    }
  }

  private static List<Path> pages() throws IOException {
    try (Stream<Path> docs = Files.list(Path.of("docs"))) {
      return Stream.concat(Stream.of(Path.of("README.md")), docs.filter(Files::isRegularFile))
          .toList();
    }
  }

  @Test
  void linksLeadToFilesAndEveryKeyIsDescribed() throws IOException {
    StringBuilder all = new StringBuilder();
    for (Path page : pages()) {
      String text = Files.readString(page);
      all.append(text);
      Pattern.compile("]\\(([^):#]+)[)#]")
          .matcher(text)
          .results()
          .forEach(link -> assertThat(page.resolveSibling(link.group(1))).exists());
    }
    for (JsonNode schema : List.of(Keys.schema(), StudyKeys.schema(), FitKeys.schema())) {
      assertThat(keys("", schema))
          .isNotEmpty()
          .allSatisfy(key -> assertThat(all).containsPattern("`" + Pattern.quote(key) + "[`:]"));
    }
  }

  /** The full path of each key that takes a value. */
  private static Stream<String> keys(String prefix, JsonNode section) {
    return section.path("properties").properties().stream()
        .filter(entry -> !entry.getKey().equals("$schema"))
        .flatMap(
            entry ->
                entry.getValue().has("properties")
                    ? keys(prefix + entry.getKey() + ".", entry.getValue())
                    : Stream.of(prefix + entry.getKey()));
  }
}
