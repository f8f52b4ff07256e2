package org.costate.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.costate.core.experiment.Ensemble;
import org.costate.core.experiment.ExtraBenchmarks;
import org.costate.core.experiment.Replicator;
import org.costate.core.experiment.Result;
import org.costate.core.experiment.Solution;
import org.costate.core.report.Checkpoint;
import org.costate.core.report.Recorder;
import org.costate.core.report.Report;
import org.costate.core.scenario.Scenario;
import org.costate.files.Job;
import org.costate.files.ResultFolder;
import org.costate.files.ResultKind;
import org.costate.input.keys.Numbers;
import org.costate.runtime.InputException;
import org.costate.runtime.Progress;

/** The course of one scenario: benchmarks, replications, report. */
record ScenarioJob(Scenario scenario, ExtraBenchmarks extras, Job job, OptionalDouble checkpoint) {
  private static final String CHECKPOINT = "run" + Checkpoint.ENDING;

  void run(Path target, CommonOptions options, Terminal terminal) throws IOException {
    boolean simulates = job.kind() == ResultKind.RUN;
    // This comes first, so that a run which is too large is refused before it is solved.
    int threads = simulates ? Math.min(options.threads(), Replicator.threadsThatFit(scenario)) : 1;
    double horizon = scenario.simulation().horizon();
    if (checkpoint.stream()
        .anyMatch(time -> !(time >= 0 && time <= horizon && time < scenario.endsAt()))) {
      throw new InputException(
          "--checkpoint: must be a time from 0 to simulation.horizon, which is "
              + Numbers.plain(horizon)
              + (horizon < scenario.endsAt() ? "." : ", and before the economy ends there."));
    }
    try (ResultFolder folder = ResultFolder.open(job, target, moreFiles(simulates))) {
      Solution solution = Solution.of(scenario, extras);
      Result.warnings(solution, simulates).forEach(terminal::warn);
      Optional<Ensemble> simulation =
          simulates ? Optional.of(simulate(solution, threads, folder)) : Optional.empty();
      if (checkpoint.isPresent()) {
        Files.writeString(
            folder.staging().resolve(CHECKPOINT),
            Checkpoint.text(solution, checkpoint.getAsDouble()));
      }
      Report report = new Report(new Result(solution, simulation));
      try (Progress progress = Progress.of("Writing the report")) {
        report.write(folder.staging(), options.charts(), terminal::warn);
        progress.advance();
      }
      folder.publish();
      terminal.title(scenario.name(), scenario.description());
      report.findings().forEach(terminal::paragraph);
      terminal.result(report.overview().asText());
      terminal.result("Report: " + target.resolve("report.html"));
    }
  }

  private List<String> moreFiles(boolean simulates) {
    List<String> files = new ArrayList<>(scenario.files().keySet());
    checkpoint.ifPresent(time -> files.add(CHECKPOINT));
    if (simulates && scenario.output().events()) {
      files.add("events.csv");
    }
    if (simulates && scenario.output().agents()) {
      files.add("agents.csv");
    }
    return files;
  }

  private Ensemble simulate(Solution solution, int threads, ResultFolder folder) {
    Replicator replicator = new Replicator(solution, threads);
    try (Recorder recorder = new Recorder(solution, folder.staging())) {
      return replicator.run(recorder);
    }
  }
}
