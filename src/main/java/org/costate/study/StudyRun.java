package org.costate.study;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.costate.files.Charts;
import org.costate.files.Format;
import org.costate.files.Job;
import org.costate.files.ResultFolder;
import org.costate.runtime.InputException;
import org.costate.runtime.Progress;
import org.costate.study.design.Study;
import org.costate.study.design.StudyBundle;
import org.costate.study.report.StudyReport;

/** A study at work in its folder. Whatever stops it, the same calls go on from where it stood. */
public final class StudyRun implements Closeable {
  private final Job job;
  private final Study study;
  private final Tasks tasks;
  private final StudyCheck check;
  private final Path target;
  private final WorkFolder work;
  private final Optional<Shard> shard;

  private StudyRun(
      Job job, Optional<StudyBundle> given, Path target, Optional<Shard> shard, boolean restart)
      throws IOException {
    this.target = target;
    this.shard = shard;
    this.job = job;
    ResultFolder.check(
        job,
        target,
        Stream.concat(
                Stream.of("replications.csv"),
                given.stream()
                    .flatMap(bundle -> bundle.files().stream())
                    .map(StudyBundle.Copy::name))
            .toList());
    work = new WorkFolder(target, shard);
    try {
      StudyBundle bundle =
          given.isPresent() ? given.get() : work.study().orElseThrow(() -> noShards(target));
      work.adopt(bundle, restart);
      study = bundle.open();
      tasks = Tasks.of(study);
      check = new StudyCheck(study);
    } catch (IOException | RuntimeException e) {
      work.close();
      throw e;
    }
  }

  /** With {@code restart}, partial results are discarded. */
  public static StudyRun of(
      Job job, StudyBundle study, Path target, Optional<Shard> shard, boolean restart)
      throws IOException {
    return new StudyRun(job, Optional.of(study), target, shard, restart);
  }

  /** Of the shards in a folder, which know their study. Refuses if any is missing. */
  public static StudyRun ofShards(Job job, Optional<StudyBundle> study, Path target)
      throws IOException {
    if (!Files.isDirectory(target.resolve("partial"))) {
      throw noShards(target);
    }
    StudyRun run = new StudyRun(job, study, target, Optional.empty(), false);
    int[] missing = run.pending();
    if (missing.length > 0) {
      try (run) {
        int count = run.work.shardCount().orElseThrow(() -> noShards(target));
        List<String> shards =
            IntStream.of(missing)
                .mapToObj(task -> Shard.owning(task, count))
                .distinct()
                .sorted(Comparator.comparingInt(Shard::number))
                .map(one -> one + (run.work.has(one) ? " (unfinished)" : ""))
                .toList();
        throw new InputException(
            target
                + ": cannot merge without "
                + (shards.size() == 1 ? "shard " : "shards ")
                + Format.list(shards)
                + ". Run each with --shard, or copy its journal into "
                + target.resolve("partial")
                + ".");
      }
    }
    return run;
  }

  private static InputException noShards(Path target) {
    return new InputException(
        target
            + ": no shards to merge here. Run them with --shard K/N and this --out, or copy their journals into "
            + target.resolve("partial")
            + ".");
  }

  public Study study() {
    return study;
  }

  /** What to know before the work begins. */
  public List<String> warnings() {
    List<String> warnings =
        new ArrayList<>(
            check.faults().stream().map(fault -> "Some points will fail. " + fault).toList());
    check.length().ifPresent(warnings::add);
    if (!work.isLocked()) {
      warnings.add(
          target
              + ": this file system has no locks, so Costate cannot keep a second process from doing the same work here. Do not start one.");
    }
    return warnings;
  }

  private IntStream own() {
    return IntStream.range(0, tasks.count())
        .filter(task -> shard.map(one -> Shard.owning(task, one.count()).equals(one)).orElse(true));
  }

  private int[] pending() {
    return own().filter(task -> !work.has(task)).toArray();
  }

  /** The share of this process's tasks that is already saved. */
  public double saved() {
    return (double) own().filter(work::has).count() / (double) Math.max(1, own().count());
  }

  public boolean hasSavedWork() {
    return work.isSaved();
  }

  /** Does this process's tasks and then, unless it is a shard, the closing tasks. */
  public void compute(Workers workers) {
    compute(workers, "Computing", pending(), own().count());
    if (shard.isEmpty()) {
      compute(
          workers,
          "Summing up",
          IntStream.range(tasks.count(), tasks.total()).filter(task -> !work.has(task)).toArray(),
          tasks.points());
    }
    work.requireInPlace();
  }

  private void compute(Workers workers, String stage, int[] pending, long all) {
    if (pending.length == 0) {
      return;
    }
    try (Progress progress = Progress.of(stage, all - pending.length, all)) {
      workers.compute(
          study,
          check,
          pending,
          work::read,
          (result, task) -> {
            work.add(task, result);
            progress.advance();
          });
    }
  }

  /** How many of this shard's tasks hold a failed point. */
  public long failedTasks() {
    return own()
        .filter(
            task ->
                PointResult.unpack(work.read(task)).stream()
                    .anyMatch(result -> !result.error().isEmpty()))
        .count();
  }

  /** Writes the results from the journals, puts them in place, and removes the journals. */
  public StudyReport publish(Charts.Formats charts, Consumer<String> warn) throws IOException {
    work.requireInPlace();
    StudyReport report;
    try (ResultFolder folder = new ResultFolder(job, target, work.staging())) {
      PointWriter assembly = new PointWriter(study, new SavedResults(tasks, work::read));
      assembly.write(folder.staging());
      report = assembly.report();
      report.write(folder.staging(), charts, warn);
      work.requireInPlace();
      folder.publish();
    }
    work.clear();
    return report;
  }

  @Override
  public void close() throws IOException {
    work.close();
  }
}
