package org.costate.declared.solution;

import java.util.Locale;
import java.util.Optional;
import org.costate.core.model.State;
import org.costate.declared.model.Bounds;
import org.costate.declared.model.Declared;
import org.costate.declared.model.DeclaredFlows;
import org.costate.declared.solver.DeclaredPath;
import org.costate.input.keys.Numbers;

/**
 * Finds where a population of {@code size} agents would have ended a disease that the mean field
 * keeps alive.
 */
record Troughs(DeclaredPath path, int size) {
  /** A lower flow of imports per head, as in the far tail of a pulse, brings no case. */
  private static final double NO_IMPORTS = 1e-16;

  /**
   * A disease that simply fades needs none, nor does one that imports bring back. One that returns
   * does, and so does one that many still act against.
   */
  Optional<String> warning(String subject) {
    double[] times = path.nodes(Double.POSITIVE_INFINITY).toArray();
    int below = -1;
    int lastAbove = -1;
    for (int node = times.length - 1; node >= 0 && !hasImports(times[node]); node--) {
      double cases = size * path.prevalenceAt(times[node]);
      // One first case must not fall below one by rounding.
      below = cases < 1 - 1e-9 ? node : below;
      lastAbove = cases > 2 ? Math.max(lastAbove, node) : lastAbove;
    }
    boolean returns = lastAbove > below;
    if (below < 0 || !(returns || (times[below] > 0 && isActing(times[below])))) {
      return Optional.empty();
    }
    return Optional.of(
        String.format(
            Locale.ROOT,
            "%s, prevalence is below one of the %,d agents at time %s, and %s. A finite population would have ended the disease there.",
            subject,
            size,
            Numbers.rounded(times[below], 3),
            returns ? "later rises again" : "people still act against it"));
  }

  /** Whether anyone would be infected if nobody were infected yet. */
  boolean hasImports(double time) {
    Declared economy = path.economyAt(time);
    double[] shares = path.sharesAt(time);
    economy.split().states().stream()
        .filter(State::isInfected)
        .forEach(state -> shares[state.index()] = 0);
    DeclaredFlows flows = economy.flows(shares, path.levelsAt(time), time);
    return economy.split().transitions().stream()
        .anyMatch(
            move ->
                move.isInfection() && shares[move.from().index()] * flows.rate(move) > NO_IMPORTS);
  }

  /** Whether more than a few people keep some choice well away from its default. */
  private boolean isActing(double time) {
    Declared economy = path.economyAt(time);
    double[] idle = economy.levels(Bounds::idle, time);
    double[] ranges = economy.levels(bounds -> bounds.max() - bounds.min(), time);
    return economy.split().choices().stream()
            .filter(
                choice ->
                    ranges[choice.index()] > 0
                        && Math.abs(path.levelsAt(time)[choice.index()] - idle[choice.index()])
                            > 0.05 * ranges[choice.index()])
            .flatMap(choice -> choice.states().stream())
            .mapToDouble(state -> path.sharesAt(time)[state.index()])
            .sum()
        > 0.01;
  }
}
