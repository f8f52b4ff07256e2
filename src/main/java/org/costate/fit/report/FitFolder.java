package org.costate.fit.report;

import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.DirectoryNotEmptyException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.costate.core.scenario.Attachments;
import org.costate.core.scenario.Scenario;
import org.costate.files.BuildId;
import org.costate.files.Charts;
import org.costate.files.FileLocks;
import org.costate.files.Job;
import org.costate.files.Journal;
import org.costate.files.ResultFolder;
import org.costate.fit.Fitter;
import org.costate.fit.spec.FitSpec;
import org.costate.runtime.Heap;
import org.costate.runtime.InputException;

/**
 * A fit at work in its folder. Finished tasks are kept in {@code partial/} until the results are in
 * place.
 */
public final class FitFolder implements Closeable {
  private final Job job;
  private final FitSpec spec;
  private final Path target;
  private final Path partial;
  private final Journal journal;
  private final boolean created;

  /** With {@code restart}, partial results are discarded. */
  public FitFolder(Job job, FitSpec spec, Path target, boolean restart) throws IOException {
    this.job = job;
    this.spec = spec;
    this.target = target;
    created = Files.notExists(target);
    Scenario scenario = spec.at(spec.start()).scenario();
    ResultFolder.check(
        job,
        target,
        Stream.of(Set.of("scenario.json"), spec.files().keySet(), scenario.files().keySet())
            .flatMap(Set::stream)
            .toList());
    partial = Files.createDirectories(target.resolve("partial")).resolve("fit.journal");
    FileChannel channel =
        FileChannel.open(
            partial, StandardOpenOption.CREATE, StandardOpenOption.READ, StandardOpenOption.WRITE);
    try {
      if (FileLocks.ask(channel, false) == FileLocks.Answer.TAKEN) {
        throw new InputException(
            target
                + ": another process is working on a fit in this folder. Wait for it, or choose another folder with --out.");
      }
      journal = new Journal(partial, channel);
      Journal.Owner wanted = new Journal.Owner(BuildId.ID, identity(spec, scenario));
      if (restart || !journal.hasWork()) {
        journal.begin(wanted);
      } else if (!journal.owner().equals(Optional.of(wanted))) {
        throw new InputException(
            partial
                + ": these partial results are from a fit with other settings or data, or from another build of Costate. Finish them with that one, choose another folder with --out, or discard them with --restart.");
      }
    } catch (IOException | RuntimeException e) {
      channel.close();
      throw e;
    }
  }

  private static List<String> identity(FitSpec spec, Scenario scenario) {
    return Stream.of(
            Stream.of(spec.document().toString(), scenario.document().toString()),
            spec.files().values().stream(),
            new TreeMap<>(scenario.files()).values().stream().map(Attachments.File::text))
        .flatMap(texts -> texts)
        .toList();
  }

  public boolean hasSavedWork() {
    return journal.isSaved();
  }

  /**
   * Fits, and puts the results in place. Input that turns out to be bad leaves nothing behind,
   * since it has to change.
   */
  public FitReport run(Charts.Formats charts, Consumer<String> warn) throws IOException {
    FitReport report;
    try {
      report = new FitReport(new Fitter(spec, Optional.of(journal)).fit());
    } catch (Heap.Shortage e) {
      throw e;
    } catch (InputException e) {
      clear(created);
      throw e;
    }
    journal.requireInPlace();
    try (ResultFolder folder =
        new ResultFolder(job, target, partial.resolveSibling(".costate-staging"))) {
      report.write(folder.staging(), charts, warn);
      folder.publish();
    }
    clear(false);
    return report;
  }

  private void clear(boolean withFolder) throws IOException {
    journal.delete();
    try {
      Files.deleteIfExists(target.resolve("partial"));
      if (withFolder) {
        Files.deleteIfExists(target);
      }
    } catch (DirectoryNotEmptyException e) {
      // What else is there is the user's, or an earlier result.
    }
  }

  @Override
  public void close() throws IOException {
    journal.close();
  }
}
