package org.costate.files;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.costate.runtime.InputException;

/**
 * The folder that receives a result. Files are written to a hidden staging folder and moved in only
 * when all are done, with {@code summary.json} last: where that file is, the result is whole.
 */
public final class ResultFolder implements AutoCloseable {
  private static final String LAST = "summary.json";
  private static final String LOCK = ".costate-lock";
  private final Job job;
  private final Path target;
  private final Path staging;
  private final Thread onExit = new Thread(this::discard);
  private boolean keep;

  /** As {@link #check}, and begins the result. */
  public static ResultFolder open(Job job, Path target, Collection<String> more)
      throws IOException {
    Path folder = resolved(target);
    // Not a temporary directory, whose narrow permissions the results would keep.
    return new ResultFolder(
        job, folder, check(job, folder, more).resolve(".costate-" + java.util.UUID.randomUUID()));
  }

  /** With a staging folder that the caller has to itself; what a killed process left there goes. */
  public ResultFolder(Job job, Path target, Path staging) throws IOException {
    this.job = job;
    this.target = target;
    this.staging = staging;
    discard();
    Files.createDirectory(staging);
    Runtime.getRuntime().addShutdownHook(onExit);
  }

  /**
   * The path without "..", as the system reads it: after a link, that is the parent of its target.
   */
  public static Path resolved(Path typed) {
    if (StreamSupport.stream(typed.spliterator(), false)
        .noneMatch(part -> part.toString().equals(".."))) {
      return typed;
    }
    Path absolute = typed.toAbsolutePath();
    Path path = Objects.requireNonNull(absolute.getRoot());
    for (Path part : absolute) {
      try {
        path =
            (part.toString().equals("..") && Files.exists(path) ? path.toRealPath() : path)
                .resolve(part)
                .normalize();
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
    return path;
  }

  /**
   * Refuses a folder that cannot be written, or in which the job would replace what it may not.
   * Returns the nearest folder that exists. {@code more} names the files that it will write beyond
   * those of its kind.
   */
  public static Path check(Job job, Path target, Collection<String> more) throws IOException {
    Path absolute = target.toAbsolutePath().normalize();
    Path host = absolute;
    while (!Files.exists(host)) {
      host = Objects.requireNonNull(host.getParent());
    }
    if (!Files.isDirectory(host) || !Files.isWritable(host)) {
      throw new InputException(
          host
              + (Files.isDirectory(host)
                  ? ": no permission to write here."
                  : ": this is a file, not a folder.")
              + " Choose another folder with --out.");
    }
    job.refuseOthers(target);
    refuseClashes(target, job.needs(target, more), Manifest.ofUnchanged(target));
    return host;
  }

  /** Where to write. */
  public Path staging() {
    return staging;
  }

  private static void refuseClashes(Path target, List<String> names, Manifest ours) {
    for (String name : names) {
      Path file = target.resolve(name);
      Path folder = Objects.requireNonNull(file.toAbsolutePath().getParent());
      boolean blocked =
          Files.exists(folder, LinkOption.NOFOLLOW_LINKS) && !Files.isDirectory(folder);
      if (blocked
          || (Files.exists(file, LinkOption.NOFOLLOW_LINKS) && !ours.names().contains(name))) {
        throw new InputException(
            (blocked ? folder : file)
                + ": Costate did not write this file, or it has been edited since, so it will not be replaced."
                + " Move it, or choose another folder with --out.");
      }
    }
  }

  /** Puts the staged files in place of the earlier result. If that fails, they are kept. */
  public synchronized void publish() throws IOException {
    keep = true;
    try {
      moveIn();
    } catch (InputException e) {
      throw new InputException(e.getMessage() + " The new results are kept in " + staging + ".");
    } catch (IOException e) {
      if (Files.notExists(staging)) {
        throw e;
      }
      throw new IOException(
          "the new results are kept in "
              + staging
              + ", but could not be moved to "
              + target
              + ": "
              + e,
          e);
    }
    keep = false;
  }

  private void moveIn() throws IOException {
    Manifest fresh = Manifest.ofAll(staging);
    Path absolute = target.toAbsolutePath().normalize();
    if (Files.notExists(absolute)) {
      fresh.save(staging, staging);
      Files.createDirectories(Objects.requireNonNull(absolute.getParent()));
      Files.move(staging, absolute, StandardCopyOption.ATOMIC_MOVE);
      return;
    }
    try (FileChannel channel =
        FileChannel.open(
            target.resolve(LOCK), StandardOpenOption.CREATE, StandardOpenOption.WRITE)) {
      // The lock only keeps two runs from moving in at once, so work goes on without it.
      FileLocks.await(channel);
      replace(fresh);
    }
  }

  private void replace(Manifest fresh) throws IOException {
    // Another job may have filled the folder meanwhile.
    job.refuseOthers(target);
    Manifest earlier = Manifest.ofUnchanged(target);
    refuseClashes(target, fresh.names(), earlier);
    // Whenever this stops, every file in the folder is known to be Costate's.
    earlier.plus(fresh).save(staging, target);
    for (String name : inOrder(earlier, true)) {
      Files.delete(target.resolve(name));
    }
    for (String name : inOrder(fresh, false)) {
      Files.createDirectories(
          Objects.requireNonNull(target.resolve(name).toAbsolutePath().getParent()));
      Files.move(staging.resolve(name), target.resolve(name));
    }
    fresh.save(staging, target);
    if (earlier.names().stream().anyMatch(name -> name.startsWith("charts/"))) {
      removeIfEmpty(target.resolve("charts"));
    }
  }

  private static void removeIfEmpty(Path folder) throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      if (files.findAny().isEmpty() && !Files.isSymbolicLink(folder)) {
        Files.delete(folder);
      }
    }
  }

  private static List<String> inOrder(Manifest manifest, boolean summaryFirst) {
    return manifest.names().stream()
        .sorted(Comparator.comparing(name -> name.equals(LAST) != summaryFirst))
        .toList();
  }

  private synchronized void discard() {
    if (keep || Files.notExists(staging)) {
      return;
    }
    try (Stream<Path> files = Files.walk(staging)) {
      for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
        Files.delete(file);
      }
    } catch (IOException | UncheckedIOException e) {
      System.err.println("warning: could not remove " + staging + ".");
    }
  }

  @Override
  public void close() {
    discard();
    try {
      Runtime.getRuntime().removeShutdownHook(onExit);
    } catch (IllegalStateException e) {
      // The program is already exiting.
    }
  }
}
