package org.costate.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.costate.core.reader.Source;
import org.costate.files.Job;
import org.costate.files.ResultKind;
import org.costate.runtime.Inputs;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Input is used as it was meant, or refused; it is never ignored. */
class MisreadInputTest {
  @TempDir Path folder;

  private Session validate(String name, String text) throws IOException {
    return Session.of("validate", Files.writeString(folder.resolve(name), text));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      [1,000, 2,500] | 2
      [0,25, 1,75]   | 2
      [1,000]        | 2
      [1.000,5, 2]   | 2
      [1,2,3]        | 0
      [1, 2, 30]     | 0
      [0.1,0.2, 0.3] | 0
      [100,200,300]  | 0
      """)
  void aCommaInsideANumberIsRefused(String list, int status) throws IOException {
    Session yaml =
        validate("study.yaml", "scenario: prevention-only\nvary: {prevention.cost: " + list + "}");
    assertThat(yaml.status()).isEqualTo(status);
    assertThat(yaml.err())
        .matches(status == 0 ? "" : "(?s).*study.yaml:2: prevention.cost: .* is ambiguous.*");
    assertThat(
            validate(
                    "study.json",
                    "{\"scenario\": \"prevention-only\", \"vary\": {\"prevention.cost\": "
                        + list
                        + "}}")
                .status())
        .isEqualTo(status);
    assertThat(
            Session.of("validate convergence --set", "vary.prevention.cost=" + list)
                .err()
                .contains("ambiguous"))
        .isEqualTo(status == 2);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      events=[{time: 5, set: {policy.prevention: 0.25}}] | 0 | time 5: policy.prevention has no effect unless policy.type
      events=[{time: 5, set: {policy.type: subsidy}}]    | 0 | time 5: The subsidy is zero
      events=[{time: 5, set: {prevention.cost: 1, prevention: {cost: 2}}}] | 2 | given twice
      events=[{time: 5, set: {prevention.cost: 1,000}}]  | 2 | A comma in a number
      """)
  void everyEraIsChecked(String setting, int status, String words) {
    Session session = Session.of("validate prevention-only --set", setting);
    assertThat(session.status()).isEqualTo(status);
    assertThat(session.err()).contains(words);
  }

  @Test
  void aStepIsJudgedByTheFastestEra() {
    assertThat(
            Session.of(
                    "validate prevention-only --set simulation.engine=stepped --set",
                    "events=[{time: 5, set: {disease.transmissionRate: 50}}]")
                .err())
        .contains("timeStep is coarse");
  }

  @Test
  void aDocumentAfterAnEmptyOneCounts() throws IOException {
    String scenario =
        "disease: {transmissionRate: 1, recoveryRate: 0.3}\neconomy: {healthPremium: 1, discountRate: 0.1}\npopulation: {size: 1000, initialPrevalence: 0.1}\n";
    assertThat(validate("two.yaml", scenario + "---\n---\nprevention: {cost: 1}\n").err())
        .contains("a second document");
    assertThat(validate("one.yaml", "---\n---\n" + scenario + "---\n").status()).isZero();
  }

  @Test
  void anEmojiIsReadAtAnyPlace() {
    for (int padding = 1000; padding < 1030; padding++) {
      assertThat(
              Source.parse("smile.yaml", "description: " + "x".repeat(padding) + "\uD83D\uDE37")
                  .description())
          .endsWith("x\uD83D\uDE37");
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "{events.0.time: [10, 70, 20]}",
        "{events.0.time: {from: 1, to: 61, steps: 61}, prevention.cost: {from: 0.1, to: 1, steps: 400}}"
      })
  void everyPointOfAStudyIsChecked(String vary) throws IOException {
    Session session = validate("late.yaml", "scenario: disinhibition\nvary: " + vary);
    assertThat(session.status()).isEqualTo(2);
    assertThat(session.err()).contains("late.yaml: At point", "past simulation.horizon");
  }

  @Test
  void tooManyGroupsAreCalledThat() {
    String groups =
        IntStream.range(0, 101)
            .mapToObj(group -> "{name: g" + group + ", share: 1/101}")
            .collect(Collectors.joining(", ", "population.groups=[", "]"));
    assertThat(Session.of("validate prevention-only --set", groups).err())
        .contains("101 groups, and the limit is 100")
        .doesNotContain("add up");
  }

  @Test
  void namesThatDifferInPunctuationGetFoldersOfTheirOwn() throws IOException {
    Job job = new Job(ResultKind.SOLVE, new Inputs(false));
    Path first = job.folderIn(folder, "R0>1");
    Session.summary("solve prevention-only --no-charts --set name=R0>1", first);
    assertThat(job.folderIn(folder, "R0>1")).isEqualTo(first).hasFileName("R0-1");
    assertThat(job.folderIn(folder, "R0<1")).isNotEqualTo(first);
  }

  @Test
  void aFolderIsWhereTheSystemWouldFindIt() throws IOException {
    assertThat(Session.of("solve prevention-only --out", "").err())
        .contains("--out: names no folder");
    Path link =
        Files.createSymbolicLink(
            folder.resolve("link"), Files.createDirectories(folder.resolve("far/away")));
    Session.summary("solve prevention-only --no-charts", link.resolve("../x"));
    assertThat(folder.resolve("x")).doesNotExist();
  }

  @Test
  void aNodeNamedLikeANumberKeepsItsNameAndAFormulaDoesNot() throws IOException {
    Path ties = Files.writeString(folder.resolve("ties.csv"), "from,to\n-1,+2.5\n-1,=A1\n");
    Session.summary(
        "run prevention-only --no-charts --replications 1 --set population.size=3 --set output.agents=true --set network.type=file --set network.path="
            + ties,
        folder.resolve("out"));
    assertThat(
            StudyFiles.rows(folder.resolve("out/agents.csv")).stream().map(row -> row.get("node")))
        .containsExactly("-1", "+2.5", "'=A1");
  }
}
