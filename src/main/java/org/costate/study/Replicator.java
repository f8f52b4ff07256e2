package org.costate.study;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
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
    Detail firstDetail();

    /** Called on a worker thread when the first replication has ended. */
    void first(Epidemic epidemic);

    /** Called on the caller's thread, in the order of the index. */
    void each(Replication replication);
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
    double shared =
        Ensemble.bytes(replications, size, meanField.length)
            + Society.ledgerBytes(scenario)
            + Society.ruleBytes(scenario);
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

  public int threads() {
    return threads;
  }

  public Ensemble run(Listener listener) {
    int replications = scenario.simulation().replications();
    Ensemble ensemble =
        new Ensemble(
            replications,
            scenario.population(),
            meanField.length,
            hasCohorts() ? ((SettingSolution) solution).crowd().cohorts() : List.of());
    InOrder.run(
        (replications + perTask - 1) / perTask,
        threads,
        task ->
            IntStream.range(task * perTask, Math.min(replications, (task + 1) * perTask))
                .mapToObj(index -> replicate(index, listener))
                .toList(),
        done -> {
          done.forEach(ensemble::add);
          done.forEach(listener::each);
        });
    return ensemble;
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

  private Replication replicate(int index, Listener listener) {
    Optional<Books> twin =
        withoutPolicy.map(other -> close(new Epidemic(other, index, Detail.NONE).run()));
    Epidemic epidemic =
        new Epidemic(society, index, index == 0 ? listener.firstDetail() : Detail.NONE).run();
    if (index == 0) {
      listener.first(epidemic);
    }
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
