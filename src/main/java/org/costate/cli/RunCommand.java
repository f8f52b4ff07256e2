package org.costate.cli;

import picocli.CommandLine.Command;

@Command(name = "run", description = "Simulate the agents, solve the benchmarks, and compare them.")
final class RunCommand extends ScenarioCommand {
  @Override
  boolean simulates() {
    return true;
  }
}
