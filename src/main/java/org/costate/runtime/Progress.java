package org.costate.runtime;

import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.DoubleSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * How far one piece of work has come. A piece that a thread opens belongs to the one that it had
 * open before. The display reads this tree from its own thread, so the work never waits for it.
 */
public final class Progress implements AutoCloseable {
  private static final ThreadLocal<@Nullable Progress> CURRENT = new ThreadLocal<>();

  private final String name;
  private final long steps;
  private final long doneAtStart;
  private final AtomicLong done;
  private final @Nullable DoubleSupplier gauge;
  private final boolean stepOfParent;
  private final @Nullable Progress parent = CURRENT.get();
  private final List<Progress> children = new CopyOnWriteArrayList<>();
  private final long startNanos = System.nanoTime();

  /**
   * What to show at one moment.
   *
   * @param share of the work that is done; not a number if that is unknown
   * @param secondsLeft at the pace so far; not finite if that is unknown
   */
  public record Status(String name, double share, double seconds, double secondsLeft) {}

  private Progress(
      String name, long done, long steps, @Nullable DoubleSupplier gauge, boolean stepOfParent) {
    this.name = name;
    this.steps = steps;
    this.gauge = gauge;
    this.stepOfParent = stepOfParent;
    this.done = new AtomicLong(done);
    doneAtStart = done;
  }

  private Progress open() {
    if (parent != null) {
      parent.children.add(this);
    }
    CURRENT.set(this);
    return this;
  }

  /** Work of unknown length. The display shows its parts where they have a length. */
  public static Progress of(String name) {
    return of(name, 0, 0);
  }

  /** Work of this many steps, of which some were done earlier. */
  public static Progress of(String name, long done, long steps) {
    return new Progress(name, done, steps, null, false).open();
  }

  /** Work that counts its own steps, and is itself one step of the work around it. */
  public static Progress ofStep(String name, long steps) {
    return new Progress(name, 0, steps, null, true).open();
  }

  /** Runs one step of the work around it. Another thread reads {@code share} meanwhile. */
  public static <T> T step(String name, DoubleSupplier share, Supplier<T> work) {
    return new Progress(name, 0, 1, share, true).open().during(work);
  }

  /** Runs {@code work}, and closes this. */
  public <T> T during(Supplier<T> work) {
    try (this) {
      return work.get();
    }
  }

  /** Makes work for another thread a part of what this thread has open. */
  public static <T> Callable<T> carried(Callable<T> work) {
    Progress around = CURRENT.get();
    return () -> {
      CURRENT.set(around);
      try {
        return work.call();
      } finally {
        CURRENT.remove();
      }
    };
  }

  public void advance() {
    done.incrementAndGet();
  }

  private double share() {
    if (gauge != null) {
      return gauge.getAsDouble();
    }
    double begun =
        children.stream().filter(child -> child.stepOfParent).mapToDouble(Progress::share).sum();
    return steps == 0 ? Double.NaN : Math.min(1, ((double) done.get() + begun) / (double) steps);
  }

  /** Of the outermost piece that has a length, or else of the innermost. */
  public Status status() {
    Optional<Progress> part = children.stream().findFirst();
    if (steps == 0 && part.isPresent()) {
      return part.get().status();
    }
    double seconds = (System.nanoTime() - startNanos) / 1e9;
    double share = share();
    return new Status(
        name,
        share,
        seconds,
        seconds * (1 - share) / (share - (double) doneAtStart / (double) steps));
  }

  @Override
  public void close() {
    if (parent != null) {
      parent.children.remove(this);
    }
    CURRENT.set(parent);
  }
}
