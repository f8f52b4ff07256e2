package org.costate.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.costate.core.reader.Draft;
import org.costate.core.reader.Source;
import org.costate.core.scenario.Scenario;
import org.costate.files.Format;
import org.costate.files.Job;
import org.costate.files.Json;
import org.costate.files.ResultKind;
import org.costate.input.keys.Assignment;
import org.costate.runtime.InputException;
import org.costate.runtime.Inputs;
import org.costate.study.Forecast;
import org.costate.study.Shard;
import org.costate.study.StudyCheck;
import org.costate.study.StudyRun;
import org.costate.study.Workers;
import org.costate.study.design.Study;
import org.costate.study.design.StudyBundle;
import org.costate.study.report.StudyReport;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(name = "study", description = "Run or solve a scenario over many parameter points.")
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
final class StudyCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;

  @Parameters(
      paramLabel = "STUDY",
      arity = "0..1",
      description = "A JSON or YAML file, or the name of an example.")
  private @Nullable String source;

  @Option(
      names = "--dry-run",
      description = "Print the size and an estimated time, and write nothing.")
  private boolean dryRun;

  @Option(
      names = "--shard",
      paramLabel = "K/N",
      description = "Compute only the Kth of N parts, counted from 1.")
  private @Nullable String shard;

  @Option(names = "--merge", description = "Write the results from the shards in the folder.")
  private boolean merge;

  @Option(names = "--restart", description = "Discard the partial results in the folder.")
  private boolean restart;

  @Option(
      names = "--point",
      paramLabel = "P",
      description = "Run this point alone, with a full report.")
  private @Nullable Integer point;

  @Option(
      names = "--replication",
      paramLabel = "R",
      description = "With --point: repeat this replication alone, with its events.")
  private @Nullable String replication;

  @Mixin private CommonOptions options;

  @Override
  public Integer call() {
    long started = System.nanoTime();
    Terminal terminal = Terminal.of(spec.commandLine(), options.quiet());
    refuseMixedOptions();
    int status = terminal.perform(options.threads(), () -> work(terminal));
    if (!dryRun) {
      terminal.done(started);
    }
    return status;
  }

  private int work(Terminal terminal) throws Exception {
    Job job = new Job(ResultKind.STUDY, options.inputs());
    Optional<Shard> part = Optional.ofNullable(shard).map(Shard::parse);
    Optional<StudyBundle> bundle =
        Optional.ofNullable(source)
            .map(
                file ->
                    job.inputs()
                        .during(
                            () ->
                                StudyBundle.gather(
                                    Source.load(file, terminal::warn),
                                    options.assignments(),
                                    Json::text,
                                    terminal::warn)));
    Optional<Study> study = bundle.map(StudyBundle::open);
    Path target = options.folder(job, study.map(Study::name).orElse(""));
    if (dryRun) {
      forecast(study.orElseThrow(), options.threads(), terminal);
      return 0;
    }
    if (point != null) {
      repeat(study.orElseThrow(), job.inputs(), point, target, terminal);
      return 0;
    }
    try (StudyRun run =
        merge
            ? StudyRun.ofShards(job, bundle, target)
            : StudyRun.of(job, bundle.orElseThrow(), target, part, restart)) {
      return terminal.resumable(run::hasSavedWork, () -> finish(run, part, target, terminal));
    }
  }

  private void refuseMixedOptions() {
    if (Stream.of(dryRun, shard != null, merge, point != null).filter(given -> given).count() > 1) {
      throw new InputException(
          "--dry-run, --shard, --merge and --point are different jobs. Give one of them.");
    }
    if (restart && (merge || point != null)) {
      throw new InputException(
          "--restart: this job keeps no partial results of its own. Leave the option out.");
    }
    if (replication != null && point == null) {
      throw new InputException(
          "--replication: of which point? Add --point, as numbered in points.csv.");
    }
    if (source == null && !(merge && options.hasFolder())) {
      throw new InputException(
          "Name a study"
              + (merge
                  ? ", or its folder with --out."
                  : ". \"costate examples --studies\" lists some."));
    }
  }

  private int finish(StudyRun run, Optional<Shard> part, Path target, Terminal terminal)
      throws IOException {
    if (!merge && run.saved() > 0) {
      terminal.timing("Resuming: " + Format.percent(run.saved()) + " is already done.");
    }
    if (!merge) {
      run.warnings().forEach(terminal::warn);
    }
    // spark-submit sets this property in the driver.
    try (Workers workers =
        System.getProperty("spark.master") == null
            ? Workers.threads(options.threads())
            : Workers.spark()) {
      run.compute(workers);
    }
    return part.isPresent()
        ? closeShard(run, part.get(), terminal)
        : publish(run, target, terminal);
  }

  private static int closeShard(StudyRun run, Shard part, Terminal terminal) {
    terminal.result(
        "Shard "
            + part
            + " is done. When all are, run the same command with --merge in place of --shard.");
    if (run.failedTasks() > 0) {
      terminal.error(
          "Some points of this shard failed. The merge will list them with their causes.");
      return Main.FAILURE;
    }
    return 0;
  }

  private int publish(StudyRun run, Path target, Terminal terminal) throws IOException {
    StudyReport report = run.publish(options.charts(), terminal::warn);
    report.warnings().forEach(terminal::warn);
    terminal.title(run.study().name(), run.study().description());
    run.study()
        .typical()
        .environment()
        .listed()
        .ifPresent(network -> terminal.paragraph(network.description()));
    report.findings().forEach(terminal::paragraph);
    terminal.result(report.overview().asText());
    report
        .differences()
        .ifPresent(
            table ->
                terminal.result(table.title() + ":" + System.lineSeparator() + table.asText()));
    terminal.result("Report: " + target.resolve("report.html"));
    report.failures().forEach(terminal::error);
    return report.failed() > 0 ? Main.FAILURE : 0;
  }

  private static void forecast(Study study, int threads, Terminal terminal) {
    StudyCheck check = new StudyCheck(study);
    check.faults().forEach(fault -> terminal.warn("Some points will fail. " + fault));
    Forecast forecast = Forecast.of(study, check, threads);
    forecast.missing().forEach(warning -> terminal.warn("Among those tried: " + warning));
    String bound = study.precision().isPresent() || forecast.cutShort() ? "at least " : "about ";
    terminal.result("Points: " + Format.count(study.design().size()));
    if (study.mode() == Study.Mode.RUN) {
      terminal.result(
          "Replications: "
              + (study.precision().isPresent() ? "at least " : "about ")
              + Format.count(Math.round(forecast.replications())));
    }
    if (forecast.bytes() > 0) {
      terminal.result(
          "Size of points.csv: about "
              + Format.number(Math.max(0.01, forecast.bytes() / 1e6), 2)
              + " MB");
    }
    terminal.result(
        "Estimated time: "
            + bound
            + Format.duration(forecast.seconds())
            + " on "
            + Format.count(forecast.threads(), "thread"));
  }

  private void repeat(Study study, Inputs inputs, int number, Path target, Terminal terminal)
      throws IOException {
    if (number < 0 || number >= study.design().size()) {
      throw new InputException(
          "--point: must be from 0 to "
              + (study.design().size() - 1)
              + " in this study, not "
              + number
              + ".");
    }
    Draft draft = study.at(number);
    String name = "point-" + number;
    if (replication != null) {
      draft =
          draft
              .set(
                  List.of(
                      new Assignment("--replication", "simulation.firstReplication", replication)))
              .set("simulation.replications=1")
              .set("output.events=true");
      name += "-replication-" + draft.check().simulation().firstReplication();
    }
    Scenario scenario =
        draft
            .set(
                List.of(
                    new Assignment(
                        "--point", "name", name + " of " + StringUtils.left(study.name(), 150))))
            .check();
    new ScenarioJob(
            scenario,
            study.benchmarks(),
            new Job(
                replication != null || study.mode() == Study.Mode.RUN
                    ? ResultKind.RUN
                    : ResultKind.SOLVE,
                inputs),
            OptionalDouble.empty())
        .run(target.resolve(name), options, terminal);
  }
}
