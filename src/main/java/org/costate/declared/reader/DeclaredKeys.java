package org.costate.declared.reader;

import static org.costate.input.keys.Numbers.POSITIVE;

import org.costate.core.scenario.ModelKeys;
import org.costate.input.Node;
import org.costate.input.keys.Key;
import org.costate.input.keys.KeySet;
import org.costate.input.keys.Nested;
import org.costate.input.keys.TextForms;

/**
 * The keys that only a declared model has. Those inside a state or a transition are with their
 * readers.
 */
public final class DeclaredKeys {
  public static final ModelKeys ALL = new ModelKeys();

  private static final KeySet MODEL = ALL.after("parameters");
  public static final Key<Node> STATES =
      MODEL.optional("states", Nested.NAMES, "a declared model's states, each with its payoff");
  static final Key<Node> CHOICES =
      MODEL.optional(
          "choices",
          Nested.NAMES,
          "what a declared model's agents choose, in which states and within which bounds");
  static final Key<Node> AGGREGATES =
      MODEL.optional(
          "aggregates",
          Nested.NAMES,
          "sums over those whom an agent meets, each with what one person in a state adds");
  static final Key<Node> TRANSITIONS =
      MODEL.optional(
          "transitions", Nested.LIST, "a declared model's moves, each with from, to and rate");

  private static final KeySet START = ALL.after("population.initialPrevalence");
  public static final Key<Node> INITIAL =
      START.optional(
          "population.initial",
          Nested.NAMES,
          "the share in each state of a declared model at the start, as in {S: rest, I: 0.01}");

  private static final KeySet BEHAVIOR = ALL.after("behavior.expectations");
  static final Key<Double> DECISION_INTERVAL =
      BEHAVIOR.optional(
          "behavior.interval",
          POSITIVE,
          "the time between the decisions of a declared model's agents (default: short beside the model's own pace)");
  static final Key<Double> REPLAN_INTERVAL =
      BEHAVIOR.optional(
          "behavior.replanInterval",
          POSITIVE,
          "how often a declared model's agents solve the equilibrium again (default: never)");

  private static final KeySet POLICY = ALL.before("policy.instruments");
  static final Key<Boolean> UNIFORM =
      POLICY.optional(
          "policy.uniform",
          TextForms.FLAG,
          "whether a declared model's planner must treat all groups alike (default false)");

  static {
    ALL.fix(DECISION_INTERVAL, REPLAN_INTERVAL, UNIFORM);
  }

  private DeclaredKeys() {}
}
