package org.costate.formula;

import java.util.stream.IntStream;
import org.costate.numerics.ConvergenceException;

/**
 * How some expressions vary with one of their inputs. Sampling can step over a short feature, so
 * interval arithmetic on the derivatives proves where every part of them is monotone. Safe to
 * share; each thread takes a scan of its own.
 */
public final class Variation {
  /** A part that stays within this share of its size counts as flat, whatever its slope. */
  private static final double FLAT = 1e-6;

  /** The share of the input that rounding leaves unresolved. */
  private static final double RESOLUTION = 1e-14;

  /** So does one that is this small, where the parts of its slope may overflow. */
  private static final double UNDERFLOW = 1e-250;

  private static final int MOST_ENCLOSURES = 5_000_000;

  private final int place;

  /** The number of parts that can turn while their arguments do not. */
  private final int turning;

  /** Those parts, and then their derivatives. */
  private final Enclosure slopes;

  /** The expressions, and then all their parts that are not linear in the input. */
  private final Program parts;

  public Variation(Tape tape, int[] roots, int place) {
    this.place = place;
    int[] moving = tape.needed(roots).stream().filter(node -> tape.uses(node, place)).toArray();
    int[] watched = IntStream.of(moving).filter(node -> canTurn(tape, tape.node(node))).toArray();
    turning = watched.length;
    slopes =
        new Enclosure(
            tape,
            IntStream.concat(
                    IntStream.of(watched),
                    IntStream.of(watched).map(node -> tape.derivative(node, place)))
                .toArray());
    parts =
        Program.of(
            tape,
            roots,
            IntStream.of(moving)
                .filter(node -> tape.uses(tape.derivative(node, place), place))
                .toArray());
  }

  private boolean canTurn(Tape tape, Tape.Node node) {
    Operation operation = node.operation();
    return operation == Operation.SIN
        || operation == Operation.COS
        || operation == Operation.POWER
        || (operation != null
            && !operation.isUnary()
            && tape.uses(node.left(), place)
            && tape.uses(node.right(), place));
  }

  public Scan scan() {
    return new Scan();
  }

  /** For one thread only. */
  public final class Scan {
    private final Enclosure.Evaluator bounds = slopes.evaluator();
    private final Program.Evaluator values = parts.evaluator();

    private Scan() {}

    /** The expressions, and then their parts, in an array of the caller's own. */
    public double[] at(double[] in) {
      return values.at(in).clone();
    }

    /**
     * The first value of the input, from that in {@code in} up to {@code limit}, at which some part
     * turns.
     */
    public double nextTurn(double[] in, double limit) {
      double[] low = in.clone();
      double[] high = in.clone();
      double[] directions = new double[turning];
      double step = limit - in[place];
      double shortest = RESOLUTION * Math.min(1, step);
      for (int tried = 0; turning > 0 && low[place] < limit; tried++) {
        if (tried == MOST_ENCLOSURES) {
          throw new ConvergenceException(
              "A formula of t could not be followed past time "
                  + (float) low[place]
                  + ", since its parts cancel. Simplify it.");
        }
        high[place] = Math.min(limit, low[place] + step);
        bounds.over(low, high);
        if (step > shortest + RESOLUTION * low[place] && !isDecided(step)) {
          step /= 2;
        } else if (reverses(directions)) {
          return low[place];
        } else {
          low[place] = high[place];
          step *= 2;
        }
      }
      return limit;
    }

    /**
     * Whether each part is monotone or flat. One that is nowhere a number has no feature either.
     */
    private boolean isDecided(double step) {
      for (int part = 0; part < turning; part++) {
        double least = bounds.lowest(turning + part);
        double most = bounds.highest(turning + part);
        double size = FLAT * Math.max(-bounds.lowest(part), bounds.highest(part)) + UNDERFLOW;
        boolean flat =
            bounds.lowest(part) == bounds.highest(part)
                || (size < Double.POSITIVE_INFINITY
                    && (bounds.highest(part) - bounds.lowest(part) <= size
                        || step * Math.max(-least, most) <= size));
        if (!(least >= 0 || most <= 0 || flat || bounds.isUndefined(part))) {
          return false;
        }
      }
      return true;
    }

    /** Notes the direction of each part, and tells whether one has changed. */
    private boolean reverses(double[] directions) {
      for (int part = 0; part < turning; part++) {
        double least = bounds.lowest(turning + part);
        double most = bounds.highest(turning + part);
        double direction = least >= 0 && most > 0 ? 1 : most <= 0 && least < 0 ? -1 : 0;
        if (direction * directions[part] < 0) {
          return true;
        }
        directions[part] = direction == 0 ? directions[part] : direction;
      }
      return false;
    }
  }
}
