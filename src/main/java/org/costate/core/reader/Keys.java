package org.costate.core.reader;

import static org.costate.input.keys.Numbers.NON_NEGATIVE;
import static org.costate.input.keys.Numbers.POSITIVE;
import static org.costate.input.keys.Numbers.SHARE;

import java.util.List;
import java.util.stream.Stream;
import org.costate.core.model.Expectations;
import org.costate.core.model.Policy;
import org.costate.core.scenario.Model;
import org.costate.core.scenario.ModelKeys;
import org.costate.core.scenario.ModelList;
import org.costate.core.scenario.Network;
import org.costate.core.scenario.Observation;
import org.costate.core.scenario.Scenario;
import org.costate.input.Node;
import org.costate.input.keys.Key;
import org.costate.input.keys.KeySet;
import org.costate.input.keys.Nested;
import org.costate.input.keys.Numbers;
import org.costate.input.keys.Numbers.Whole;
import org.costate.input.keys.Schema;
import org.costate.input.keys.SettingsReader;
import org.costate.input.keys.TextForms;
import org.costate.input.keys.TextForms.Choice;
import org.costate.input.keys.TextForms.Text;
import org.costate.input.network.NetworkFormat;
import tools.jackson.databind.JsonNode;

/**
 * The keys that all models share, and with each model's own the whole vocabulary of a scenario
 * file.
 */
public final class Keys {
  /** The first is the default. */
  public static final List<Model> MODELS = ModelList.load();

  private static final KeySet SHARED = new KeySet();

  public static final Key<Long> FORMAT_VERSION =
      SHARED.optional(
          "formatVersion", new Whole(1, Integer.MAX_VALUE), "the version of this format, 1");
  public static final Key<String> NAME =
      SHARED.optional(
          "name", new Text(200), "names the report and its folder (default: the file's name)");
  public static final Key<String> DESCRIPTION =
      SHARED.optional("description", new Text(10_000), "shown in the report");
  public static final Key<Model> MODEL =
      SHARED.optional("model", new Choice<>(MODELS, Model::name), "the economy (default sis)");
  public static final Key<String> TIME_UNIT =
      SHARED.optional(
          "timeUnit", new Text(40), "a label; all rates are per this unit (default period)");

  public static final Key<Node> PARAMETERS =
      SHARED.optional(
          "parameters",
          Nested.DECLARED_NAMES,
          "a declared model's numbers, or formulas of them, by name");

  public static final Key<Double> DISCOUNT_RATE =
      SHARED.optional(
          "economy.discountRate",
          new FormulaForm(POSITIVE),
          "the rate at which the future is discounted");
  public static final Key<Double> ENDS_AT =
      SHARED.optional(
          "economy.endsAt", FormulaForm.ANY, "when a declared economy ends (default: never)");

  public static final Key<Double> TIME_AT_START =
      SHARED.optional(
          "economy.timeAtStart",
          Numbers.NON_NEGATIVE,
          "what t is in a declared model's formulas when the run starts");

  public static final Key<Long> SIZE =
      SHARED.optional(
          "population.size",
          new Whole(1, 1_000_000_000),
          "the number of agents, unless a network file gives it");
  public static final Key<Node> INITIAL_INFECTED =
      SHARED.optional(
          "population.initialInfected",
          Nested.WORD_OR_LIST,
          "the number infected at the start, or a list of the nodes that are");
  public static final Key<Double> INITIAL_PREVALENCE =
      SHARED.optional("population.initialPrevalence", SHARE, "the share infected at the start");

  public static final Key<String> SAVED =
      SHARED.optional(
          "population.saved", new Text(4000), "a file with a saved run's state, to start from");
  public static final Key<Node> GROUPS =
      SHARED.optional(
          "population.groups",
          Nested.WORD_OR_LIST,
          "parts of the population, each with a name, a share and keys that it sets; or the path of a table of them");
  public static final Key<Node> CONTACTS =
      SHARED.optional(
          "population.contacts",
          Nested.WORD_OR_LIST,
          "in a declared model, a row for each group of how many in each group one of its members meets; or the path of such a table");
  public static final Key<Node> HETEROGENEITY =
      SHARED.optional(
          "population.heterogeneity",
          Nested.SECTION,
          "a distribution for each key of which agents have their own values");

  public static final Key<Network.Type> NETWORK_TYPE =
      SHARED.optional("network.type", Choice.of(Network.Type.class), "who can infect whom");
  public static final Key<Double> MEAN_DEGREE =
      SHARED.optional(
          "network.meanDegree", new Numbers.Real(0.01, 1e6), "the mean number of ties of an agent");
  public static final Key<Double> REWIRING =
      SHARED.optional(
          "network.rewiring",
          SHARE,
          "the share of a small world's ties that are shortcuts (default 0.1)");
  public static final Key<String> NETWORK_PATH =
      SHARED.optional("network.path", new Text(4000), "a network file, relative to the scenario");
  public static final Key<NetworkFormat> NETWORK_FORMAT =
      SHARED.optional(
          "network.format",
          Choice.of(NetworkFormat.class),
          "the format of that file (default: recognized by its content)");
  public static final Key<String> WEIGHT =
      SHARED.optional(
          "network.weight",
          new Text(200),
          "the column that holds the weights of the ties; count for repeated rows; or none");
  public static final Key<String> NODES =
      SHARED.optional(
          "network.nodes", new Text(4000), "a table of the nodes, with the columns node and group");
  public static final Key<Node> COLUMNS =
      SHARED.optional(
          "network.columns",
          Nested.LIST,
          "the names or positions of the two columns that hold the nodes");
  public static final Key<Boolean> HEADER =
      SHARED.optional("network.header", TextForms.FLAG, "whether the first row names the columns");

