package org.costate.core.reader;

import static org.costate.input.keys.Numbers.NON_NEGATIVE;
import static org.costate.input.keys.Numbers.POSITIVE;
import static org.costate.input.keys.Numbers.SHARE;

import java.util.List;
import org.costate.core.model.Expectations;
import org.costate.core.model.Policy;
import org.costate.core.scenario.Model;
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
import org.costate.input.keys.TextForms;
import org.costate.input.keys.TextForms.Choice;
import org.costate.input.keys.TextForms.Text;
import org.costate.input.network.NetworkFormat;
import org.costate.papers.contacts.Contacts;
import tools.jackson.databind.JsonNode;

/**
 * Every key of a scenario file. Errors, the schema and the filled-in scenario all come from here.
 */
public final class Keys {
  public static final KeySet ALL = new KeySet();

  public static final Key<Long> FORMAT_VERSION =
      ALL.optional(
          "formatVersion", new Whole(1, Integer.MAX_VALUE), "the version of this format, 1");
  public static final Key<String> NAME =
      ALL.optional(
          "name", new Text(200), "names the report and its folder (default: the file's name)");
  public static final Key<String> DESCRIPTION =
      ALL.optional("description", new Text(10_000), "shown in the report");
  public static final Key<Model> MODEL =
      ALL.optional("model", new Choice<>(Model.class), "the economy (default sis)");
  public static final Key<String> TIME_UNIT =
      ALL.optional(
          "timeUnit", new Text(40), "a label; all rates are per this unit (default period)");

  public static final Key<Node> PARAMETERS =
      ALL.optional(
          "parameters",
          Nested.DECLARED_NAMES,
          "a declared model's numbers, or formulas of them, by name");
  public static final Key<Node> STATES =
      ALL.optional("states", Nested.NAMES, "a declared model's states, each with its payoff");
  public static final Key<Node> CHOICES =
      ALL.optional(
          "choices",
          Nested.NAMES,
          "what a declared model's agents choose, in which states and within which bounds");
  public static final Key<Node> AGGREGATES =
      ALL.optional(
          "aggregates",
          Nested.NAMES,
          "sums over those whom an agent meets, each with what one person in a state adds");
  public static final Key<Node> TRANSITIONS =
      ALL.optional(
          "transitions", Nested.LIST, "a declared model's moves, each with from, to and rate");

  public static final Key<Double> TRANSMISSION_RATE =
      ALL.optional(
          "disease.transmissionRate", NON_NEGATIVE, "the rate of infection per unit of prevalence");
  public static final Key<Double> RECOVERY_RATE =
      ALL.optional("disease.recoveryRate", NON_NEGATIVE, "the rate of recovery without treatment");

  public static final Key<Double> REPRODUCTION_NUMBER =
      ALL.optional(
          "disease.reproductionNumber",
          NON_NEGATIVE,
          "the cases that one untreated case causes where all are susceptible, in place of transmissionRate");
  public static final Key<Double> INFECTIOUS_PERIOD =
      ALL.optional(
          "disease.infectiousPeriod",
          POSITIVE,
          "the mean time ill without treatment, in place of recoveryRate");

  public static final Key<Double> INFECTION_PROBABILITY =
      ALL.optional(
          "disease.infectionProbability", SHARE, "the chance that one infected contact transmits");
  public static final Key<Double> PER_ACT_PROBABILITY =
      ALL.optional(
          "disease.perActProbability",
          SHARE,
          "the chance that one act transmits, in place of infectionProbability");
  public static final Key<Double> ACTS_PER_CONTACT =
      ALL.optional(
          "disease.actsPerContact",
          POSITIVE,
          "the number of acts with each contact, beside perActProbability");
  public static final Key<Double> RECOVERY_PROBABILITY =
      ALL.optional("disease.recoveryProbability", SHARE, "the chance of recovery in a period");
  public static final Key<Contacts.Immunity> IMMUNITY =
      ALL.optional(
          "disease.immunity",
          new Choice<>(Contacts.Immunity.class),
          "whether recovery gives immunity, and agents know it (default none)");
  public static final Key<Double> WANING_PROBABILITY =
      ALL.optional(
          "disease.waningProbability",
          SHARE,
          "the chance of losing immunity in a period (default 0)");
  public static final Key<Double> BIRTH_DEATH_PROBABILITY =
      ALL.optional(
          "disease.birthDeathProbability",
          SHARE,
          "the chance of being replaced by a newborn in a period (default 0)");
  public static final Key<Contacts.Demography> DEMOGRAPHY =
      ALL.optional(
          "disease.demography",
          new Choice<>(Contacts.Demography.class),
          "how deaths combine with other transitions (default sequential)");

