package org.costate.papers.contacts;

import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * What a path does in the end. The figures are of prevalence.
 *
 * @param period of a cycle; 1 if steady and 0 otherwise
 * @param lyapunovExponent how fast nearby paths part, per period; not a number for a steady state
 *     or cycle
 * @param drifts whether prevalence was still moving one way when it was last seen
 */
public record LongRun(
    Kind kind,
    int period,
    double mean,
    double lowest,
    double highest,
    double lyapunovExponent,
    boolean drifts) {
  static final LongRun UNKNOWN =
      new LongRun(Kind.IRREGULAR, 0, Double.NaN, Double.NaN, Double.NaN, Double.NaN, true);

  private static final int LONGEST_CYCLE = 512;
  private static final double CLOSED = 1e-9;
  private static final double NUDGE = 1e-9;

  /** The kinds of long-run behavior. */
  public enum Kind {
    STEADY,
    CYCLE,
    CHAOTIC,
    /** Not found to repeat or to be sensitive: quasi-periodic, or converging too slowly to tell. */
    IRREGULAR
  }

  /** The length of the cycle that the last of {@code states} closes, or 0. */
  static int period(List<Shares> states) {
    int last = states.size() - 1;
    Shares end = states.get(last);
    if (end.infected() < 1e-200) {
      return 1;
    }
    for (int period = 1; period <= Math.min(LONGEST_CYCLE, last / 2); period++) {
      Shares before = states.get(last - period);
      if (Math.abs(end.infected() - before.infected()) <= 1e-12 * end.infected()
          && end.distance(before) <= 1e-12) {
        // A damped oscillation closes over two periods before it does over one.
        return spread(states.subList(last - period, last + 1)) <= CLOSED * end.infected()
            ? 1
            : period;
      }
    }
    return 0;
  }

  private static double spread(List<Shares> states) {
    var range = states.stream().mapToDouble(Shares::infected).summaryStatistics();
    return range.getMax() - range.getMin();
  }

  /**
   * Classifies the end of a long path. {@code step} gives the state after each of its periods;
   * without it, chaos cannot be told from a long cycle.
   */
  static LongRun of(
      List<Shares> states, @Nullable BiFunction<Integer, Shares, Shares> step, double accuracy) {
    int period = period(states);
    int from = states.size() - (period > 0 ? period : states.size() / 2);
    List<Shares> tail = states.subList(from, states.size());
    var range = tail.stream().mapToDouble(Shares::infected).summaryStatistics();
    double last = tail.get(tail.size() - 1).infected();
    boolean fading =
        last < 1e-200
            || (period == 0
                && last == range.getMin()
                && last < 0.6 * range.getMax()
                && last < 1e-6
                && moves(tail, -1));
    if (fading || period == 1 || spread(tail) <= accuracy * range.getAverage()) {
      double level = fading ? 0 : period == 1 ? last : range.getAverage();
      return new LongRun(Kind.STEADY, 1, level, level, level, Double.NaN, false);
    }
    if (period == 0 && (moves(tail, -1) || moves(tail, 1))) {
      return UNKNOWN;
    }
    // A rule read off a grid has ripples of its own, which would pass for chaos.
    double exponent =
        period > 0 || step == null || accuracy > NUDGE
            ? Double.NaN
            : lyapunovExponent(tail, from, step);
    Kind kind = period > 0 ? Kind.CYCLE : exponent > 0.01 ? Kind.CHAOTIC : Kind.IRREGULAR;
    return new LongRun(
        kind, period, range.getAverage(), range.getMin(), range.getMax(), exponent, false);
  }

  private static boolean moves(List<Shares> states, int direction) {
    return IntStream.range(1, states.size())
        .allMatch(t -> (states.get(t).infected() - states.get(t - 1).infected()) * direction > 0);
  }

  /** Follows a neighbor, pulled back to a small distance after each period. */
  private static double lyapunovExponent(
      List<Shares> states, int first, BiFunction<Integer, Shares, Shares> step) {
    double infected = -1;
    double recovered = 0;
    double sum = 0;
    for (int t = 0; t < states.size() - 1; t++) {
      Shares here = states.get(t);
      Shares next = states.get(t + 1);
      Shares moved =
          step.apply(
              first + t,
              new Shares(
                  here.infected() * (1 + NUDGE * infected), here.recovered() + NUDGE * recovered));
      infected = (moved.infected() / next.infected() - 1) / NUDGE;
      recovered = (moved.recovered() - next.recovered()) / NUDGE;
      double growth = Math.hypot(infected, recovered);
      sum += Math.log(Math.max(growth, 1e-7));
      infected = growth > 0 ? infected / growth : -1;
      recovered = growth > 0 ? recovered / growth : 0;
    }
    return sum / (states.size() - 1);
  }
}
