package org.costate.papers.sis;

import org.costate.papers.contagion.Controls;
import org.jspecify.annotations.Nullable;

/**
 * A candidate rest point of prevalence and its shadow cost. The figures of an infeasible one are
 * what its formulas give, and may be out of range or not numbers.
 *
 * @param name A, B or C for no, full or mixed treatment; then 0 for no prevention, 1 for full
 *     prevention and nothing for mixed; or {@code diseaseFree}
 * @param obstacle why it is infeasible, or null if it is feasible
 * @param welfare of starting there and staying
 * @param approach how a saddle is reached; null for other states
 */
public record SteadyState(
    String name,
    double prevalence,
    Controls controls,
    double shadowCost,
    @Nullable String obstacle,
    Stability stability,
    double welfare,
    @Nullable Approach approach) {

  /** Whether paths of prevalence and shadow cost lead to it, or only away. */
  public enum Stability {
    SADDLE,
    SOURCE
  }

  /** The speed of convergence. */
  public sealed interface Approach {}

  /** The distance shrinks as e^(−rate·t). */
  public record Asymptotic(double rate) implements Approach {}

  /** Reached in finite time, with prevalence changing at these speeds on arrival. */
  public record Arrival(double speedFromBelow, double speedFromAbove) implements Approach {}

  public boolean feasible() {
    return obstacle == null;
  }

  public boolean isFeasibleSaddle() {
    return feasible() && stability == Stability.SADDLE;
  }
}
