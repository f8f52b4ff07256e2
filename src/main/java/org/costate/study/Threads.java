package org.costate.study;

import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;
import java.util.function.ObjIntConsumer;
import org.costate.runtime.InOrder;
import org.costate.study.design.Study;

/** This machine's cores; fewer than {@code most} if memory is short. */
record Threads(int most) implements Workers {
  @Override
  public void compute(
      Study study,
      StudyCheck check,
      int[] tasks,
      IntFunction<byte[]> saved,
      ObjIntConsumer<byte[]> finished) {
    Tasks all = Tasks.of(study);
    int threads = check.threads(most, !all.isClosing(tasks[0]));
    Evaluator evaluator = new Evaluator(study, all, Math.max(1, threads / tasks.length));
    each(threads, tasks, task -> finished.accept(evaluator.compute(task, saved), task));
  }

  /** Each thread takes the next task when it is free. The first failure stops them all. */
  private static void each(int threads, int[] tasks, IntConsumer work) {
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
