package org.costate.core.reader;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.costate.core.scenario.Attachments;
import org.costate.core.scenario.Scenario;
import org.costate.declared.model.Declared;
import org.costate.declared.model.Strata;
import org.costate.runtime.InputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Tables of groups and of contacts, as people save them. */
class GroupFilesTest {
  private static final String GROUPS = "name,share,fatality\nyoung,0.8,0.001\nold,0.2,0.05\n";
  private static final String CONTACTS = "11,1.5\n6,3\n";

  private static Draft draft(String groups, String contacts) {
    return Draft.of(Source.example("shielding"))
        .set("population.groups=groups")
        .set("population.contacts=contacts")
        .reading(
            files ->
                (path, notice) ->
                    new Attachments.File(
                        path,
                        (path.equals("groups") ? groups : contacts)
                            .replace("\\n", "\n")
                            .replace("\\t", "\t")));
  }

  private static Strata strata(Scenario scenario) {
    return ((Declared) scenario.economy()).strata();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        CONTACTS,
        "11 1.5\n6   3\n",
        "11;1,5\n6;3\n",
        "11,0 1,5\n6,0 3,0\n",
        "young,old\n11,1.5\n6,3\n",
        ",young,old\nyoung,11,1.5\nold,6,3\n",
        "\"young\" \"old\"\n\"young\" 11 1.5\n\"old\" 6 3\n",
        "Daily contacts by age,,\n,,\nage,old,young\nold,3,6\nyoung,1.5,11\n",
        ",0,1\n0,11,1.5\n1,6,3\n",
        "0\t65\n11\t1.5\n6\t3\n",
        "young|11|1.5\nold|6|3\n",
        "Contacts on a weekday in town\n11 1.5\n6 3\n",
        "| | young | old |\n|---|---|---|\n| young | 11 | 1.5 |\n| old | 6 | 3 |\n"
      })
  void aMatrixIsReadInAnyLayout(String text) {
    assertThat(strata(draft(GROUPS, text).check()).contacts())
        .isDeepEqualTo(new double[][] {{11, 1.5}, {6, 3}});
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        GROUPS,
        "age;population;parameters.fatality\nyoung;8.000.000;0,1%\nold;2.000.000;0,05\n",
        "Ages in town\ngroup\tShare\tfatality\tnote\nyoung\t80\t1e-3\tx\nold\t20\t1/20\n",
        "name,people,fatality\nyoung,\"80,000\",0.001\nold,\"20,000\",0.05\n"
      })
  void groupsComeFromATableAndAreKeptInTheScenario(String text) {
    Scenario scenario = draft(text, CONTACTS).check();
    for (Scenario one :
        List.of(scenario, Draft.parse("copy.json", scenario.document().toString()).check())) {
      Strata.Kind old = strata(one).kinds().get(1);
      assertThat(old.name()).isEqualTo("old");
      assertThat(old.share()).isCloseTo(0.2, within(1e-15));
      Declared economy = (Declared) one.economy();
      int fatality = economy.declaration().parameters().indexOf("fatality");
      assertThat(economy.atStart().kinds())
          .map(kind -> kind.parameters()[fatality])
          .containsExactly(0.001, 0.05);
      assertThat(one.warnings()).noneMatch(warning -> warning.contains("reciprocal"));
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        ",10,5\n10,3,6\n5,1.5,11\n",
        "age,10,5\n5,1.5,11\n10,3,6\n",
        "10,5\n3,6\n1.5,11\n"
      })
  void labelsThatAreNumbersCanComeInAnyOrder(String text) {
    assertThat(strata(draft("age,share\n5,0.8\n10,0.2\n", text).check()).contacts())
        .isDeepEqualTo(new double[][] {{11, 1.5}, {6, 3}});
  }

  @Test
  void aMatrixThatIsTheWrongWayRoundIsNoticed() {
    assertThat(draft(GROUPS, "11,6\n1.5,3\n").check().warnings())
        .anyMatch(
            warning -> warning.contains("not reciprocal") && warning.contains("may be swapped"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      | 1,2,3\\n4,5,6\\n7,8,9.5 | | 3 rows of 3 numbers, and 2 groups
      | 1,2\\n3,NA | | contacts:2: column 2 must be a number
      | old,kids\\n1,2\\n3,4 | | only in part
      name,share\\na,0.5\\nb,0.3 | | | add up to 0.8
      name,fatality\\na,0.5\\nb,0.3 | | | a column called share or population
      name,people\\na,5\\nb,3\\nTotal,8 | | | groups:4: this row is the total
      | | population.groups=[{name: a, share: 0.5, set: {parameters.fatalty: 1}}, {name: b, share: 0.5}] | Did you mean "parameters.fatality"
      | | economy.discountRate=fatality | for young: this changes economy.discountRate
      | | choices.distancing.min=20 * fatality | for old, choices.distancing.min: is above max
      | | population.contacts=[[1, 2]] | must be 2 rows of 2 numbers
      | | states.S.stages=2 | an infection leaves this state
      | | policy={type: pigouvian, uniform: true} | Pigouvian prices differ between groups
      | | policy.instruments={events.0.time: {from: 1, to: 2}} | events has no such part
      | | population.heterogeneity={parameters.fatality: {distribution: uniform, min: 0, max: 1}} | so a group cannot fix it
      | | network={type: random, meanDegree: 4} | the network already says who meets whom
      """)
  void faultsAreNamed(String groups, String contacts, String setting, String message) {
    Draft draft = draft(groups == null ? GROUPS : groups, contacts == null ? CONTACTS : contacts);
    assertThatThrownBy((setting == null ? draft : draft.set(setting))::check)
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }
}
