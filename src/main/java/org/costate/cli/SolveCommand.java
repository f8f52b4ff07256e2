package org.costate.cli;

import picocli.CommandLine.Command;

@Command(
    name = "solve",
    description = "Solve the benchmarks alone: mean field, planner, equilibria.")
final class SolveCommand extends ScenarioCommand {
  @Override
  boolean simulates() {
    return false;
  }
}
