package org.costate.study.design;

import org.costate.core.experiment.Measure;
import org.costate.core.reader.ChartsReader;
import org.costate.core.reader.Keys;
import org.costate.input.Node;
import org.costate.input.keys.Key;
import org.costate.input.keys.KeySet;
import org.costate.input.keys.Nested;
import org.costate.input.keys.Numbers;
import org.costate.input.keys.Schema;
import org.costate.input.keys.TextForms;
import tools.jackson.databind.JsonNode;

/** Every key of a study file. */
public final class StudyKeys {
  static final int MAX_POINTS = 100_000_000;
  public static final KeySet ALL = new KeySet();
  static final Key<Long> FORMAT_VERSION =
      ALL.optional("formatVersion", Keys.FORMAT_VERSION.form(), "the version of this format, 1");
  static final Key<String> NAME = ALL.optional("name", Keys.NAME.form(), Keys.NAME.meaning());
  static final Key<String> DESCRIPTION =
      ALL.optional("description", Keys.DESCRIPTION.form(), Keys.DESCRIPTION.meaning());
  static final Key<Node> SCENARIO =
      ALL.required(
          "scenario",
          Nested.WORD_OR_SECTION,
          "a path, a fit's folder, the name of an example, or the scenario itself");
  static final Key<Node> SET =
      ALL.optional("set", Nested.SECTION, "keys of the scenario to change at every point");
  static final Key<Study.Mode> MODE =
      ALL.optional(
          "mode",
          TextForms.Choice.of(Study.Mode.class),
          "whether to simulate, or only solve (default run)");
  static final Key<Design.Kind> DESIGN =
      ALL.optional(
          "design", TextForms.Choice.of(Design.Kind.class), "how points are chosen (default grid)");
  static final Key<Long> POINTS =
      ALL.optional(
          "points",
          new Numbers.Whole(1, MAX_POINTS),
          "how many Sobol points, or draws of a posterior, to use");
  static final Key<String> DRAWS =
      ALL.optional(
          "draws",
          Keys.NETWORK_PATH.form(),
          "the table of a posterior's draws (default: draws.csv in the scenario's folder)");
  static final Key<Node> VARY =
      ALL.optional("vary", Nested.SECTION, "for each key, a list of values or a range");
  static final Key<Node> CASES =
      ALL.optional("cases", Nested.LIST, "alternatives, each with a name and keys that it sets");
  static final Key<Node> BASELINE =
      ALL.optional(
          "baseline",
          Nested.WORD_OR_SECTION,
          "what points are compared with: values of varied keys, a point's number, or none");
  static final Key<Measure> PRECISION_OUTCOME =
      ALL.required("precision.outcome", new Measure.Named(), "the outcome that is to be precise");
  static final Key<Double> HALF_WIDTH =
      ALL.required(
          "precision.halfWidth", Numbers.POSITIVE, "half the width that its 95% interval may have");
  static final Key<Long> MAX_REPLICATIONS =
      ALL.optional(
          "precision.maxReplications",
          new Numbers.Whole(2, 1_000_000),
          "where to give up (default 100000)");
  static final Key<Boolean> SENSITIVITY =
      ALL.optional(
          "sensitivity", TextForms.FLAG, "estimate Sobol indices of the outcomes (default false)");
  static final Key<Measure> FIT_OUTCOME =
      ALL.required("fit.outcome", new Measure.Named(), "the outcome to fit a power law to");
  static final Key<String> FIT_AGAINST =
      ALL.required("fit.against", new TextForms.Text(200), "the varied key that it is a power of");
  static final Key<Boolean> FINITE =
      ALL.optional(
          "benchmarks.finite", TextForms.FLAG, "solve the N agents exactly (default false)");
  static final Key<Boolean> SECOND_BEST =
      ALL.optional(
          "benchmarks.secondBest",
          TextForms.FLAG,
          "find the best constant subsidies (default false)");
  static final Key<Node> OUTCOMES =
      ALL.optional("outcomes", Nested.LIST, "the columns that the report is about");
  static final Key<Node> COLUMNS =
      ALL.optional(
          "columns",
          Nested.LIST,
          "the columns or sections to keep beside the outcomes (default: all)");
  static final Key<Boolean> OUTPUT_REPLICATIONS =
      ALL.optional(
          "output.replications",
          TextForms.FLAG,
          "write a row for each replication (default false)");
  static final Key<Node> CHARTS = ALL.optional("charts", Nested.NAMES, ChartsReader.MEANING);
  static final Key<Node> FILES =
      ALL.optional(
          "files",
          Nested.SECTION,
          "for each file that the scenario names, the copy to read instead");

  private StudyKeys() {}

  public static JsonNode schema() {
    return Schema.of(ALL, "Costate study");
  }
}
