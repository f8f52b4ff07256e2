package org.costate.numerics;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Several figures over time, each a cubic through four evenly spaced samples on every step. */
public final class PiecewiseCubic {
  public static final int SAMPLES = 4;

  private record Piece(double start, double length, double[] values) {}

  private final List<Piece> pieces = new ArrayList<>();

  /** Adds a step that begins where the last one ends. Each sample has a value for every figure. */
  public void add(double start, double length, double[][] samples) {
    int figures = samples[0].length;
    double[] values = new double[SAMPLES * figures];
    Arrays.setAll(values, index -> samples[index % SAMPLES][index / SAMPLES]);
    pieces.add(new Piece(start, length, values));
  }

  public void removeLast() {
    pieces.remove(pieces.size() - 1);
  }

  public int steps() {
    return pieces.size();
  }

  private Piece pieceAt(double time) {
    int low = 0;
    for (int high = pieces.size(); high - low > 1; ) {
      int middle = (low + high) >>> 1;
      if (pieces.get(middle).start <= time) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return pieces.get(low);
  }

  /** The length of the step that covers this time. */
  public double stepAt(double time) {
    return pieceAt(time).length;
  }

  /** By Newton's forward differences. After the last step a figure keeps its value. */
  public double at(int figure, double time) {
    Piece piece = pieceAt(time);
    double[] y = piece.values;
    int i = SAMPLES * figure;
    double x = time > piece.start ? 3 * Math.min(1, (time - piece.start) / piece.length) : 0;
    double first = y[i + 1] - y[i];
    double second = y[i + 2] - y[i + 1] - first;
    double third = y[i + 3] - 2 * y[i + 2] + y[i + 1] - second;
    return y[i] + x * (first + (x - 1) / 2 * (second + (x - 2) / 3 * third));
  }

  /** The highest value of a figure up to a time. */
  public Maximum highest(int figure, double until) {
    Maximum best = new Maximum(0, at(figure, 0));
    double reach = 0;
    for (Piece piece : pieces) {
      for (int sample = 1; sample < SAMPLES && piece.start < until; sample++) {
        double time = Math.min(until, piece.start + sample * piece.length / 3);
        double value = time < until ? piece.values[SAMPLES * figure + sample] : at(figure, until);
        if (value > best.value()) {
          best = new Maximum(time, value);
          reach = piece.length;
        }
      }
    }
    double from = Math.max(0, best.argument() - reach);
    double to = Math.min(until, best.argument() + reach);
    return from < to ? Maximum.near(time -> at(figure, time), from, best.argument(), to) : best;
  }
}
