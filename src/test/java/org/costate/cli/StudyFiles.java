package org.costate.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/** Reads what a study wrote. */
final class StudyFiles {
  private StudyFiles() {}

  static List<Map<String, String>> rows(Path csv) {
    return new tools.jackson.dataformat.csv.CsvMapper()
        .readerForMapOf(String.class)
        .with(tools.jackson.dataformat.csv.CsvSchema.emptySchema().withHeader())
        .<Map<String, String>>readValues(csv)
        .readAll();
  }

  static List<Map<String, String>> points(Path folder) {
    return rows(folder.resolve("points.csv"));
  }

  static double number(Map<String, String> row, String column) {
    return Double.parseDouble(row.get(column));
  }

  static void assertSameBytes(Path one, Path other) throws IOException {
    assertThat(Session.files(other)).isEqualTo(Session.files(one)).contains("summary.json");
    for (String file : Session.files(one)) {
      assertThat(other.resolve(file)).hasSameBinaryContentAs(one.resolve(file));
    }
  }
}
