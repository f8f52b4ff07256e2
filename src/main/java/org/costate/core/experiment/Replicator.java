package org.costate.core.experiment;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.costate.core.scenario.Environment;
import org.costate.core.scenario.Heterogeneity;
import org.costate.core.scenario.Model;
import org.costate.core.scenario.Network;
import org.costate.core.scenario.Observation;
import org.costate.core.scenario.Scenario;
import org.costate.core.simulation.CohortTotals;
import org.costate.core.simulation.Detail;
import org.costate.core.simulation.Epidemic;
import org.costate.core.simulation.Samples;
import org.costate.core.simulation.SimulationPlan;
import org.costate.core.simulation.Totals;
import org.costate.core.stepped.SteppedEngine;
import org.costate.numerics.Oscillation;
import org.costate.runtime.Heap;
import org.costate.runtime.InOrder;
import org.costate.runtime.Progress;

/** Runs the replications of a scenario. The result is the same on any number of threads. */
public final class Replicator {
  /** What the progress of replications is called. */
  public static final String SIMULATING = "Simulating";

  /** Tasks of about this many agent-samples outweigh the cost of handing them to a thread. */
  private static final int TASK_WEIGHT = 50_000;

  /** The place of the first pilot replication, beyond any that a scenario can have. */
  private static final int PILOT = 1_000_000_000;

  /** Takes the details that are too large to keep. */
  public interface Listener {
    /** What the first replication keeps track of. */
    default Detail firstDetail() {
      return Detail.NONE;
    }

    /** Called on a worker thread when the first replication has ended. */
    default void first(Epidemic epidemic) {}

    /** Called on the caller's thread, in the order of the index. */
    default void each(Replication replication) {}
  }

  private static final Listener NOBODY = new Listener() {};

  private final Solution solution;
  private final Scenario scenario;
  private final IntFunction<SimulationPlan> plans;
  private final Optional<IntFunction<SimulationPlan>> withoutPolicy;
  private final Optional<IntFunction<SimulationPlan>> underRule;
  private final double[] meanField;
  private final int perTask;
  private final int threads;

  /** Uses fewer than {@code maxThreads} if that many populations would not fit in memory. */
  public Replicator(Solution solution, int maxThreads) {
    this.solution = solution;
    scenario = solution.scenario();
    meanField =
        Arrays.stream(scenario.simulation().sampleTimes())
            .map(solution.meanField()::prevalenceAt)
            .toArray();
    int replications = scenario.simulation().replications();
    int light = (int) (TASK_WEIGHT / ((long) scenario.population().size() + meanField.length));
    perTask = Math.max(1, Math.min(light, replications / (8 * maxThreads)));
    threads = Math.min(Math.min(maxThreads, replications), threadsThatFit(scenario));
    plans = sharedIfPossible(solution::plan);
    withoutPolicy =
        scenario.hasPolicy()
            ? Optional.of(sharedIfPossible(solution::planWithoutPolicy))
            : Optional.empty();
    underRule = solution.planUnderBestRule().map(this::sharedIfPossible);
  }

  /** Refuses a run that does not fit the heap even on one thread. It needs no solving. */
  public static int threadsThatFit(Scenario scenario) {
    double shared = sharedBytes(scenario) + scenario.model().memory(scenario).paths();
    double each = threadBytes(scenario);
    Heap.require(
        shared + each,
        "This run",
        "fewer agents, groups or replications, or a longer simulation.sampleInterval");
    return (int) Math.max(1, (Heap.usable() - shared) / each);
  }

  private IntFunction<SimulationPlan> sharedIfPossible(IntFunction<SimulationPlan> byReplication) {
    if (scenario.environment().redrawsTraits()) {
      return byReplication;
    }
    SimulationPlan shared = byReplication.apply(0);
    return replication -> shared;
  }

  /** The memory that a run needs besides that of each thread's population. */
  public static double sharedBytes(Scenario scenario) {
    Scenario.Simulation settings = scenario.simulation();
    Model.Memory memory = scenario.model().memory(scenario);
    return Ensemble.bytes(
            scenario.structure(),
            settings.replications(),
            scenario.population().size(),
            (int) (settings.horizon() / settings.sampleInterval()) + 2)
        + memory.ledgers()
        + (scenario.environment().redrawsTraits() ? 0 : memory.rules());
  }

  /**
   * The memory that one replication's agents take, with their set-up and any rules of their own.
   */
  private static double populationBytes(Scenario scenario) {
    Environment environment = scenario.environment();
    Observation news = environment.observation();
    Model.Memory memory = scenario.model().memory(scenario);
    int size = scenario.population().size();
    double edges =
        environment
            .network()
            .map(
                network ->
                    network instanceof Network.Listed listed
                        ? 4 + listed.ties() * (listed.weights().length > 0 ? 88.0 : 8.0) / size
                        : 4 + 12 * ((Network.Generated) network).meanDegree())
            .orElse(0.0);
    double unpublished = news.isPublished() ? 120 * news.delay() / news.interval() : 0;
    return (edges + memory.perAgent() + SteppedEngine.bytesPerAgent(scenario)) * size
        + unpublished
        + (environment.redrawsTraits() ? memory.rules() : 0);
  }

