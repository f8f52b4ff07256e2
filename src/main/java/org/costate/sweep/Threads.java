package org.costate.sweep;

import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntConsumer;
import java.util.function.ObjIntConsumer;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.costate.report.points.Digest;
import org.costate.runtime.Heap;
import org.costate.runtime.InOrder;
import org.costate.runtime.InputException;
import org.costate.scenario.Scenario;
import org.costate.scenario.Study;
import org.costate.simulation.Society;
import org.costate.study.FiniteSolution;
import org.costate.study.Replicator;

/** This machine's cores; fewer than {@code most} if memory is short. */
record Threads(int most) implements Workers {
  @Override
  public void compute(Study study, int[] tasks, ObjIntConsumer<byte[]> finished) {
    int threads = affordable(study);
    Evaluator evaluator =
        new Evaluator(study, Tasks.of(study), Math.max(1, threads / Math.max(1, tasks.length)));
    each(threads, tasks, task -> finished.accept(evaluator.compute(task), task));
  }

  int affordable(Study study) {
    return affordable(study, Society::bytes);
  }

  /**
   * Refuses a study whose points, or some of a sample, would not fit even one at a time.
   *
   * @param agents the memory that a point's population takes here
   */
  int affordable(Study study, ToDoubleFunction<Scenario> agents) {
    double each = 0;
    for (int point :
        IntStream.concat(study.sample(8), IntStream.of(study.design().size() - 1)).toArray()) {
      try {
        Scenario scenario = study.at(point).check();
        double bytes =
            (study.mode() == Study.Mode.RUN
                    ? agents.applyAsDouble(scenario) + Replicator.sharedBytes(scenario)
                    : 0)
                + (study.benchmarks().finite() ? FiniteSolution.bytes(scenario) : 0);
        each =
            Math.max(
                each,
                bytes
                    + study
                        .precision()
                        .map(wanted -> 700.0 * wanted.maxReplications())
                        .orElse(0.0));
      } catch (InputException e) {
        // It will fail before it needs any.
      }
    }
    Heap.require(
        each + Digest.bytes(study),
        "This study",
        "smaller populations, or fewer replications or outcomes");
    return (int) Math.max(1, Math.min(most, Heap.usable() / each));
  }

  /** Each thread takes the next task when it is free. The first failure stops them all. */
  static void each(int threads, int[] tasks, IntConsumer work) {
    AtomicInteger next = new AtomicInteger();
    InOrder.run(
        threads,
        threads,
        thread -> {
          try {
            for (int index = next.getAndIncrement();
                index < tasks.length;
                index = next.getAndIncrement()) {
              work.accept(tasks[index]);
            }
          } finally {
            next.set(tasks.length);
          }
          return thread;
        },
        thread -> {});
  }
}
