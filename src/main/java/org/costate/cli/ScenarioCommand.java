package org.costate.cli;

import java.util.OptionalDouble;
import java.util.concurrent.Callable;
import org.costate.core.experiment.ExtraBenchmarks;
import org.costate.core.reader.Draft;
import org.costate.core.report.Checkpoint;
import org.costate.core.scenario.Scenario;
import org.costate.files.Job;
import org.costate.files.ResultKind;
import org.costate.input.TextFile;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** What {@code run} and {@code solve} share. */
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
abstract class ScenarioCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;

  @Parameters(
      paramLabel = "SCENARIO",
      description = "A JSON or YAML file, the name of an example, or a checkpoint to continue.")
  private String source;

  @Option(
      names = "--finite",
      description = "Solve the population of N agents exactly, even where that is not cheap.")
  private boolean finite;

  @Option(
      names = "--second-best",
      description =
          "Find the best constant subsidies or, in a declared model, the best values of policy.instruments.")
  private boolean secondBest;

  @Mixin private CommonOptions options;

  abstract boolean simulates();

  /** When to save the first replication. */
  OptionalDouble checkpoint() {
    return OptionalDouble.empty();
  }

  private Draft draft(Terminal terminal) {
    return source.endsWith(Checkpoint.ENDING)
        ? Checkpoint.read(TextFile.pathOf(source))
            .continuation(options.assignments(), terminal::warn)
        : Draft.load(source, terminal::warn).set(options.assignments());
  }

  @Override
  public Integer call() {
    long started = System.nanoTime();
    Terminal terminal = Terminal.of(spec.commandLine(), options.quiet());

    var effort =
        finite
            ? ExtraBenchmarks.Effort.FULL
            : simulates() ? ExtraBenchmarks.Effort.IF_CHEAP : ExtraBenchmarks.Effort.NONE;
    int status =
        terminal.perform(
            options.threads(),
            () -> {
              Job job = new Job(simulates() ? ResultKind.RUN : ResultKind.SOLVE, options.inputs());
              Scenario scenario = job.inputs().during(() -> draft(terminal).check());
              new ScenarioJob(scenario, new ExtraBenchmarks(effort, secondBest), job, checkpoint())
                  .run(options.folder(job, scenario.name()), options, terminal);
              return 0;
            });
    terminal.done(started);
    return status;
  }
}