  public static final Key<Double> HEALTH_PREMIUM =
      ALL.optional(
          "economy.healthPremium", NON_NEGATIVE, "the loss per unit of time from being ill");
  public static final Key<Double> DISCOUNT_RATE =
      ALL.optional(
          "economy.discountRate",
          new FormulaForm(POSITIVE),
          "the rate at which the future is discounted");
  public static final Key<Double> ENDS_AT =
      ALL.optional(
          "economy.endsAt", FormulaForm.ANY, "when a declared economy ends (default: never)");

  public static final Key<Double> TIME_AT_START =
      ALL.optional(
          "economy.timeAtStart",
          Numbers.NON_NEGATIVE,
          "what t is in a declared model's formulas when the run starts");
  public static final Key<Double> RECOVERED_LOSS =
      ALL.optional(
          "economy.recoveredLoss",
          Distributions.SIGNED,
          "the loss per unit of time of the immune; below 0 for a gain (default 0)");
  public static final Key<Double> DISCOUNT_FACTOR =
      ALL.optional(
          "economy.discountFactor",
          new Numbers.Real(0.001, 0.99999),
          "the weight of the next period");
  public static final Key<Double> MAX_CONTACTS =
      ALL.optional(
          "economy.maxContacts", new Numbers.Real(0.001, 1e6), "the most contacts in a period");

  public static final Key<Double> EFFICACY =
      ALL.required("treatment.efficacy", NON_NEGATIVE, "what treatment adds to the recovery rate");
  public static final Key<Double> TREATMENT_COST =
      ALL.required("treatment.cost", NON_NEGATIVE, "the cost of treatment per unit of time");

  public static final Key<Double> PREVENTION_COST =
      ALL.required("prevention.cost", NON_NEGATIVE, "the cost of prevention per unit of time");
  public static final Key<Double> FAILURE_RATE =
      ALL.optional(
          "prevention.failureRate",
          SHARE,
          "the share of transmission that gets through (default 0)");
  public static final Key<Double> LEAK_RATE =
      ALL.optional(
          "prevention.leakRate",
          NON_NEGATIVE,
          "transmission by a route that prevention does not touch (default 0)");

  public static final Key<Long> SIZE =
      ALL.optional(
          "population.size",
          new Whole(1, 1_000_000_000),
          "the number of agents, unless a network file gives it");
  public static final Key<Node> INITIAL_INFECTED =
      ALL.optional(
          "population.initialInfected",
          Nested.WORD_OR_LIST,
          "the number infected at the start, or a list of the nodes that are");
  public static final Key<Double> INITIAL_PREVALENCE =
      ALL.optional("population.initialPrevalence", SHARE, "the share infected at the start");
  public static final Key<Node> INITIAL =
      ALL.optional(
          "population.initial",
          Nested.NAMES,
          "the share in each state of a declared model at the start, as in {S: rest, I: 0.01}");

  public static final Key<Double> INITIAL_IMMUNE =
      ALL.optional(
          "population.initialImmune",
          SHARE,
          "the share immune at the start, as by vaccination (default 0)");