  /** The memory of one replication that is played by itself. */
  public static double singleBytes(Scenario scenario) {
    return populationBytes(scenario) + scenario.model().memory(scenario).rules();
  }

  /** The memory of one thread's population, and of the replications that wait to be summed up. */
  public static double threadBytes(Scenario scenario) {
    double samples = scenario.simulation().horizon() / scenario.simulation().sampleInterval() + 2;
    return populationBytes(scenario)
        + InOrder.lookahead(1)
            * Math.max(TASK_WEIGHT, samples)
            * Samples.bytes(scenario.structure());
  }

  public int replications() {
    return scenario.simulation().replications();
  }

  public Ensemble run(Listener listener) {
    Ensemble ensemble = new Ensemble(solution, replications(), meanField.length);
    inOrder(
        0,
        replications(),
        place -> replicate(place, place == 0 ? listener : NOBODY, false),
        run -> {
          ensemble.add(run);
          listener.each(run);
        });
    return ensemble;
  }

  /** The replications from one place up to another, each with only its last sample. */
  public List<Replication> endings(int from, int to) {
    return endings(from, to, false);
  }

  /** Replications that no result includes, to choose how many are needed. */
  List<Replication> pilotEndings(int from, int to) {
    return endings(PILOT + from, PILOT + to, false);
  }

  /** The same on aligned streams, which pair well across events and news, and with no twin. */
  public List<Replication> alignedEndings(int from, int to) {
    return endings(from, to, true);
  }

  private List<Replication> endings(int from, int to, boolean aligned) {
    List<Replication> endings = new ArrayList<>();
    inOrder(
        from,
        to,
        place -> Replication.of(replicate(place, NOBODY, aligned).numbers()),
        endings::add);
    return endings;
  }

  private void inOrder(
      int from, int to, IntFunction<Replication> replicate, Consumer<Replication> receiver) {
    try (Progress progress = Progress.ofStep(SIMULATING, to - from)) {
      IntFunction<Replication> counted =
          place -> {
            Replication run = replicate.apply(place);
            progress.advance();
            return run;
          };
      if (threads == 1) {
        IntStream.range(from, to).mapToObj(counted).forEach(receiver);
        return;
      }
      InOrder.run(
          (to - from + perTask - 1) / perTask,
          threads,
          task ->
              IntStream.range(from + task * perTask, Math.min(to, from + (task + 1) * perTask))
                  .mapToObj(counted)
                  .toList(),
          done -> done.forEach(receiver));
    }
  }

  private record Books(Totals totals, CohortTotals cohortTotals) {}

  private Books close(Epidemic epidemic) {
    boolean cohorts = !scenario.environment().heterogeneity().equals(Heterogeneity.NONE);
    return new Books(epidemic.totals(), cohorts ? epidemic.cohortTotals() : CohortTotals.NONE);
  }

  private Oscillation oscillation(Samples samples) {
    if (!scenario.environment().observation().isPublished()) {
      return Oscillation.UNMEASURED;
    }
    double size = scenario.population().size();
    return Oscillation.of(
        IntStream.range(samples.size() / 2, samples.size())
            .mapToDouble(sample -> samples.infected(sample) / size)
            .toArray(),
        scenario.simulation().sampleInterval());
  }

  /** Plays one of the {@code runs} of a replication, after this many {@code earlier} ones. */
  private Epidemic play(Epidemic epidemic, int earlier, int runs) {
    double horizon = scenario.simulation().horizon();
    return Progress.step(
        SIMULATING, () -> (earlier + epidemic.timeReached() / horizon) / runs, epidemic::run);
  }

  private Replication replicate(int place, Listener listener, boolean aligned) {
    int index = scenario.simulation().firstReplication() + place;
    int twins = withoutPolicy.isPresent() && !aligned ? 1 : 0;
    int runs = 1 + twins + (underRule.isPresent() ? 1 : 0);
    Optional<Books> twin =
        withoutPolicy
            .filter(other -> !aligned)
            .map(
                other ->
                    close(play(new Epidemic(other.apply(index), index, Detail.NONE), 0, runs)));
    double ruled =
        underRule
            .map(
                other ->
                    play(new Epidemic(other.apply(index), index, Detail.NONE, aligned), twins, runs)
                        .totals()
                        .welfare())
            .orElse(Double.NaN);
    Epidemic epidemic =
        play(
            new Epidemic(plans.apply(index), index, listener.firstDetail(), aligned),
            runs - 1,
            runs);
    listener.first(epidemic);
    Samples samples = epidemic.samples();
    double squares = 0;
    double largest = 0;
    for (int sample = 0; sample < meanField.length; sample++) {
      double gap =
          (double) samples.infected(sample) / scenario.population().size() - meanField[sample];
      squares += gap * gap;
      largest = Math.max(largest, Math.abs(gap));
    }
    Fate fate = solution.fate(samples.at(meanField.length - 1));
    Books books = close(epidemic);
    return new Replication(
        index,
        samples,
        books.totals,
        fate,
        Math.sqrt(squares / meanField.length),
        largest,
        twin.map(other -> other.totals.welfare()).orElse(Double.NaN),
        ruled,
        books.cohortTotals,
        twin.map(Books::cohortTotals).orElse(CohortTotals.NONE),
        oscillation(samples));
  }
}
