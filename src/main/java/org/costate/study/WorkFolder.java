package org.costate.study;

import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.costate.files.BuildId;
import org.costate.files.FileLocks;
import org.costate.files.Journal;
import org.costate.runtime.InputException;
import org.costate.study.design.StudyBundle;

/**
 * The finished tasks of a study, in {@code partial/} under its folder. A whole run or a merge has
 * the folder to itself; shards share it, and each has a journal to itself.
 */
final class WorkFolder implements Closeable {
  private static final String WHOLE = "study.journal";
  private static final String LOCK = ".costate-study-lock";

  private final Path target;
  private final Path partial;
  private final List<Closeable> open = new ArrayList<>();
  private final Map<Path, Journal> journals = new LinkedHashMap<>();
  private final Journal own;
  private boolean locked = true;

  WorkFolder(Path target, Optional<Shard> shard) throws IOException {
    this.target = target;
    partial = target.resolve("partial");
    try {
      Files.createDirectories(target);
      claim(target.resolve(LOCK), shard.isPresent());
      Files.createDirectories(partial);
      Path file = partial.resolve(shard.map(Shard::fileName).orElse(WHOLE));
      own = new Journal(file, claim(file, false));
      journals.put(file, own);
      for (Path other : shard.isPresent() ? List.<Path>of() : shardFiles()) {
        Journal journal = new Journal(other, FileChannel.open(other));
        open.add(journal);
        journals.put(other, journal);
      }
    } catch (IOException | RuntimeException e) {
      close();
      throw e;
    }
  }

  private FileChannel claim(Path file, boolean shared) throws IOException {
    FileChannel channel =
        FileChannel.open(
            file, StandardOpenOption.CREATE, StandardOpenOption.READ, StandardOpenOption.WRITE);
    open.add(channel);
    FileLocks.Answer answer = FileLocks.ask(channel, shared);
    locked &= answer == FileLocks.Answer.GRANTED;
    if (answer == FileLocks.Answer.TAKEN) {
      throw new InputException(
          target
              + ": another process is working on a study in this folder. Wait for it, or choose another folder with --out.");
    }
    return channel;
  }

  /** False on a file system without locks, where a second process would go unnoticed. */
  boolean isLocked() {
    return locked;
  }

  private List<Path> shardFiles() throws IOException {
    try (Stream<Path> files = Files.list(partial)) {
      return files.filter(file -> Shard.ofFile(file).isPresent()).sorted().toList();
    }
  }

  /** The study that the journals here belong to. */
  Optional<StudyBundle> study() throws IOException {
    for (Journal journal : journals.values()) {
      Optional<Journal.Owner> owner = journal.owner();
      if (owner.isPresent() && journal.hasWork()) {
        return Optional.of(StudyBundle.ofParts(owner.get().job()));
      }
    }
    return Optional.empty();
  }

  /** Refuses the work of another study or build, unless it is to be discarded. */
  void adopt(StudyBundle study, boolean discard) throws IOException {
    Journal.Owner wanted = new Journal.Owner(BuildId.ID, study.parts());
    for (Map.Entry<Path, Journal> entry : List.copyOf(journals.entrySet())) {
      Journal.Owner found = entry.getValue().owner().orElse(wanted);
      if (discard && entry.getValue() != own) {
        entry.getValue().delete();
        journals.remove(entry.getKey());
      } else if (!discard && entry.getValue().hasWork() && !found.equals(wanted)) {
        throw new InputException(
            entry.getKey()
                + ": these partial results are from "
                + (found.job().equals(wanted.job())
                    ? "another build of Costate (" + found.build() + ")"
                    : "a study with other settings or files")
                + ". Finish them with that one, choose another folder with --out, or discard them with --restart.");
      }
    }
    if (discard || !own.hasWork()) {
      own.begin(wanted);
    }
  }

  /** Into how many parts the shards here have cut the study; the most common number first. */
  OptionalInt shardCount() {
    return journals.keySet().stream()
        .flatMap(file -> Shard.ofFile(file).stream())
        .collect(Collectors.groupingBy(Shard::count, TreeMap::new, Collectors.counting()))
        .entrySet()
        .stream()
        .max(Map.Entry.comparingByValue())
        .stream()
        .mapToInt(Map.Entry::getKey)
        .findFirst();
  }

  boolean has(Shard shard) {
    return journals.containsKey(partial.resolve(shard.fileName()));
  }

  boolean has(int task) {
    return journals.values().stream().anyMatch(journal -> journal.has(task));
  }

  byte[] read(int task) {
    try {
      return journals.values().stream()
          .filter(journal -> journal.has(task))
          .findFirst()
          .orElseThrow()
          .read(task);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  void add(int task, byte[] result) {
    try {
      own.add(task, result);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  boolean isSaved() {
    return journals.values().stream().anyMatch(Journal::isSaved);
  }

  void requireInPlace() {
    own.requireInPlace();
  }

  /** Where the results are written before they are moved into place. */
  Path staging() {
    return partial.resolve(".costate-staging");
  }

  /** Once the results are in place, the journals have served. */
  void clear() throws IOException {
    for (Journal journal : journals.values()) {
      journal.delete();
    }
    try {
      Files.deleteIfExists(partial);
    } catch (java.nio.file.DirectoryNotEmptyException e) {
      // What else is there is the user's.
    }
  }

  @Override
  public void close() throws IOException {
    for (Closeable resource : open) {
      resource.close();
    }
  }
}
