package org.costate.cli;

import org.costate.core.reader.Keys;
import org.costate.files.Json;
import org.costate.fit.spec.FitKeys;
import org.costate.study.design.StudyKeys;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(name = "schema", description = "Print the JSON Schema of scenario files, for editors.")
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
final class SchemaCommand implements Runnable {
  @Spec private CommandSpec spec;

  @Option(names = "--study", description = "Print that of study files instead.")
  private boolean study;

  @Option(names = "--fit", description = "Print that of fit files instead.")
  private boolean fit;

  @Override
  public void run() {
    spec.commandLine()
        .getOut()
        .print(Json.text(fit ? FitKeys.schema() : study ? StudyKeys.schema() : Keys.schema()));
  }
}
