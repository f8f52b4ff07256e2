package org.costate.simulation.declared;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import org.costate.formula.Enclosure;
import org.costate.model.Transition;

/**
 * Bounds on one agent's rate of each transition, which hold while every count stays in a box around
 * its present value. This is the rejection method of Thanh, Priami and Zunino: most candidates fall
 * below the lower bound, and need no formula at all.
 */
final class RateBounds {
  /** By transition. */
  final double[] lowest;

  final double[] highest;

  /**
   * The running sum, from 0, of the bounds on the transitions' total rates; and then infinity up to
   * a power of two.
   */
  final double[] sums;

  // The box, in counts and as inputs.
  private final int[] fewest;
  private final int[] most;
  final double[] low;
  final double[] high;

  private final List<Transition> moves;
  private final Enclosure.Evaluator rates;
  private final double perHead;

  RateBounds(ChainProgram program, int size) {
    moves = program.moves;
    rates = program.rates.evaluator();
    perHead = 1.0 / size;
    lowest = new double[moves.size()];
    highest = new double[moves.size()];
    sums = new double[4 * Integer.highestOneBit(moves.size())];
    Arrays.fill(sums, moves.size() + 1, sums.length, Double.POSITIVE_INFINITY);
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
      int slack = ((counts[part] >> 5) + Math.min(counts[part] >> 2, 4)) >> narrowing;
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
    for (int move = 0; move < lowest.length; move++) {
      sums[move + 1] = sums[move] + most[moves.get(move).from().index()] * highest[move];
    }
    return sums[lowest.length];
  }

  /** A binary search in which sign bits stand in for branches, which could not be predicted. */
  int transitionAt(double pick) {
    int move = 0;
    for (int half = sums.length >> 2; half > 0; half >>= 1) {
      move += half & ~(int) (Double.doubleToRawLongBits(pick - sums[move + half]) >> 63);
    }
    return move;
  }
}
