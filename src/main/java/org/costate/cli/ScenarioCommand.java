package org.costate.cli;

import java.util.concurrent.Callable;
import org.costate.experiment.benchmarks.ExtraBenchmarks;
import org.costate.scenario.Scenario;
import org.costate.scenario.reader.Draft;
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
      description = "A JSON or YAML file, or the name of an example.")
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
              Scenario scenario =
                  Draft.load(source, terminal::warn).set(options.assignments()).check();
              new ScenarioJob(scenario, new ExtraBenchmarks(effort, secondBest), simulates())
                  .run(options.folder(scenario.name()), options, terminal);
              return 0;
            });
    terminal.done(started);
    return status;
  }
}
