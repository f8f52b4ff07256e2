package org.costate.fit.spec;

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

/** The keys at the top of a fit file. */
public final class FitKeys {
  public static final KeySet ALL = new KeySet();
  static final Key<Long> FORMAT_VERSION =
      ALL.optional("formatVersion", Keys.FORMAT_VERSION.form(), Keys.FORMAT_VERSION.meaning());
  static final Key<String> NAME = ALL.optional("name", Keys.NAME.form(), Keys.NAME.meaning());
  static final Key<String> DESCRIPTION =
      ALL.optional("description", Keys.DESCRIPTION.form(), Keys.DESCRIPTION.meaning());
  static final Key<Node> SCENARIO =
      ALL.required(
          "scenario",
          Nested.WORD_OR_SECTION,
          "a path, the name of an example, or the scenario itself");
  static final Key<Node> SET =
      ALL.optional("set", Nested.SECTION, "keys of the scenario to change");
  static final Key<Node> DATA =
      ALL.required(
          "data",
          Nested.ONE_OR_LIST,
          "a table with its path and its column of times, or a list of them");
  static final Key<Node> OBSERVE =
      ALL.required(
          "observe",
          Nested.NAMES,
          "for each column of the data, what it measures and with what noise");
  static final Key<Node> ESTIMATE =
      ALL.optional("estimate", Nested.SECTION, "for each unknown, a range or a prior distribution");
  static final Key<Node> VALUES =
      ALL.optional(
          "values",
          Nested.NAMES,
          "numbers for the names under observe, where they are not being estimated");
  static final Key<FitSpec.ProcessModel> PROCESS =
      ALL.optional(
          "process",
          TextForms.Choice.of(FitSpec.ProcessModel.class),
          "whether the epidemic follows the mean field or the agents' own luck (default meanField)");
  static final Key<FitSpec.Method> METHOD =
      ALL.optional(
          "method",
          TextForms.Choice.of(FitSpec.Method.class),
          "what to compute (default maximumLikelihood)");
  static final Key<Long> PARTICLES =
      ALL.optional(
          "particles",
          new Numbers.Whole(10, 10_000_000),
          "the size of a particle filter (default: exact where that is cheap, and otherwise chosen)");
  static final Key<Long> STARTS =
      ALL.optional(
          "starts",
          new Numbers.Whole(1, 1000),
          "from how many points to climb the likelihood (default 6)");
  static final Key<Long> EFFECTIVE_SIZE =
      ALL.optional(
          "effectiveSampleSize",
          new Numbers.Whole(100, 1_000_000),
          "how many independent draws each estimate's posterior should be worth (default 1000)");
  static final Key<Long> MAX_DRAWS =
      ALL.optional(
          "maxDraws",
          new Numbers.Whole(1000, 10_000_000),
          "after how many draws the sampler gives up (default 200000)");

  static final Key<Node> CHARTS = ALL.optional("charts", Nested.NAMES, ChartsReader.MEANING);

  private FitKeys() {}

  public static JsonNode schema() {
    return Schema.of(ALL, "Costate fit");
  }
}
