package org.costate.fit.inference;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.costate.core.simulation.Draws;
import org.costate.files.Journal;
import org.costate.runtime.Cores;
import org.costate.runtime.Progress;

/**
 * Does a fit's tasks on all its threads. They are numbered in the order in which they are asked
 * for, and each depends only on earlier ones. So threads change nothing, and a fit resumes by
 * reading the finished ones from its journal.
 */
public final class Work {
  private final long seed;
  private final Optional<Journal> journal;
  private final Usage usage = new Usage();
  private int next;

  /** One of several that can run side by side. */
  @FunctionalInterface
  public interface Task {
    double[] run(int index, UniformRandomProvider random, Usage usage);
  }

  public Work(long seed, Optional<Journal> journal) {
    this.seed = seed;
    this.journal = journal;
  }

  /** Of all tasks so far. */
  public Usage usage() {
    return usage;
  }

  /** {@code stage} is what the display of progress calls them. */
  public List<double[]> each(String stage, int count, Task task) {
    int first = next;
    next += count;
    try (Progress progress = Progress.of(stage, 0, count)) {
      return Cores.shared(IntStream.range(0, count))
          .mapToObj(
              index -> {
                byte[] result =
                    recalled(
                        first + index,
                        () -> {
                          Usage own = new Usage();
                          return own.pack(
                              task.run(index, new Draws(seed, first + index).random(), own));
                        });
                progress.advance();
                return result;
              })
          .toList()
          .stream()
          .map(usage::unpack)
          .toList();
    }
  }

  private byte[] recalled(int number, Supplier<byte[]> task) {
    if (journal.isEmpty()) {
      return task.get();
    }
    try {
      if (!journal.get().has(number)) {
        journal.get().add(number, task.get());
      }
      return journal.get().read(number);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