  public static final Key<String> SAVED =
      ALL.optional(
          "population.saved", new Text(4000), "a file with a saved run's state, to start from");
  public static final Key<Node> GROUPS =
      ALL.optional(
          "population.groups",
          Nested.WORD_OR_LIST,
          "parts of the population, each with a name, a share and keys that it sets; or the path of a table of them");
  public static final Key<Node> CONTACTS =
      ALL.optional(
          "population.contacts",
          Nested.WORD_OR_LIST,
          "in a declared model, a row for each group of how many in each group one of its members meets; or the path of such a table");
  public static final Key<Node> HETEROGENEITY =
      ALL.optional(
          "population.heterogeneity",
          Nested.SECTION,
          "a distribution for each key of which agents have their own values");

  public static final Key<Network.Type> NETWORK_TYPE =
      ALL.optional("network.type", new Choice<>(Network.Type.class), "who can infect whom");
  public static final Key<Double> MEAN_DEGREE =
      ALL.optional(
          "network.meanDegree", new Numbers.Real(0.01, 1e6), "the mean number of ties of an agent");
  public static final Key<Double> REWIRING =
      ALL.optional(
          "network.rewiring",
          SHARE,
          "the share of a small world's ties that are shortcuts (default 0.1)");
  public static final Key<String> NETWORK_PATH =
      ALL.optional("network.path", new Text(4000), "a network file, relative to the scenario");
  public static final Key<NetworkFormat> NETWORK_FORMAT =
      ALL.optional(
          "network.format",
          new Choice<>(NetworkFormat.class),
          "the format of that file (default: recognized by its content)");
  public static final Key<String> WEIGHT =
      ALL.optional(
          "network.weight",
          new Text(200),
          "the column that holds the weights of the ties; count for repeated rows; or none");
  public static final Key<String> NODES =
      ALL.optional(
          "network.nodes", new Text(4000), "a table of the nodes, with the columns node and group");
  public static final Key<Node> COLUMNS =
      ALL.optional(
          "network.columns",
          Nested.LIST,
          "the names or positions of the two columns that hold the nodes");
  public static final Key<Boolean> HEADER =
      ALL.optional("network.header", TextForms.FLAG, "whether the first row names the columns");

  public static final Key<Observation.Scope> SCOPE =
      ALL.optional(
          "observation.scope",
          new Choice<>(Observation.Scope.class),
          "whose health agents see (default global)");
  public static final Key<Double> INTERVAL =
      ALL.optional(
          "observation.interval", NON_NEGATIVE, "the time between measurements of prevalence");
  public static final Key<Double> DELAY =
      ALL.optional(
          "observation.delay",
          NON_NEGATIVE,
          "the time until a measurement is published (default 0)");
  public static final Key<Long> SAMPLE_SIZE =
      ALL.optional(
          "observation.sampleSize",
          new Whole(1, 1_000_000_000),
          "how many agents a measurement tests (default: all)");

  public static final Key<Node> EVENTS =
      ALL.optional(
          "events",
          Nested.LIST,
          "changes, each with a time and keys that it sets; a surprise unless it is announced");

  public static final Key<Expectations> EXPECTATIONS =
      ALL.optional(
          "behavior.expectations",
          new Choice<>(Expectations.class),
          "what agents believe about the future (default static; foresight in a declared model)");

  public static final Key<Double> DECISION_INTERVAL =
      ALL.optional(
          "behavior.interval",
          POSITIVE,
          "the time between the decisions of a declared model's agents (default: a thousandth of the horizon)");
  public static final Key<Double> REPLAN_INTERVAL =
      ALL.optional(
          "behavior.replanInterval",
          POSITIVE,
          "how often a declared model's agents solve the equilibrium again (default: never)");

