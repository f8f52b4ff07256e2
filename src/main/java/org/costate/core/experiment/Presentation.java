package org.costate.core.experiment;

import java.util.List;
import org.costate.chart.Figure;
import org.costate.files.Sheet;
import org.costate.files.Table;
import tools.jackson.databind.node.ObjectNode;

/** What one model adds to the results that all models share. */
public interface Presentation {
  /** Adds to the shared sections of {@code summary.json}. */
  void summarize(ObjectNode summary);

  /** Adds what is costly, and too long for a row of a study. */
  default void detail(ObjectNode summary) {}

  /** Plain sentences, the most important first. */
  List<String> findings();

  /** The exact law of the count that the histogram shows; empty where it was not solved. */
  default double[] exactLaw() {
    return new double[0];
  }

  List<Table> tables();

  List<Figure> figures();

  default List<Sheet> sheets() {
    return List.of();
  }
}
