package org.costate.runtime;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.Consumer;
import java.util.function.IntFunction;

/**
 * Does numbered tasks on several threads and hands over their results in order, holding only a few.
 */
public final class InOrder {
  private InOrder() {}

  public static <T> void run(int tasks, int threads, IntFunction<T> task, Consumer<T> receiver) {
    ExecutorService pool =
        Executors.newFixedThreadPool(
            threads,
            work -> {
              Thread thread = new Thread(work, "costate-worker");
              // After a failure the program ends without waiting for the others.
              thread.setDaemon(true);
              return thread;
            });
    try {
      Deque<Future<T>> pending = new ArrayDeque<>();
      int submitted = 0;
      while (submitted < tasks || !pending.isEmpty()) {
        while (submitted < tasks && pending.size() < lookahead(threads)) {
          int index = submitted++;
          pending.add(pool.submit(Progress.carried(() -> task.apply(index))));
        }
        receiver.accept(Cores.resultOf(pending.remove()));
      }
    } finally {
      pool.shutdownNow();
    }
  }

  /** How many results can be waiting at once. */
  public static int lookahead(int threads) {
    return 4 * threads;
  }
}
