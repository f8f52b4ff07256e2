package org.costate.runtime;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.CopyOnWriteArraySet;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The files that a job has read, so that its result never takes the place of one of them. */
public final class Inputs {
  private static final ThreadLocal<@Nullable Inputs> CURRENT = new ThreadLocal<>();
  private final CopyOnWriteArraySet<Path> files = new CopyOnWriteArraySet<>();
  private final boolean changed;

  /** A job is {@code changed} if it sets keys beyond what its file says. */
  public Inputs(boolean changed) {
    this.changed = changed;
  }

  /** The same files, for a job that sets a key. */
  public Inputs changed() {
    Inputs copy = new Inputs(true);
    copy.files.addAll(files);
    return copy;
  }

  /** Adds every file that this thread reads meanwhile. */
  public <T> T during(Supplier<T> reading) {
    Inputs outer = CURRENT.get();
    CURRENT.set(this);
    try {
      return reading.get();
    } finally {
      CURRENT.set(outer);
    }
  }

  /** Whatever opens a user's file calls this. */
  public static void note(Path file) {
    Inputs current = CURRENT.get();
    if (current != null) {
      current.files.add(file);
    }
  }

  /** Whether the file was read, by whatever path. */
  public boolean include(Path file) {
    return files.stream().anyMatch(read -> isSame(read, file));
  }

  /** Whether the job is just what this file says. */
  public boolean repeat(Path file) {
    return !changed && files.stream().limit(1).anyMatch(first -> isSame(first, file));
  }

  private static boolean isSame(Path one, Path other) {
    try {
      return Files.isSameFile(one, other);
    } catch (IOException e) {
      // A file that does not exist cannot be lost.
      return false;
    }
  }
}