  public static final Key<Policy.Type> POLICY =
      ALL.optional(
          "policy.type",
          new Choice<>(Policy.Type.class),
          "what the government does (default none)");
  public static final Key<Double> TREATMENT_SUBSIDY =
      ALL.optional(
          "policy.treatment",
          NON_NEGATIVE,
          "the cut in the cost of treatment under a subsidy (default 0)");
  public static final Key<Double> PREVENTION_SUBSIDY =
      ALL.optional(
          "policy.prevention",
          NON_NEGATIVE,
          "the cut in the cost of prevention under a subsidy (default 0)");

  public static final Key<Double> CONTACT_TAX =
      ALL.optional(
          "policy.contacts",
          new Numbers.Real(0, 0.999),
          "the rate of a contactTax: an agent pays it times the logarithm of its contacts");

  public static final Key<Boolean> UNIFORM =
      ALL.optional(
          "policy.uniform",
          TextForms.FLAG,
          "whether a declared model's planner must treat all groups alike (default false)");
  public static final Key<Node> INSTRUMENTS =
      ALL.optional(
          "policy.instruments",
          Nested.SECTION,
          "the keys of a declared model over which --second-best searches, each with from and to");
  public static final Key<Double> HORIZON =
      ALL.optional("simulation.horizon", POSITIVE, "how long to simulate (default 100)");
  public static final Key<Double> SAMPLE_INTERVAL =
      ALL.optional(
          "simulation.sampleInterval",
          POSITIVE,
          "the time between recorded samples (default: 200 samples)");
  public static final Key<Long> REPLICATIONS =
      ALL.optional(
          "simulation.replications",
          new Whole(1, 10_000_000),
          "the number of independent runs (default 100)");
  public static final Key<Long> FIRST_REPLICATION =
      ALL.optional(
          "simulation.firstReplication",
          new Whole(0, 1_000_000_000),
          "the number of the first run, to repeat one alone (default 0)");
  public static final Key<Long> SEED =
      ALL.optional(
          "simulation.seed",
          new Whole(Long.MIN_VALUE, Long.MAX_VALUE),
          "fixes every random draw (default 1)");
  public static final Key<Scenario.Engine> ENGINE =
      ALL.optional(
          "simulation.engine",
          new Choice<>(Scenario.Engine.class),
          "how time passes (default exact)");
  public static final Key<Double> TIME_STEP =
      ALL.optional(
          "simulation.timeStep",
          POSITIVE,
          "the step of the stepped engine (default: about 0.01 over the fastest rate)");

  public static final Key<Boolean> OUTPUT_AGENTS =
      ALL.optional(
          "output.agents",
          TextForms.FLAG,
          "write each agent's ledger in the first replication (default false)");
  public static final Key<Boolean> OUTPUT_EVENTS =
      ALL.optional(
          "output.events",
          TextForms.FLAG,
          "write every transition of the first replication (default false)");

  public static final Key<Node> CHARTS = ALL.optional("charts", Nested.NAMES, ChartsReader.MEANING);

  public static final Key<Double> LESSON_SECONDS =
      ALL.optional(
          "lesson.seconds",
          new Numbers.Real(1, 3600),
          "how long the console takes to play the whole run (default 30)");
  public static final Key<Node> LESSON_PAUSES =
      ALL.optional(
          "lesson.pauses",
          Nested.LIST,
          "where the console stops, each with a time and what to say");
  public static final Key<Boolean> HIDE_BENCHMARKS =
      ALL.optional(
          "lesson.hideBenchmarks",
          TextForms.FLAG,
          "draw the mean field and the planner only as far as the run has come (default false)");

  /** Those whose value can be the path of a file. */
  public static final List<Key<?>> FILES = List.of(NETWORK_PATH, NODES, GROUPS, CONTACTS, SAVED);

  static {
    ALL.alternatives(TRANSMISSION_RATE, REPRODUCTION_NUMBER);
    ALL.alternatives(RECOVERY_RATE, INFECTIOUS_PERIOD);
    Hints.addTo(ALL);
  }

  private Keys() {}

  public static JsonNode schema() {
    return Schema.of(ALL, "Costate scenario", "economy", "population");
  }
}
