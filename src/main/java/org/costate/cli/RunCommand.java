package org.costate.cli;

import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(name = "run", description = "Simulate the agents, solve the benchmarks, and compare them.")
final class RunCommand extends ScenarioCommand {
  @Option(
      names = "--checkpoint",
      paramLabel = "TIME",
      description = "Save the first replication at this time, as run.checkpoint.")
  private @Nullable Double checkpoint;

  @Override
  OptionalDouble checkpoint() {
    return checkpoint == null ? OptionalDouble.empty() : OptionalDouble.of(checkpoint);
  }

  @Override
  boolean simulates() {
    return true;
  }
}
