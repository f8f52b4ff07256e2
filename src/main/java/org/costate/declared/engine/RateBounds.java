package org.costate.declared.engine;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import org.costate.core.model.Transition;
import org.costate.formula.Enclosure;

/**
 * Bounds on one agent's rate of each transition, which hold while every count stays in a box around
 * its present value, and the time in a window. This is the rejection method of Thanh, Priami and
 * Zunino: most candidates fall below the lower bound, and need no formula at all.
 */
final class RateBounds {
  private static final int CELLS_PER_TRANSITION = 128;
  private static final double ROUNDING = 1e-12;

  /** By transition. */
  final double[] lowest;

  final double[] highest;

  /** By transition, the sum of the bounds on the total rates of those before it. */
  final double[] sums;

  /**
   * Each bound is rounded up to whole cells, so that a transition is looked up and not searched
   * for.
   */
  private final short[] cells;

  private double cellsPerRate;

  // The box, in counts and as inputs.
  private final int[] fewest;
  private final int[] most;
  final double[] low;
  final double[] high;

  private final List<Transition> moves;
  private final Enclosure.Evaluator rates;
  private final double perHead;
  private final int timePlace;
  private final boolean timed;

  RateBounds(ChainProgram program, int size) {
    moves = program.moves;
    rates = program.rates.evaluator();
    perHead = 1.0 / size;
    timePlace = program.inputs.time();
    timed = program.ratesAreTimed;
    lowest = new double[moves.size()];
    highest = new double[moves.size()];
    sums = new double[moves.size()];
    cells = new short[(CELLS_PER_TRANSITION + 1) * moves.size() + 2];
    fewest = new int[program.inputs.states()];
    most = new int[fewest.length];
    low = program.inputs.empty();
    high = program.inputs.empty();
  }

  /** Takes the choices, the time and the prices. */
  void fix(double[] in) {
    System.arraycopy(in, 0, low, 0, in.length);
    System.arraycopy(in, 0, high, 0, in.length);
  }

  void during(double from, double to) {
    low[timePlace] = from;
    high[timePlace] = to;
  }

  boolean holds(int part, int count) {
    return count >= fewest[part] && count <= most[part];
  }

  /**
   * A box that is narrower by 2 to the power {@code narrowing}. Returns whether it is more than a
   * point.
   */
  boolean center(int[] counts, int narrowing) {
    boolean wide = false;
    for (int part = 0; part < counts.length; part++) {
      // The root balances the cost of renewing against that of candidates between the bounds.
      int slack =
          (Math.min(counts[part] >> 5, (int) (2 * Math.sqrt(counts[part])))
                  + Math.min(counts[part] >> 2, 4))
              >> narrowing;
      fewest[part] = counts[part] - slack;
      most[part] = counts[part] + slack;
      low[part] = fewest[part] * perHead;
      high[part] = most[part] * perHead;
      wide |= slack > 0;
    }
    return wide;
  }

  boolean isOccupied(int part) {
    return most[part] > 0;
  }

  /**
   * Bounds these transitions' rates over the box. Returns whether all are sure to be finite and not
   * negative.
   */
  boolean enclose(IntPredicate some) {
    rates.over(low, high);
    boolean sound = true;
    for (int move = 0; move < lowest.length; move++) {
      if (some.test(move)) {
        boolean occupied = isOccupied(moves.get(move).from().index());
        lowest[move] = occupied ? rates.lowest(move) : 0;
        highest[move] = occupied ? Math.max(0, rates.highest(move)) : 0;
        // Where a rate of t touches zero, no window is narrow enough to show its sign. Each
        // candidate is then checked.
        if (timed && lowest[move] < 0 && (highest[move] > 0 || lowest[move] > -ROUNDING)) {
          lowest[move] = 0;
        }
        sound &= isSound(move);
      }
    }
    return sound;
  }

  boolean isSound(int move) {
    return lowest[move] >= 0 && highest[move] < Double.POSITIVE_INFINITY;
  }

  /** Returns the bound on the rate of all transitions together. */
  double sum() {
    double all = 0;
    for (int move = 0; move < sums.length; move++) {
      all += bound(move);
    }
    cellsPerRate = CELLS_PER_TRANSITION * sums.length / Math.max(all, 1e-290);
    int used = 0;
    for (int move = 0; move < sums.length; move++) {
      sums[move] = used / cellsPerRate;
      int own = (int) Math.ceil(bound(move) * cellsPerRate);
      // One cell more, for a pick that is rounded up to the very end.
      Arrays.fill(cells, used, own > 0 ? used + own + 1 : used, (short) move);
      used += own;
    }
    return used / cellsPerRate;
  }

  /** The rate of the candidates that fall between the bounds. */
  double excess() {
    double excess = 0;
    for (int move = 0; move < sums.length; move++) {
      excess += most[moves.get(move).from().index()] * (highest[move] - Math.max(0, lowest[move]));
    }
    return excess;
  }

  private double bound(int move) {
    return most[moves.get(move).from().index()] * highest[move];
  }

  int transitionAt(double pick) {
    return cells[(int) (pick * cellsPerRate)];
  }
}
