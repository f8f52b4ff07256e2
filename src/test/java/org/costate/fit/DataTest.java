package org.costate.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.costate.core.reader.Source;
import org.costate.fit.spec.FitSpec;
import org.costate.input.keys.Numbers;
import org.costate.runtime.InputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Data as agencies publish them. */
class DataTest {
  @TempDir Path folder;

  /** A slash after a space ends a line. */
  private FitSpec read(String table, String data, String observe) throws IOException {
    Files.writeString(folder.resolve("d.csv"), table.replace(" / ", "\n"));
    Path fit =
        Files.writeString(
            folder.resolve("f.yaml"),
            Fits.SIR
                + "method: evaluate\ndata: {path: d.csv, "
                + data
                + "}\nobserve: {cases: {of: new(S -> I), distribution: poisson, "
                + observe
                + "}}");
    return Fitter.read(Source.load(fit.toString(), any -> {}), List.of());
  }

  private static String points(FitSpec spec) {
    return spec.series().get(0).points().stream()
        .map(
            point ->
                Numbers.plain(point.from())
                    + "-"
                    + Numbers.plain(point.time())
                    + ":"
                    + Numbers.plain(point.value()))
        .collect(Collectors.joining(" "));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "yyyy-MM-dd",
        "yyyy/M/d",
        "yyyyMMdd",
        "MM/dd/yyyy",
        "d/M/yy",
        "dd.MM.yyyy",
        "d MMM yyyy",
        "dd-MMM-yy",
        "MMMM d, yyyy",
        "EEE, d MMMM yyyy",
        "yyyy-MM-dd'T'00:00:00'Z'",
        "M/d/yyyy '12:00:00 AM'"
      })
  void everySpellingOfADateGivesTheSameTimes(String pattern) throws IOException {
    DateTimeFormatter spelling = DateTimeFormatter.ofPattern(pattern, Locale.US);
    String table =
        IntStream.of(11, 0, 1)
            .mapToObj(
                days ->
                    "\"" + LocalDate.of(2020, 2, 3).plusDays(days).format(spelling) + "\"," + days)
            .collect(Collectors.joining(" / ", "date,cases / ", ""));
    assertThat(points(read(table, "", ""))).isEqualTo("0-1:0 1-2:1 2-12:11");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      year,month,day,cases,x / 2020,2,28,5,a / 2020,3,1,6,b | | | 0-1:5 1-3:6
      week,cases / 2020-W10,5 / 2020-W11,6 | origin: 2020-03-01 | | 0-7:5 7-14:6
      day,cases / 7,5 / 14,NA / 21, / 28,"1,234" | | | 0-7:5 21-28:1234
      day;cases / 0,5;1.234 / 1;7 | | | 0-0.5:1234 0.5-1:7
      day,cases / 1,5 / 2,NA / 3,12 / 4,12 | | cumulative: true | 0-1:5 1-3:7 3-4:0
      day,cases / 1,5 / 2,8 / 3,12 / 4,20 | from: 3, to: 3 | cumulative: true | 2-3:4
      day,cases / 1,5 / 2,8 / 3,12 / 4,20 / 5,1 | every: 2 | | 0-2:13 2-4:32
      day,cases / 11,5 / 12,8 / 13,12 / Total,25 | origin: 11, from: 12 | | 0-1:8 1-2:12
      date,area,n / 01/02/2020,N,5 / 01/02/2020,S,6 / 01/03/2020,S,7 | dateOrder: dayFirst, where: {area: S} | column: n | 0-1:6 1-30:7
      """)
  void rowsBecomeIntervals(String table, String data, String observe, String expected)
      throws IOException {
    assertThat(points(read(table, Objects.toString(data, ""), Objects.toString(observe, ""))))
        .isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      date,cases / 03/03/2020,1 / 03/04/2020,2 | | d.csv:3: "03/04/2020" can have the day or the month first
      date,cases / 2020-03-01,1 / 2020-03-01,2 | | d.csv:3: the time "2020-03-01" is repeated from line 2
      date,cases / 2020-03-01,1 / 2020-02-30,2 | | d.csv:3: "2020-02-30" is no date
      day,cases / 1,1 / 2,-2 | | d.csv:3: "-2" in "cases" is a negative count
      day,cases / 1,1 / 2,2.5 | | d.csv:3: "2.5" in "cases" is no whole count
      day,cases / 1,1 / 2,<5 | | d.csv:3: "<5" in "cases" is no number
      day,cases / 1,1 / 2,1,234 / 3,4 | | d.csv:3: this row has more cells
      day,cases / 1,5 / 2,4 | cumulative: true | d.csv:3: the running total in "cases" falls by 1
      day,cases / 43891,1 / 43892,2 | | d.csv:2: the times begin at 43891
      day,Case / 1,1 | | no column "cases". Did you mean "Case"?
      when,cases / 1,1 | | which column holds the time?
      day,cases / 1,1 | sd: 3 | observe.cases.sd: has no meaning
      day,cases / 1,1 | delay: lag | "lag" has no value
      """)
  void badDataNameTheRowAndTheCure(String table, String observe, String words) {
    assertThatThrownBy(() -> read(table, "", Objects.toString(observe, "")))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(words);
  }

  @Test
  void weeklyCountsAndRunningTotalsAreNotMisreadInSilence() throws IOException {
    FitSpec weekly =
        read(
            IntStream.range(0, 16)
                .mapToObj(week -> LocalDate.of(2020, 3, 1).plusWeeks(week) + "," + week)
                .collect(Collectors.joining(" / ", "date,cases / ", "")),
            "",
            "");
    assertThat(String.join(" ", weekly.warnings()))
        .contains("over a time of 1.00, while the next covers 7.00", "never falls");
    assertThat(weekly.notes())
        .containsExactly(
            "d.csv: 16 rows from 2020-03-01 to 2020-06-14 were read as day 1 to 106, with time 0 at 2020-02-29.",
            "simulation.horizon was raised to 106 to cover the data.");
  }

  @Test
  void tablesShareAnOriginAndDatesFollowTheTimeUnit() {
    FitSpec spec =
        Fits.of(
            Fits.SIR
                + """
        data: [{rows: [[date, a], [2020-03-15, 1]]}, {rows: [[date, b], [2020-03-08, 1]], origin: 2020-03-01}]
        observe: {a: {of: count(I), distribution: poisson}, b: {of: count(R), distribution: poisson}}
        method: evaluate
        """,
            "timeUnit=weeks");
    assertThat(spec.series())
        .extracting(series -> series.points().get(0).time())
        .containsExactly(2.0, 1.0);
  }
}
