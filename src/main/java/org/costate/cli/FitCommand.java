package org.costate.cli;

import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.costate.core.reader.Source;
import org.costate.files.Job;
import org.costate.files.ResultKind;
import org.costate.fit.Fitter;
import org.costate.fit.report.FitFolder;
import org.costate.fit.report.FitReport;
import org.costate.fit.spec.FitSpec;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(name = "fit", description = "Estimate a scenario's numbers from an outbreak's data.")
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
final class FitCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;

  @Parameters(paramLabel = "FIT", description = "A JSON or YAML file, or the name of an example.")
  private String source;

  @Option(names = "--restart", description = "Discard the partial results in the folder.")
  private boolean restart;

  @Mixin private CommonOptions options;

  @Override
  public Integer call() {
    long started = System.nanoTime();
    Terminal terminal = Terminal.of(spec.commandLine(), options.quiet());
    int status = terminal.perform(options.threads(), () -> work(terminal));
    terminal.done(started);
    return status;
  }

  private int work(Terminal terminal) throws Exception {
    Job job = new Job(ResultKind.FIT, options.inputs());
    FitSpec fit =
        job.inputs()
            .during(() -> Fitter.read(Source.load(source, terminal::warn), options.assignments()));
    Path target = options.folder(job, fit.name());
    try (FitFolder folder = new FitFolder(job, fit, target, restart)) {
      fit.warnings().forEach(terminal::warn);
      if (folder.hasSavedWork()) {
        terminal.timing("Resuming from the work that is saved in " + target + ".");
      }
      FitReport report =
          terminal.resumable(
              folder::hasSavedWork, () -> folder.run(options.charts(), terminal::warn));
      report.result().warnings().stream().skip(fit.warnings().size()).forEach(terminal::warn);
      terminal.title(fit.name(), fit.description());
      report.findings().forEach(terminal::paragraph);
      terminal.result(report.overview().asText());
      terminal.result("Report: " + target.resolve("report.html"));
    }
    return 0;
  }
}
