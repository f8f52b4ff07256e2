package org.costate.core.reader;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import com.networknt.schema.InputFormat;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SpecificationVersion;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.costate.Scenarios;
import org.costate.core.model.Structure;
import org.costate.core.scenario.Scenario;
import org.costate.input.Names;
import org.costate.papers.contagion.Health;
import org.costate.papers.contagion.Treatment;
import org.costate.papers.sis.Prevention;
import org.costate.papers.sis.Sis;
import org.costate.runtime.InputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DraftTest {
  private static final String PLAIN =
      """
      name: café
      disease: {transmissionRate: 3, recoveryRate: 0.125}
      economy: {healthPremium: 1, discountRate: 0.125}
      population:
        size: 100000
        initialPrevalence: 0.05
      policy: {type: infectionTax}
      """;

  @TempDir Path folder;

  private static List<String> faults(String name, String text) {
    return catchThrowableOfType(InputException.class, () -> Draft.parse(name, text).check())
        .faults();
  }

  @Test
  void reportsEveryFaultAtOnceWithItsLineAndCure() {
    String text =
        """
        {
          "disease": {"transmisionRate": 3,
                      "recoveryRate": -1},
          "economy": {"healthPremium": "1,000", "discountRate": 0.1,
                      "discount_rate": 0.2},
          "population": {"size": 10.5, "initialPrevalence": 10},
          "horizon": 5,
          "behavior": {"expectations": "optimist"},
          "treatment": 3
        }
        """;
    assertThat(faults("a.json", text))
        .contains(
            "a.json:2: disease.transmisionRate: unknown key. Did you mean \"disease.transmissionRate\"?",
            "a.json:3: disease.recoveryRate: must be a number from 0 to 1e12, not \"-1\".",
            "a.json:4: economy.healthPremium: must be a number from 0 to 1e12, not \"1,000\". A separator can mean decimals or thousands: write 1000 or 1.5.",
            "a.json:5: economy.discountRate: given twice, first at a.json:4. Keep one.",
            "a.json:6: population.size: must be a whole number from 1 to 1000000000, not \"10.5\".",
            "a.json:6: population.initialPrevalence: must be a number from 0 to 1, not \"10\". For a percentage add %.",
            "a.json:7: horizon: unknown key. Did you mean \"simulation.horizon\"?",
            "a.json:8: behavior.expectations: must be one of static, optimistic, pessimistic, foresight, not \"optimist\". Did you mean \"optimistic\"?")
        .anyMatch(fault -> fault.startsWith("a.json:2: disease.transmissionRate: missing."))
        .anyMatch(fault -> fault.startsWith("a.json:9: treatment: must be a section"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "a.json | '{\n\"name\": \"a\"\n\"model\": \"sis\"}' | a.json:3: not valid JSON",
        "a.yaml | 'name: a\ndisease:\n\tx: 1' | a.yaml:3: not valid YAML",
        "a.yaml | '# nothing' | a.yaml: the file is empty",
        "a.json | '[1]' | a.json:1: expected keys",
        "a.json | '{} {}' | a.json:1: a second document",
        "a.yaml | 'model: sir\nprevention: {cost: 1}' | a.yaml:2: prevention.cost: the sir model has no such key",
        "a.yaml | 'model: sir\npolicy: {type: contactTax}' | a.yaml:2: policy.type: the sir model has no contactTax",
        "a.yaml | 'model: contacts\npolicy: {type: pigouvian}' | a.yaml:2: policy.type: the contacts model has no pigouvian",
        "a.yaml | 'model: contacts\ndisease: {waningProbability: 0.2}' | a.yaml:2: disease.waningProbability: there is no immunity",
        "a.yaml | 'model: contacts\nsimulation: {horizon: 2.5}' | a.yaml:2: simulation.horizon: must be a whole number",
        "a.yaml | 'model: contacts\ndisease: {infectionProbability: 1, perActProbability: 1}' | a.yaml:2: disease.infectionProbability: give either",
        "a.yaml | 'population: {initialImmune: 0.1}' | a.yaml:1: population.initialImmune: the sis model has no such key",
        "a.yaml | 'model: sir\npopulation: {initialImmune: 0.6, initialPrevalence: 0.5}' | a.yaml:2: population.initialImmune: must be at most",
        "a.yaml | 'formatVersion: 2' | a.yaml:1: formatVersion: this file is from a newer Costate",
        "a.yaml | 'policy: {type: subsidy, treatment: 1}' | a.yaml:1: policy.treatment: there is no treatment",
        "a.yaml | 'treatment: {efficacy: 1, cost: 1}\npolicy: {type: subsidy, treatment: 2}' | a.yaml:2: policy.treatment: must be from 0 to treatment.cost",
        "a.yaml | 'simulation: {sampleInterval: 1e-9}' | a.yaml:1: simulation.sampleInterval: gives more than"
      })
  void namesTheCause(String name, String text, String start) {
    assertThat(faults(name, text)).anyMatch(fault -> fault.startsWith(start));
  }

  @Test
  void refusesAliasesThatExplode() {
    StringBuilder text = new StringBuilder("a0: &a0 [1, 1, 1, 1, 1, 1, 1, 1, 1]\n");
    for (int level = 1; level < 12; level++) {
      text.append(
          "a%d: &a%d [%s1]\n".formatted(level, level, ("*a" + (level - 1) + ", ").repeat(9)));
    }
    assertThat(faults("a.yaml", text.toString())).hasSize(1);
  }

  @ParameterizedTest
  @CsvSource({
    "UTF-8, true",
    "UTF-16LE, true",
    "UTF-16BE, true",
    "UTF-16LE, false",
    "windows-1252, false"
  })
  void readsEveryCommonEncoding(String charset, boolean marked) throws IOException {
    Path file = folder.resolve("saved.yaml");
    Files.writeString(
        file, (marked ? "\uFEFF" : "") + PLAIN.replace("\n", "\r\n"), Charset.forName(charset));
    List<String> notices = new ArrayList<>();
    Draft draft = Draft.load(file.toString(), notices::add);
    assertThat(notices).hasSize(charset.startsWith("UTF") ? 0 : 1);
    assertThat(draft.check())
        .usingRecursiveComparison()
        .isEqualTo(Draft.parse("a.yaml", PLAIN).check());
  }

  @Test
  void readsOtherSpellingsAsTheSame() {
    String other =
        """
        Name: café
        DISEASE: {transmission_rate: "3", Recovery-Rate: &rate 1/8}
        economy.healthPremium: 1.
        economy.discountRate: *rate
        population: {size: 1e5, initial_prevalence: 5%}
        treatment:
        policy: {type: INFECTION_TAX}
        """;
    assertThat(Draft.parse("a.yaml", other).check())
        .usingRecursiveComparison()
        .isEqualTo(Draft.parse("a.yaml", PLAIN).check());
  }

  @Test
  void overridesChangeAddAndRemove() {
    Sis sis =
        (Sis)
            Scenarios.of("prevention-and-treatment", "treatment=null", "prevention.leakRate=1/4")
                .economy();
    assertThat(sis.treatment()).isEqualTo(Treatment.NONE);
    assertThat(sis.prevention()).isEqualTo(new Prevention(0.5, 0, 0.25));
    assertThatThrownBy(() -> Scenarios.of("skiba-point", "treatment.cots=1"))
        .hasMessage("--set: treatment.cots: unknown key. Did you mean \"treatment.cost\"?");
  }

  @Test
  void countsAndTimesAreRoundedAsWritten() {
    assertThat(
            new Scenario.Population(
                    100,
                    new Structure(Health.states(false), List.of(), List.of(), List.of()),
                    new double[] {0, 0.145})
                .initialInfected())
        .isEqualTo(15);
    assertThat(Scenarios.of("skiba-point", "simulation.horizon=0.35").simulation().sampleTimes())
        .containsExactly(0, 0.1, 0.2, 0.3, 0.35);
  }

  @ParameterizedTest
  @CsvSource({
    "../../etc, etc",
    "Grippe à l'école, Grippe-a-l-ecole",
    "'..', scenario",
    "がん, がん",
    "Майский грипп, Майский-грипп",
    "독감, 독감",
    "हैज़ा, हैज़ा",
    "C:\\temp, C-temp"
  })
  void aNameIsOneFolder(String name, String expected) {
    assertThat(Names.folder(name)).isEqualTo(expected);
  }

  @Test
  void everyShippedFileIsAnExampleAndFitsTheSchema() throws IOException {
    try (Stream<Path> files = Files.list(Path.of("scenarios"))) {
      assertThat(
              files
                  .filter(Files::isRegularFile)
                  .map(file -> file.getFileName().toString().replace(".json", "")))
          .containsExactlyInAnyOrderElementsOf(Examples.names());
    }
    var schema =
        SchemaRegistry.withDefaultDialect(SpecificationVersion.DRAFT_2020_12)
            .getSchema(Keys.schema().toString(), InputFormat.JSON);
    for (String name : Examples.names()) {
      String written = Examples.text(name).replaceAll("(?m)^\\s*//.*$", "");
      assertThat(schema.validate(written, InputFormat.JSON)).as(name).isEmpty();
      assertThat(schema.validate(Scenarios.of(name).document().toString(), InputFormat.JSON))
          .as(name)
          .isEmpty();
      assertThat(schema.validate(written.replace("\"size\"", "\"sise\""), InputFormat.JSON))
          .as(name)
          .singleElement()
          .asString()
          .contains("sise");
    }
  }

  @Test
  void noMutatedFileEndsInAnythingButAScenarioOrItsFaults() {
    SplittableRandom random = new SplittableRandom(10);
    String[] pieces = {
      "{", "}", "[", "]", ":", ",", "\"", "\n", " ", "-", "*a", "&a", "!!", "null", "1e999", "%",
      "/", "0", "\\u0000", "<<: ", "? ", "."
    };
    int refused = 0;
    for (int trial = 0; trial < 20_000; trial++) {
      boolean yaml = trial % 2 == 0;
      StringBuilder text =
          new StringBuilder(
              yaml
                  ? PLAIN
                  : Examples.text(Examples.names().get(random.nextInt(Examples.names().size()))));
      for (int edit = random.nextInt(1, 4); edit > 0; edit--) {
        int at = random.nextInt(text.length());
        text.replace(at, at + random.nextInt(4), pieces[random.nextInt(pieces.length)]);
      }
      try {
        Draft.parse(yaml ? "a.yaml" : "a.json", text.toString()).check();
      } catch (InputException e) {
        refused++;
        assertThat(e.faults()).as(text.toString()).allMatch(fault -> fault.startsWith("a."));
      } catch (RuntimeException e) {
        throw new AssertionError(text.toString(), e);
      }
    }
    assertThat(refused).isBetween(5_000, 19_000);
  }
}
