package org.costate.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.costate.report.Recorder;
import org.costate.report.Report;
import org.costate.report.ResultFolder;
import org.costate.scenario.Draft;
import org.costate.scenario.Scenario;
import org.costate.study.Ensemble;
import org.costate.study.Extras;
import org.costate.study.Replicator;
import org.costate.study.Result;
import org.costate.study.Solution;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/**
 * The course of {@code run} and {@code solve}: file, scenario, benchmarks, replications, report.
 */
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
abstract class ScenarioCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;

  @Parameters(
      paramLabel = "SCENARIO",
      description = "A JSON or YAML file, or the name of an example.")
  private String source;

  @Option(
      names = "--finite",
      description = "Solve the population of N agents exactly, even where that is not cheap.")
  private boolean finite;

  @Option(names = "--second-best", description = "Find the best constant subsidies.")
  private boolean secondBest;

  @Mixin private CommonOptions options;

  abstract boolean simulates();

  @Override
  public Integer call() throws IOException {
    long started = System.nanoTime();
    Terminal terminal = Terminal.of(spec.commandLine(), options.quiet());
    int threads = options.threads();
    Scenario scenario = options.applyTo(Draft.load(source, terminal::warn)).check();
    Path target = options.folder(scenario.name());
    try (ResultFolder folder = new ResultFolder(target)) {
      var effort =
          finite ? Extras.Effort.FULL : simulates() ? Extras.Effort.IF_CHEAP : Extras.Effort.NONE;
      Solution solution = Solution.of(scenario, new Extras(effort, secondBest));
      Result.warnings(solution, simulates()).forEach(terminal::warn);
      Optional<Ensemble> simulation =
          simulates()
              ? Optional.of(simulate(new Replicator(solution, threads), solution, folder, terminal))
              : Optional.empty();
      Report report = new Report(new Result(solution, simulation));
      report.write(folder.staging(), options.charts(), terminal::warn);
      folder.publish();
      terminal.paragraph(
          scenario.name()
              + (scenario.description().isEmpty() ? "" : ": " + scenario.description()));
      report.findings().forEach(terminal::paragraph);
      terminal.result(report.overview().asText());
      terminal.result("Report: " + target.resolve("report.html"));
    }
    terminal.timing(
        String.format(Locale.ROOT, "Done in %.1f s.", (System.nanoTime() - started) / 1e9));
    return 0;
  }

  private static Ensemble simulate(
      Replicator replicator, Solution solution, ResultFolder folder, Terminal terminal) {
    try (Terminal.Progress progress =
            terminal.progress("Replications", solution.scenario().simulation().replications());
        Recorder recorder = new Recorder(solution, folder.staging(), progress::step)) {
      return replicator.run(recorder);
    }
  }
}