  public static final Key<Observation.Scope> SCOPE =
      SHARED.optional(
          "observation.scope",
          Choice.of(Observation.Scope.class),
          "whose health agents see (default global)");
  public static final Key<Double> INTERVAL =
      SHARED.optional(
          "observation.interval", NON_NEGATIVE, "the time between measurements of prevalence");
  public static final Key<Double> DELAY =
      SHARED.optional(
          "observation.delay",
          NON_NEGATIVE,
          "the time until a measurement is published (default 0)");
  public static final Key<Long> SAMPLE_SIZE =
      SHARED.optional(
          "observation.sampleSize",
          new Whole(1, 1_000_000_000),
          "how many agents a measurement tests (default: all)");

  public static final Key<Node> EVENTS =
      SHARED.optional(
          "events",
          Nested.LIST,
          "changes, each with a time and keys that it sets; a surprise unless it is announced");

  public static final Key<Expectations> EXPECTATIONS =
      SHARED.optional(
          "behavior.expectations",
          Choice.of(Expectations.class),
          "what agents believe about the future (default static; foresight in a declared model)");

  public static final Key<Policy.Type> POLICY =
      SHARED.optional(
          "policy.type", Choice.of(Policy.Type.class), "what the government does (default none)");

  public static final Key<Node> INSTRUMENTS =
      SHARED.optional(
          "policy.instruments",
          Nested.SECTION,
          "the keys of a declared model over which --second-best searches, each with from and to");
  public static final Key<Double> HORIZON =
      SHARED.optional("simulation.horizon", POSITIVE, "how long to simulate (default 100)");
  public static final Key<Double> SAMPLE_INTERVAL =
      SHARED.optional(
          "simulation.sampleInterval",
          POSITIVE,
          "the time between recorded samples (default: 200 samples)");
  public static final Key<Long> REPLICATIONS =
      SHARED.optional(
          "simulation.replications",
          new Whole(1, 10_000_000),
          "the number of independent runs (default 100)");
  public static final Key<Long> FIRST_REPLICATION =
      SHARED.optional(
          "simulation.firstReplication",
          new Whole(0, 1_000_000_000),
          "the number of the first run, to repeat one alone (default 0)");
  public static final Key<Long> SEED =
      SHARED.optional(
          "simulation.seed",
          new Whole(Long.MIN_VALUE, Long.MAX_VALUE),
          "fixes every random draw (default 1)");
  public static final Key<Scenario.Engine> ENGINE =
      SHARED.optional(
          "simulation.engine", Choice.of(Scenario.Engine.class), "how time passes (default exact)");
  public static final Key<Double> TIME_STEP =
      SHARED.optional(
          "simulation.timeStep",
          POSITIVE,
          "the step of the stepped engine (default: about 0.01 over the fastest rate)");

  public static final Key<Boolean> OUTPUT_AGENTS =
      SHARED.optional(
          "output.agents",
          TextForms.FLAG,
          "write each agent's ledger in the first replication (default false)");
  public static final Key<Boolean> OUTPUT_EVENTS =
      SHARED.optional(
          "output.events",
          TextForms.FLAG,
          "write every transition of the first replication (default false)");

  public static final Key<Node> CHARTS =
      SHARED.optional("charts", Nested.NAMES, ChartsReader.MEANING);

  public static final Key<Double> LESSON_SECONDS =
      SHARED.optional(
          "lesson.seconds",
          new Numbers.Real(1, 3600),
          "how long the console takes to play the whole run (default 30)");
  public static final Key<Node> LESSON_PAUSES =
      SHARED.optional(
          "lesson.pauses",
          Nested.LIST,
          "where the console stops, each with a time and what to say");
  public static final Key<Boolean> HIDE_BENCHMARKS =
      SHARED.optional(
          "lesson.hideBenchmarks",
          TextForms.FLAG,
          "draw the mean field and the planner only as far as the run has come (default false)");

  /** Those whose value can be the path of a file. */
  public static final List<Key<?>> FILES = List.of(NETWORK_PATH, NODES, GROUPS, CONTACTS, SAVED);

  private static final ModelKeys RULES = new ModelKeys();

  private static final List<ModelKeys> PARTS =
      Stream.concat(Stream.of(RULES), MODELS.stream().map(Model::keys)).distinct().toList();

  /** Errors, the schema and the filled-in scenario all come from here. */
  public static final KeySet ALL = ModelKeys.merge(SHARED, PARTS);

  static {
    RULES.changeable("parameters", "economy", "behavior", "policy");
    RULES.fix(ENDS_AT, TIME_AT_START, INSTRUMENTS);
    RULES.discounting(DISCOUNT_RATE);
  }

  private Keys() {}

  /** The model that these settings name. */
  public static Model model(SettingsReader in) {
    return in.get(MODEL, MODELS.get(0));
  }

  /** Whether an event can set this key, where agents have no values of their own. */
  static boolean canChange(String path) {
    return ModelKeys.canChange(PARTS, path);
  }

  static boolean discounts(String path) {
    return PARTS.stream().anyMatch(keys -> keys.discounts(path));
  }

  public static JsonNode schema() {
    return Schema.of(ALL, "Costate scenario", "economy", "population");
  }
}
