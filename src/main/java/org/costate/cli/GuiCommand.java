package org.costate.cli;

import java.util.concurrent.Callable;
import org.costate.gui.Gui;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(name = "gui", description = "Watch the agents decide, in the MASON console.")
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
final class GuiCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;

  @Parameters(
      paramLabel = "SCENARIO",
      arity = "0..1",
      description = "A JSON or YAML file, the name of an example, or a checkpoint.")
  private String source = "treatment-tipping";

  @Mixin private CommonOptions options;

  @Override
  public Integer call() throws InterruptedException {
    Terminal terminal = Terminal.of(spec.commandLine(), options.quiet());
    if (!Gui.hasDisplay()) {
      terminal.error(
          "there is no display for the console. Use \"costate run "
              + source
              + "\" for the results and charts as files.");
      return Main.FAILURE;
    }

    terminal.perform(
        options.threads(),
        () -> {
          Gui.open(source, options.assignments(), options.threads(), terminal::warn);
          return source;
        });
    // Closing the console ends the program.
    Thread.currentThread().join();
    return 0;
  }
}
