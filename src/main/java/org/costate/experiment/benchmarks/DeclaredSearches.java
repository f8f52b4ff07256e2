package org.costate.experiment.benchmarks;

import java.util.Comparator;
import java.util.List;
import java.util.OptionalDouble;
import org.costate.model.Expectations;
import org.costate.model.Policy;
import org.costate.model.declared.Declared;
import org.costate.scenario.Era;
import org.costate.scenario.Scenario;
import org.costate.theory.declared.Equations;
import org.costate.theory.declared.Search;
import org.costate.theory.declared.Viewpoint;

/** The searches of a declared model, era by era. */
final class DeclaredSearches {
  private final Scenario scenario;
  private final List<Equations> equations;

  DeclaredSearches(Scenario scenario) {
    this.scenario = scenario;
    equations =
        scenario.eras().stream().map(era -> new Equations((Declared) era.economy())).toList();
  }

  Equations equations(int era) {
    return equations.get(era);
  }

  /** The time of the first surprise after an era. */
  OptionalDouble nextSurprise(int era) {
    return scenario.eras().stream()
        .skip(era + 1L)
        .filter(later -> !later.announced())
        .mapToDouble(Era::time)
        .findFirst();
  }

  /**
   * It is made accurate for the {@code surprise} at which it will be cut, or else up to the
   * horizon.
   */
  private Search search(int era, Viewpoint viewpoint, double[] shares, OptionalDouble surprise) {
    Search search =
        new Search(
            equations.get(era),
            viewpoint,
            scenario.eras().get(era).time(),
            shares,
            surprise.orElse(scenario.simulation().horizon()));
    return surprise.isPresent() ? search.beforeEvent() : search;
  }

  private static DeclaredTimeline.Step best(List<Search.Candidate> found) {
    return new DeclaredTimeline.Step(found, found.stream().findFirst());
  }

  DeclaredTimeline.Step idle(int era, double[] shares) {
    return best(search(era, Viewpoint.FORESIGHT, shares, nextSurprise(era)).idle());
  }

  /** Where some paths are certified, those that are not are no equilibria. */
  DeclaredTimeline.Step equilibrium(int era, double[] shares, OptionalDouble surprise) {
    Expectations expectations = scenario.eras().get(era).expectations();
    List<Search.Candidate> all =
        search(
                era,
                expectations == Expectations.STATIC ? Viewpoint.STATIC : Viewpoint.FORESIGHT,
                shares,
                surprise)
            .all(List.of());
    List<Search.Candidate> certified =
        all.stream().filter(found -> found.exploitability().certified()).toList();
    List<Search.Candidate> found =
        certified.isEmpty()
            ? all.stream()
                .min(
                    Comparator.comparing((Search.Candidate one) -> !one.converged())
                        .thenComparingDouble(one -> one.exploitability().gain()))
                .stream()
                .toList()
            : certified;
    return new DeclaredTimeline.Step(
        found,
        found.stream()
            .reduce((better, worse) -> expectations == Expectations.PESSIMISTIC ? worse : better));
  }

  /** The {@code equilibria} are among the planner's starts, so that it ends below none of them. */
  DeclaredTimeline.Step optimum(
      int era,
      double[] shares,
      OptionalDouble surprise,
      DeclaredTimeline.Step equilibria,
      Policy.Type policy) {
    return best(
        search(era, Viewpoint.PLANNER, shares, surprise)
            .enforcedBy(policy)
            .all(equilibria.found().stream().map(Search.Candidate::path).toList()));
  }
}
