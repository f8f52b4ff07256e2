package org.costate.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.costate.report.Checkpoint;
import org.costate.report.Json;
import org.costate.runtime.InputException;
import org.costate.scenario.Draft;
import org.costate.scenario.Scenario;
import org.costate.scenario.Source;
import org.costate.scenario.StudyBundle;
import org.costate.study.Extras;
import org.costate.study.Result;
import org.costate.study.Solution;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(name = "validate", description = "Check files without running them.")
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
final class ValidateCommand implements Runnable {
  @Spec private CommandSpec spec;

  @Parameters(paramLabel = "FILE", arity = "1..*", description = "Scenario or study files.")
  private List<String> files;

  @Mixin private CommonOptions options;

  @Override
  public void run() {
    Terminal terminal = Terminal.of(spec.commandLine(), options.quiet());
    List<String> faults = new ArrayList<>();
    for (String file : files) {
      try {
        Consumer<String> warn = warning -> terminal.warn(file + ": " + warning);
        if (file.endsWith(Checkpoint.ENDING)) {
          Optional<String> mismatch = Checkpoint.read(Draft.pathOf(file)).replay();
          mismatch.ifPresent(warn);
          terminal.result(
              file
                  + (mismatch.isEmpty()
                      ? ": valid, and arrives where it was saved"
                      : ": opens, but does not arrive where it was saved"));
          continue;
        }
        Source source = Source.load(file, terminal::warn);
        if (source.isStudy()) {
          StudyBundle.gather(source, options.assignments(), Json::text, warn)
              .open()
              .typical()
              .warnings()
              .forEach(warn);
        } else {
          Scenario scenario = Draft.of(source).set(options.assignments()).check();
          Result.warnings(Solution.of(scenario, Extras.NONE), true).forEach(warn);
        }
        terminal.result(file + ": valid");
      } catch (InputException e) {
        faults.addAll(e.faults());
      }
    }
    if (!faults.isEmpty()) {
      throw new InputException(faults);
    }
  }
}
