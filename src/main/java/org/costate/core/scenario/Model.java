package org.costate.core.scenario;

import java.util.List;
import java.util.Optional;
import org.costate.core.model.Expectations;
import org.costate.core.model.Policy;
import org.costate.input.keys.Key;
import org.costate.input.keys.SettingsReader;

/**
 * An economy that a scenario can describe. Code outside a model asks what it has, and never which
 * one it is. Every model is also a {@code SolvableModel}, which adds the solvers.
 */
public interface Model {
  /** What a model can have. */
  enum Feature {
    /** Without it, time comes in whole periods and there are no networks. */
    CONTINUOUS_TIME,
    /** What agents believe about the future affects their choices. */
    EXPECTATIONS,
    /** Agents can foresee an event. */
    ANNOUNCEMENTS,
    /** Rates can depend on the time itself, so a continued run must know when it starts. */
    CALENDAR,
    /** On a network, agents can choose by the health of their neighbors. */
    LOCAL_VIEW,
    /** Each group has compartments of its own, so the counts tell the groups apart. */
    GROUP_COMPARTMENTS,
    /** The user names the states and choices, so results keep their case. */
    USER_NAMES,
    /** A run ends as a minor or a major outbreak. */
    OUTBREAKS,
    /** The best simple policy can be sought. */
    SECOND_BEST
  }

  /**
   * The parts of shared sentences that differ between models.
   *
   * @param initialKey the key that gives the share infected at the start
   * @param zeroWelfare who has a welfare of 0, where the model settles that
   * @param plannerLimit completes "the planner ...", where it can fall short of the optimum
   */
  record Wording(String initialKey, Optional<String> zeroWelfare, Optional<String> plannerLimit) {}

  /**
   * What a scenario takes in memory, in bytes.
   *
   * @param perAgent in the exact engine, without the network
   * @param rules of agents with traits of their own
   * @param ledgers of the first replication
   * @param paths of the benchmarks, with those that are solved again after each event
   * @param exactChain of the finite population, if that is asked for
   */
  record Memory(double perAgent, double rules, double ledgers, double paths, double exactChain) {}

  /** As it is written in a scenario. */
  String name();

  boolean has(Feature feature);

  boolean has(Expectations expectations);

  boolean has(Policy.Type policy);

  ModelKeys keys();

  /** A key that shows this model to be meant by a scenario that names none. */
  default Optional<Key<?>> hallmark() {
    return Optional.empty();
  }

  /** Reads the economy that these settings give, and returns the reader of the rest. */
  ModelReader reader(SettingsReader in, Warnings warnings);

  /**
   * The scenario with other values of some keys, with no second reading. It is empty where only
   * that can tell the result or its faults. The defaults that follow from the model's pace stay as
   * they were.
   */
  default Optional<Scenario> rebind(Scenario scenario, List<String> keys, double[] values) {
    return Optional.empty();
  }

  Memory memory(Scenario scenario);

  /** The time of one transition of the counts, as a multiple of the fastest loop's. */
  default double transitionCost() {
    return 1;
  }

  Wording wording();

  /** The fields of the summary that a study shows, unless it names others. */
  List<String> usualOutcomes(boolean simulated);

  /** The model as it was understood, in lines for a terminal. It needs no solving. */
  default List<String> describe(Scenario scenario) {
    return List.of();
  }
}
