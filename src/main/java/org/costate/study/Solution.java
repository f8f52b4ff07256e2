package org.costate.study;

import java.util.List;
import java.util.Optional;
import org.costate.model.contacts.Contacts;
import org.costate.model.sir.Sir;
import org.costate.model.sis.Sis;
import org.costate.runtime.Progress;
import org.costate.scenario.Model;
import org.costate.scenario.Scenario;
import org.costate.scenario.Setting;
import org.costate.simulation.Census;
import org.costate.simulation.Society;
import org.costate.theory.Course;
import org.costate.theory.Exploitability;

/** The benchmarks of a scenario, and the society whose agents are compared with them. */
public sealed interface Solution
    permits SisSolution, SirSolution, ContactsSolution, SettingSolution {
  /** The one place where the model is chosen. */
  static Solution of(Scenario scenario, Extras extras) {
    return Progress.of("Solving").during(() -> solve(scenario, extras));
  }

  private static Solution solve(Scenario scenario, Extras extras) {
    if (!scenario.setting().equals(Setting.PLAIN)) {
      return new SettingSolution(scenario, extras);
    }
    return switch (scenario.model()) {
      case SIS -> new SisSolution(scenario, (Sis) scenario.economy(), extras);
      case SIR -> new SirSolution(scenario, (Sir) scenario.economy(), extras);
      case CONTACTS -> new ContactsSolution(scenario, (Contacts) scenario.economy(), extras);
    };
  }

  /**
   * The memory of the paths that are solved again after each event. Those of {@code sis} are small.
   */
  static double bytes(Scenario scenario) {
    return (scenario.model() == Model.SIS ? 30e3 : 380e3) * scenario.setting().events().size();
  }

  Scenario scenario();

  /** The infinite population under the scenario's own behavior and policy. */
  Course meanField();

  /** The mean field with the same expectations and no policy. */
  Course withoutPolicy();

  /** The share of welfare below which a difference between two benchmarks is the solvers' error. */
  default double welfareError() {
    return 1e-9;
  }

  Course planner();

  /** The epidemic in which nobody does anything. */
  Course classical();

  /** Of the mean field. */
  Exploitability exploitability();

  /** The agents of the replication with this number. */
  Society society(int replication);

  /** The agents of the scenario's first replication. */
  default Society society() {
    return society(scenario().simulation().firstReplication());
  }

  /** The same agents with no policy. */
  Society societyWithoutPolicy(int replication);

  /** Why version 0.1.0 drew this scenario's first replication differently, where it was wrong. */
  default Optional<String> correction() {
    return Optional.empty();
  }

  Fate fate(Census atHorizon);

  /** What to know before trusting the benchmarks. */
  List<String> warnings();
}
