package org.costate.api;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.costate.core.experiment.Ensemble;
import org.costate.core.experiment.ExtraBenchmarks;
import org.costate.core.experiment.Replicator;
import org.costate.core.experiment.Result;
import org.costate.core.experiment.Solution;
import org.costate.core.reader.Draft;
import org.costate.core.scenario.Scenario;
import org.costate.input.keys.Assignment;
import org.costate.runtime.Cores;
import org.costate.runtime.Inputs;

/**
 * A scenario to run or solve. It is immutable: each change returns a new one.
 *
 * <pre>{@code
 * Results results = Simulation.load("prevention-only").set("prevention.cost", 0.2).run();
 * double welfare = results.number("simulation.welfare.mean");
 * }</pre>
 *
 * <p>Keys and values are those of a scenario file. They are checked by {@link #run} and {@link
 * #solve}, which throw an {@link IllegalArgumentException} that lists every fault, and an {@link
 * IllegalStateException} if a solver does not converge.
 */
public final class Simulation {
  private final Draft draft;
  private final List<String> notices;
  private final Optional<Rule> rule;
  private final Inputs inputs;
  private final int threads;

  private Simulation(
      Draft draft, List<String> notices, Optional<Rule> rule, Inputs inputs, int threads) {
    this.inputs = inputs;
    this.draft = draft;
    this.notices = notices;
    this.rule = rule;
    this.threads = threads;
  }

  Simulation(Draft draft, List<String> notices, Inputs inputs) {
    this(draft, notices, Optional.empty(), inputs, Runtime.getRuntime().availableProcessors());
  }

  /**
   * Starts a scenario with no keys.
   *
   * @param name for its report
   * @return the empty scenario
   */
  public static Simulation named(String name) {
    return new Simulation(Draft.parse("scenario", "{}"), List.of(), new Inputs(true))
        .set("name", name);
  }

  /**
   * Reads a scenario.
   *
   * @param fileOrExample the path of a JSON or YAML file, or the name of a built-in example
   * @return the scenario
   * @throws IllegalArgumentException if it cannot be read
   */
  public static Simulation load(String fileOrExample) {
    List<String> notices = new ArrayList<>();
    Inputs inputs = new Inputs(false);
    return new Simulation(
        inputs.during(() -> Draft.load(fileOrExample, notices::add)), notices, inputs);
  }

  /**
   * Sets a number.
   *
   * @param key its path, such as {@code disease.transmissionRate}
   * @param value the number
   * @return the changed scenario
   */
  public Simulation set(String key, Number value) {
    return set(key, value.toString());
  }

  /**
   * Sets a key as {@code --set} does.
   *
   * @param key its path, such as {@code policy.type}
   * @param value a word, a list or section in brackets, or {@code "null"} to remove the key
   * @return the changed scenario
   */
  public Simulation set(String key, String value) {
    return new Simulation(
        draft.set(List.of(new Assignment("set", key, value))),
        notices,
        rule,
        inputs.changed(),
        threads);
  }

  /**
   * Makes the agents and their mean field follow a rule of your own.
   *
   * @param own the rule, for the {@code sis} model
   * @return the changed scenario
   */
  public Simulation follow(Rule own) {
    return new Simulation(draft, notices, Optional.of(own), inputs.changed(), threads);
  }

  /**
   * Limits the cores used, which by default are all. The results do not depend on it.
   *
   * @param most at least 1
   * @return the changed scenario
   */
  public Simulation threads(int most) {
    return new Simulation(draft, notices, rule, inputs, checkThreads(most));
  }

  static int checkThreads(int most) {
    if (most < 1) {
      throw new IllegalArgumentException("threads: must be at least 1, not " + most + ".");
    }
    return most;
  }

  /**
   * Solves the benchmarks alone.
   *
   * @return what {@code costate solve} finds
   */
  public Results solve() {
    return Cores.use(
        threads,
        () ->
            new Results(
                new Result(solution(ExtraBenchmarks.Effort.NONE), Optional.empty()),
                notices,
                inputs,
                threads));
  }

  /**
   * Simulates the replications, and solves the benchmarks.
   *
   * @return what {@code costate run} finds
   */
  public Results run() {
    return Cores.use(
        threads,
        () -> {
          Solution solution = solution(ExtraBenchmarks.Effort.IF_CHEAP);
          Ensemble ensemble = new Replicator(solution, threads).run(new Replicator.Listener() {});
          return new Results(new Result(solution, Optional.of(ensemble)), notices, inputs, threads);
        });
  }

  private Solution solution(ExtraBenchmarks.Effort finite) {
    Scenario scenario = inputs.during(draft::check);

    return Solution.of(
        rule.map(own -> ScannedRules.following(scenario, own)).orElse(scenario),
        new ExtraBenchmarks(finite, false));
  }
}
