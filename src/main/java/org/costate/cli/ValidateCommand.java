package org.costate.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.costate.core.experiment.RunWarnings;
import org.costate.core.experiment.SolvableModel;
import org.costate.core.reader.Draft;
import org.costate.core.reader.Source;
import org.costate.core.report.Checkpoint;
import org.costate.core.scenario.Scenario;
import org.costate.files.Format;
import org.costate.files.Json;
import org.costate.fit.spec.FitReader;
import org.costate.fit.spec.FitSpec;
import org.costate.input.TextFile;
import org.costate.runtime.InputException;
import org.costate.study.StudyCheck;
import org.costate.study.design.Study;
import org.costate.study.design.StudyBundle;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(name = "validate", description = "Check files without running them.")
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
final class ValidateCommand implements Runnable {
  @Spec private CommandSpec spec;

  @Parameters(
      paramLabel = "FILE",
      arity = "1..*",
      description = "Scenario, study, fit or checkpoint files.")
  private List<String> files;

  @Mixin private CommonOptions options;

  @Override
  public void run() {
    Terminal terminal = Terminal.of(spec.commandLine(), options.quiet());
    List<String> faults =
        terminal.perform(
            options.threads(),
            () -> files.stream().flatMap(file -> faultsOf(file, terminal).stream()).toList());
    if (!faults.isEmpty()) {
      throw new InputException(faults);
    }
  }

  private List<String> faultsOf(String file, Terminal terminal) {
    try {
      terminal.result(file + ": " + verdict(file, terminal));
      return List.of();
    } catch (InputException e) {
      return e.faults();
    }
  }

  private static String verdict(Scenario scenario, Consumer<String> warn) {
    scenario.warnings().forEach(warn);
    SolvableModel.of(scenario).earlyWarnings(scenario).forEach(warn);
    RunWarnings.early(scenario).forEach(warn);
    List<String> lines = new ArrayList<>(List.of("valid"));
    scenario.environment().listed().ifPresent(network -> lines.add("  " + network.description()));
    lines.addAll(scenario.model().describe(scenario));
    return String.join("\n", lines);
  }

  private String verdict(String file, Terminal terminal) {
    Consumer<String> warn = warning -> terminal.warn(file + ": " + warning);
    if (file.endsWith(Checkpoint.ENDING)) {
      Checkpoint saved = Checkpoint.read(TextFile.pathOf(file));
      if (!saved.isReplayed() || !options.assignments().isEmpty()) {
        return verdict(saved.continuation(options.assignments(), warn).check(), warn);
      }
      Optional<String> mismatch = saved.replay();
      mismatch.ifPresent(warn);
      return mismatch.isEmpty()
          ? "valid, and arrives where it was saved"
          : "opens, but does not arrive where it was saved";
    }
    Source source = Source.load(file, terminal::warn);
    if (source.isFit()) {
      FitSpec fit = FitReader.read(source, options.assignments(), Optional.empty());
      fit.warnings().forEach(warn);
      return fit.notes().stream()
          .map(note -> "\n  " + note)
          .collect(Collectors.joining("", "valid", ""));
    }
    if (!source.isStudy()) {
      return verdict(Draft.of(source).set(options.assignments()).check(), warn);
    }
    Study study = StudyBundle.gather(source, options.assignments(), Json::text, warn).open();
    StudyCheck check = new StudyCheck(study);
    Stream.concat(check.warnings().stream(), check.roughLength().stream()).forEach(warn);
    if (!check.faults().isEmpty()) {
      throw new InputException(check.faults().stream().map(fault -> file + ": " + fault).toList());
    }
    return check.checked() == study.design().size()
        ? "valid"
        : "valid at the "
            + Format.count(check.checked(), "point")
            + " checked, its extremes among them";
  }
}
