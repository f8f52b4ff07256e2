package org.costate.scenario;

import static org.costate.scenario.Numbers.NON_NEGATIVE;
import static org.costate.scenario.Numbers.POSITIVE;
import static org.costate.scenario.Numbers.SHARE;

import org.costate.model.Expectations;
import org.costate.model.Policy;
import org.costate.scenario.Numbers.Whole;
import org.costate.scenario.Words.Choice;
import org.costate.scenario.Words.Text;

/**
 * Every key of a scenario file. Errors, the schema and the filled-in scenario all come from here.
 */
final class Keys {
  static final Vocabulary ALL = new Vocabulary();

  static final Key<Long> FORMAT_VERSION =
      ALL.optional(
          "formatVersion", new Whole(1, Integer.MAX_VALUE), "the version of this format, 1");
  static final Key<String> NAME =
      ALL.optional(
          "name", new Text(200), "names the report and its folder (default: the file's name)");
  static final Key<String> DESCRIPTION =
      ALL.optional("description", new Text(10_000), "shown in the report");
  static final Key<Model> MODEL =
      ALL.optional("model", new Choice<>(Model.class), "the economy (default sis)");
  static final Key<String> TIME_UNIT =
      ALL.optional(
          "timeUnit", new Text(40), "a label; all rates are per this unit (default period)");

  static final Key<Double> TRANSMISSION_RATE =
      ALL.required(
          "disease.transmissionRate", NON_NEGATIVE, "the rate of infection per unit of prevalence");
  static final Key<Double> RECOVERY_RATE =
      ALL.required("disease.recoveryRate", NON_NEGATIVE, "the rate of recovery without treatment");

  static final Key<Double> HEALTH_PREMIUM =
      ALL.required(
          "economy.healthPremium", NON_NEGATIVE, "the loss per unit of time from being ill");
  static final Key<Double> DISCOUNT_RATE =
      ALL.required("economy.discountRate", POSITIVE, "the rate at which the future is discounted");

  static final Key<Double> EFFICACY =
      ALL.required("treatment.efficacy", NON_NEGATIVE, "what treatment adds to the recovery rate");
  static final Key<Double> TREATMENT_COST =
      ALL.required("treatment.cost", NON_NEGATIVE, "the cost of treatment per unit of time");

  static final Key<Double> PREVENTION_COST =
      ALL.required("prevention.cost", NON_NEGATIVE, "the cost of prevention per unit of time");
  static final Key<Double> FAILURE_RATE =
      ALL.optional(
          "prevention.failureRate",
          SHARE,
          "the share of transmission that gets through (default 0)");
  static final Key<Double> LEAK_RATE =
      ALL.optional(
          "prevention.leakRate",
          NON_NEGATIVE,
          "transmission by a route that prevention does not touch (default 0)");

  static final Key<Long> SIZE =
      ALL.required("population.size", new Whole(1, 1_000_000_000), "the number of agents");
  static final Key<Double> INITIAL_PREVALENCE =
      ALL.required("population.initialPrevalence", SHARE, "the share infected at the start");

  static final Key<Expectations> EXPECTATIONS =
      ALL.optional(
          "behavior.expectations",
          new Choice<>(Expectations.class),
          "what agents believe about the future (default static)");

  static final Key<Policy.Type> POLICY =
      ALL.optional(
          "policy.type",
          new Choice<>(Policy.Type.class),
          "what the government does (default none)");
  static final Key<Double> TREATMENT_SUBSIDY =
      ALL.optional(
          "policy.treatment",
          NON_NEGATIVE,
          "the cut in the cost of treatment under a subsidy (default 0)");
  static final Key<Double> PREVENTION_SUBSIDY =
      ALL.optional(
          "policy.prevention",
          NON_NEGATIVE,
          "the cut in the cost of prevention under a subsidy (default 0)");

  static final Key<Double> HORIZON =
      ALL.optional("simulation.horizon", POSITIVE, "how long to simulate (default 100)");
  static final Key<Double> SAMPLE_INTERVAL =
      ALL.optional(
          "simulation.sampleInterval",
          POSITIVE,
          "the time between recorded samples (default: 200 samples)");
  static final Key<Long> REPLICATIONS =
      ALL.optional(
          "simulation.replications",
          new Whole(1, 10_000_000),
          "the number of independent runs (default 100)");
  static final Key<Long> SEED =
      ALL.optional(
          "simulation.seed",
          new Whole(Long.MIN_VALUE, Long.MAX_VALUE),
          "fixes every random draw (default 1)");
  static final Key<Scenario.Engine> ENGINE =
      ALL.optional(
          "simulation.engine",
          new Choice<>(Scenario.Engine.class),
          "how time passes (default exact)");
  static final Key<Double> TIME_STEP =
      ALL.optional(
          "simulation.timeStep",
          POSITIVE,
          "the step of the stepped engine (default: about 0.01 over the fastest rate)");

  static final Key<Boolean> OUTPUT_AGENTS =
      ALL.optional(
          "output.agents",
          Words.FLAG,
          "write each agent's ledger in the first replication (default false)");
  static final Key<Boolean> OUTPUT_EVENTS =
      ALL.optional(
          "output.events",
          Words.FLAG,
          "write every transition of the first replication (default false)");

  private Keys() {}
}
