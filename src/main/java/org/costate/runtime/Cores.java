package org.costate.runtime;

import java.util.concurrent.Callable;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.ForkJoinTask;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.stream.BaseStream;

/**
 * Keeps a job within the cores that its user allows. A parallel stream runs in the fork-join pool
 * of the thread that starts it, so a job gets a pool of its own and never uses the common one.
 */
public final class Cores {
  private Cores() {}

  /** Runs {@code job} so that the streams which it shares use at most this many threads. */
  public static <T> T use(int threads, Callable<T> job) {
    ForkJoinPool pool = new ForkJoinPool(threads);
    try {
      FutureTask<T> task = new FutureTask<>(Progress.carried(job));
      pool.execute(task);
      return resultOf(task);
    } finally {
      pool.shutdownNow();
    }
  }

  /** Parallel within {@link #use}, and sequential on a thread that is already one of several. */
  public static <S extends BaseStream<?, S>> S shared(S stream) {
    ForkJoinPool pool = ForkJoinTask.getPool();
    return pool != null && pool.getParallelism() > 1 ? stream.parallel() : stream;
  }

  /** Ends a long computation once its thread has been interrupted. */
  public static void stopIfInterrupted() {
    if (Thread.currentThread().isInterrupted()) {
      throw new CancellationException();
    }
  }

  /** Waits for a task, and throws what it threw. */
  public static <T> T resultOf(Future<T> task) {
    try {
      return task.get();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new CancellationException();
    } catch (ExecutionException e) {
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw e.getCause() instanceof RuntimeException cause
          ? cause
          : new IllegalStateException(e.getCause());
    }
  }
}
