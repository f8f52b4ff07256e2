package org.costate.study;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.costate.scenario.Scenario;
import org.costate.scenario.Variety;
import org.costate.simulation.Detail;
import org.costate.simulation.Epidemic;
import org.costate.simulation.Fortunes;
import org.costate.simulation.Samples;
import org.costate.simulation.Society;
import org.costate.simulation.Totals;
import org.costate.theory.mixed.Swings;

/** Runs the replications of a scenario. The result is the same on any number of threads. */
public final class Replicator {
  /** Tasks of about this many agent-samples outweigh the cost of handing them to a thread. */
  private static final int TASK_WEIGHT = 50_000;

  private static final int BYTES_PER_SAMPLE = 32;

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

  private final Solution solution;
  private final Scenario scenario;
  private final Society society;
  private final Optional<Society> withoutPolicy;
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
    int size = scenario.population().size();
    int replications = scenario.simulation().replications();
    int light = (int) (TASK_WEIGHT / ((long) size + meanField.length));
    perTask = Math.max(1, Math.min(light, replications / (8 * maxThreads)));
    double shared = sharedBytes(scenario);
    double each =
        Society.bytes(scenario)
            + (double) InOrder.lookahead(1) * perTask * meanField.length * BYTES_PER_SAMPLE;
    Heap.require(
        shared + each,
        "This run",
        "a smaller population.size, a longer simulation.sampleInterval or fewer replications");
    threads = (int) Math.min(Math.min(maxThreads, replications), (Heap.usable() - shared) / each);
    society = solution.society();
    withoutPolicy = solution.societyWithoutPolicy();
  }

  /** The memory that a run needs besides that of each thread's population. */
  public static double sharedBytes(Scenario scenario) {
    Scenario.Simulation settings = scenario.simulation();
    return Ensemble.bytes(
            settings.replications(), scenario.population().size(), settings.sampleTimes().length)
        + Society.ledgerBytes(scenario)
        + Society.ruleBytes(scenario);
  }

  public int replications() {
    return scenario.simulation().replications();
  }

  public Ensemble run(Listener listener) {
    int replications = scenario.simulation().replications();
    Ensemble ensemble = new Ensemble(solution, replications, meanField.length);
    inOrder(
        0,
        replications,
        place ->
            replicate(
                place,
                place == 0 ? listener.firstDetail() : Detail.NONE,
                place == 0 ? listener::first : epidemic -> {}),
        run -> {
          ensemble.add(run);
          listener.each(run);
        });
    return ensemble;
  }

  /** The replications from one place up to another, each with only its last sample. */
  public List<Replication> endings(int from, int to) {
    List<Replication> endings = new ArrayList<>();
    inOrder(
        from,
        to,
        place -> Replication.of(replicate(place, Detail.NONE, epidemic -> {}).numbers()),
        endings::add);
    return endings;
  }

  private void inOrder(
      int from, int to, IntFunction<Replication> replicate, Consumer<Replication> receiver) {
    if (threads == 1) {
      IntStream.range(from, to).mapToObj(replicate).forEach(receiver);
      return;
    }
    InOrder.run(
        (to - from + perTask - 1) / perTask,
        threads,
        task ->
            IntStream.range(from + task * perTask, Math.min(to, from + (task + 1) * perTask))
                .mapToObj(replicate)
                .toList(),
        done -> done.forEach(receiver));
  }

  private boolean hasCohorts() {
    return !scenario.setting().variety().equals(Variety.NONE);
  }

  private record Books(Totals totals, Fortunes fortunes) {}

  private Books close(Epidemic epidemic) {
    return new Books(epidemic.totals(), hasCohorts() ? epidemic.fortunes() : Fortunes.NONE);
  }

  private Swings swings(Samples samples) {
    if (!scenario.setting().observation().isPublished()) {
      return Swings.UNMEASURED;
    }
    double size = scenario.population().size();
    return Swings.of(
        IntStream.range(samples.size() / 2, samples.size())
            .mapToDouble(sample -> samples.at(sample).infected() / size)
            .toArray(),
        scenario.simulation().sampleInterval());
  }

  private Replication replicate(int place, Detail detail, Consumer<Epidemic> ended) {
    int index = scenario.simulation().firstReplication() + place;
    Optional<Books> twin =
        withoutPolicy.map(other -> close(new Epidemic(other, index, Detail.NONE).run()));
    Epidemic epidemic = new Epidemic(society, index, detail).run();
    ended.accept(epidemic);
    Samples samples = epidemic.samples();
    double squares = 0;
    double largest = 0;
    for (int sample = 0; sample < meanField.length; sample++) {
      double gap =
          (double) samples.at(sample).infected() / scenario.population().size() - meanField[sample];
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
        books.fortunes,
        twin.map(Books::fortunes).orElse(Fortunes.NONE),
        swings(samples));
  }
}
