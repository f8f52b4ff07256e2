package org.costate.core.reader;

import static org.assertj.core.api.Assertions.assertThat;

import org.costate.core.scenario.Attachments;
import org.costate.core.scenario.Scenario;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class NodeNamesTest {
  private static final String DRAWING =
      """
      <graphml xmlns:y="y"><graph>
      <node id="n0"><data key="g"><y:NodeLabel>Ann</y:NodeLabel></data></node>
      <node id="n1"><data key="g"><y:NodeLabel>Bo</y:NodeLabel></data></node>
      <edge source="n0" target="n1"/></graph></graphml>
      """;

  @ParameterizedTest
  @ValueSource(strings = {"n1", "Bo"})
  void aFirstCaseIsNamedByItsIdOrItsLabel(String name) {
    Scenario scenario =
        Draft.of(Source.example("prevention-only"))
            .set("population={initialInfected: [" + name + "]}")
            .set("network={path: ward.graphml}")
            .reading(files -> (path, notice) -> new Attachments.File(path, DRAWING))
            .check();
    assertThat(scenario.population().firstCases()).containsExactly(1);
  }
}
