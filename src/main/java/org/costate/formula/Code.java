package org.costate.formula;

/** A piece of a compiled program. */
abstract class Code {
  /** {@code work} holds the constants, and what one piece hands to a later one. */
  abstract void run(double[] in, double[] out, double[] work);

  static double weigh(double weight, double value) {
    return weight == 0 ? 0 : weight * value;
  }

  static double step(double value) {
    return value > 0 ? 1 : 0;
  }
}
