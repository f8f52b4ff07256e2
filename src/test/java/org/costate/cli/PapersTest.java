package org.costate.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import tools.jackson.databind.JsonNode;

/** Every figure in the tables of the papers and of the gallery comes from the command beside it. */
@Tag("slow")
class PapersTest {
  private static final Pattern CODE = Pattern.compile("`([^`]+)`");
  private static final Pattern NUMBER = Pattern.compile("(-?\\d[\\d,]*\\d|-?\\d)(\\.\\d+)?(%?)");

  /** What a row says, and where it can be read. */
  record Claim(String figures, List<String> places) {}

  @TempDir Path folder;

  static Stream<Arguments> commands() throws IOException {
    Map<String, List<Claim>> claims = new LinkedHashMap<>();
    String command = "";
    for (String line :
        (Files.readString(Path.of("docs/papers.md")) + Files.readString(Path.of("docs/gallery.md")))
            .lines()
            .toList()) {
      List<String> cells = Stream.of(line.split("\\|")).map(String::strip).toList();
      String last = cells.isEmpty() ? "" : cells.get(cells.size() - 1);
      if (line.startsWith("|") && (last.equals("same") || last.matches("`(solve|run|study) .*`"))) {
        command = last.equals("same") ? command : last.replace("`", "");
        claims
            .computeIfAbsent(command, any -> new ArrayList<>())
            .add(
                new Claim(
                    cells.get(cells.size() - 3).replace('\u2212', '-'),
                    CODE.matcher(cells.get(cells.size() - 2))
                        .results()
                        .map(found -> found.group(1))
                        .toList()));
      }
    }
    assertThat(claims).hasSizeGreaterThan(40);
    return claims.entrySet().stream().map(entry -> Arguments.of(entry.getKey(), entry.getValue()));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("commands")
  void eachFigureComesFromItsCommand(String command, List<Claim> claims) throws IOException {
    boolean draws =
        claims.stream()
            .flatMap(claim -> claim.places.stream())
            .anyMatch(place -> place.startsWith("charts/"));
    JsonNode summary = Session.summary(command + (draws ? "" : " --no-charts"), folder);
    for (Claim claim : claims) {
      List<String> values = new ArrayList<>();
      for (String place : claim.places) {
        if (place.startsWith("charts/") || place.endsWith(".csv")) {
          assertThat(folder.resolve(place.endsWith(".csv") ? place : place + ".svg"))
              .isNotEmptyFile();
        } else if (place.startsWith("points.csv:")) {
          StudyFiles.points(folder)
              .forEach(
                  row ->
                      values.add(
                          StringUtils.defaultIfEmpty(
                              row.get(place.substring("points.csv:".length())), "none")));
        } else {
          values.add(at(summary, place).asString());
        }
      }
      check(claim, values);
    }
  }

  /** An item of a list goes by its place or its name. */
  private static JsonNode at(JsonNode summary, String path) {
    JsonNode node = summary;
    for (String part : path.split("\\.")) {
      node =
          !node.isArray()
              ? node.path(part)
              : part.matches("\\d+")
                  ? node.path(Integer.parseInt(part))
                  : node.valueStream()
                      .filter(item -> item.path("name").asString("").equals(part))
                      .findFirst()
                      .orElseThrow();
    }
    assertThat(node.isValueNode()).as(path).isTrue();
    return node;
  }

  /** A number is right to its last digit. */
  private static void check(Claim claim, List<String> values) {
    if (values.stream().anyMatch(value -> value.matches("\\p{L}+"))) {
      assertThat(claim.figures).isEqualTo(String.join(", ", values));
    } else if (!values.isEmpty()) {
      List<MatchResult> printed = NUMBER.matcher(claim.figures).results().toList();
      assertThat(printed).as(claim.figures).hasSameSizeAs(values);
      for (int place = 0; place < values.size(); place++) {
        BigDecimal figure =
            new BigDecimal(printed.get(place).group().replaceAll("[,%]", ""))
                .movePointLeft(2 * printed.get(place).group(3).length());
        assertThat(Double.parseDouble(values.get(place)))
            .as(claim.toString())
            .isCloseTo(figure.doubleValue(), within(0.5001 * figure.ulp().doubleValue()));
      }
    }
  }
}
