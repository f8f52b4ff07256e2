package org.costate.cli;

import java.io.PrintWriter;
import org.costate.core.reader.Examples;
import org.costate.core.reader.Source;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(name = "examples", description = "List the built-in scenarios, or print one.")
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
final class ExamplesCommand implements Runnable {
  @Spec private CommandSpec spec;

  @Parameters(paramLabel = "NAME", arity = "0..1", description = "The example to print.")
  private @Nullable String name;

  @Option(names = "--studies", description = "List the built-in studies instead.")
  private boolean studies;

  @Option(names = "--fits", description = "List the built-in fits instead.")
  private boolean fits;

  @Override
  public void run() {
    PrintWriter out = spec.commandLine().getOut();
    if (name != null) {
      out.print(Examples.text(name));
      return;
    }
    for (String example :
        fits ? Examples.fits() : studies ? Examples.studies() : Examples.names()) {
      out.printf("%-26s%s%n", example, Source.example(example).description());
    }
  }
}
