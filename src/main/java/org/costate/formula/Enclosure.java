package org.costate.formula;

import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Interval arithmetic: bounds on some nodes of a tape that hold wherever the inputs lie in a box.
 * They are exact for a box that is a point, and not numbers where nothing is known.
 */
public final class Enclosure {
  private final Tape.Node[] nodes;
  private final int[] lefts;
  private final int[] rights;
  private final int[] roots;

  public Enclosure(Tape tape, int[] roots) {
    int[] needed = tape.needed(roots).stream().toArray();
    IntUnaryOperator place = number -> Arrays.binarySearch(needed, number);
    nodes = IntStream.of(needed).mapToObj(tape::node).toArray(Tape.Node[]::new);
    lefts = Stream.of(nodes).mapToInt(Tape.Node::left).map(place).toArray();
    rights = Stream.of(nodes).mapToInt(Tape.Node::right).map(place).toArray();
    this.roots = IntStream.of(roots).map(place).toArray();
  }

  public Evaluator evaluator() {
    return new Evaluator();
  }

  /** For one thread only. */
  public final class Evaluator {
    private final double[] low = new double[nodes.length];
    private final double[] high = new double[nodes.length];

    /** By node, whether it is no number anywhere, and not merely unknown. */
    private final boolean[] undefined = new boolean[nodes.length];

    private Evaluator() {}

    boolean isUndefined(int root) {
      return undefined[roots[root]];
    }

    public double lowest(int root) {
      return low[roots[root]];
    }

    public double highest(int root) {
      return high[roots[root]];
    }

    public void over(double[] lowInputs, double[] highInputs) {
      for (int place = 0; place < nodes.length; place++) {
        Tape.Node node = nodes[place];
        Operation operation = node.operation();
        if (operation != null) {
          apply(place, operation, lefts[place], rights[place]);
        } else if (node.isConstant()) {
          span(place, node.value(), node.value());
        } else {
          span(place, lowInputs[node.input()], highInputs[node.input()]);
        }
      }
    }

    private void span(int place, double one, double other) {
      low[place] = Math.min(one, other);
      high[place] = Math.max(one, other);
    }

    private void include(int place, double value) {
      low[place] = Math.min(low[place], value);
      high[place] = Math.max(high[place], value);
    }

    /** Each operation is monotone in each argument, but for a turning point or a pole. */
    private void apply(int place, Operation operation, int a, int b) {
      double first = operation.apply(low[a], low[b]);
      double last = operation.apply(high[a], high[b]);
      span(place, first, last);
      undefined[place] =
          Double.isNaN(first)
              && Double.isNaN(last)
              && (undefined[a] || undefined[b] || !(Double.isNaN(low[a]) || Double.isNaN(low[b])));
      if (low[a] == high[a] && low[b] == high[b]) {
        return;
      }
      switch (operation) {
        case SUBTRACT -> span(place, low[a] - high[b], high[a] - low[b]);
        case MULTIPLY, WEIGH, DIVIDE, POWER -> {
          if (a != b || operation == Operation.POWER) {
            include(place, operation.apply(low[a], high[b]));
            include(place, operation.apply(high[a], low[b]));
          }
          if (operation == Operation.DIVIDE && low[b] <= 0 && high[b] >= 0) {
            include(place, Double.NaN);
          } else if (low[a] < 0
              && operation == Operation.POWER
              && (low[b] != high[b] || (low[b] < 0 && high[a] >= 0))) {
            include(place, Double.NaN);
          } else if (low[a] < 0 && high[a] > 0) {
            include(place, operation.apply(0, a == b ? 0 : low[b]));
          }
        }
        case SIN, COS -> {
          // Neither bends faster than the parabola x²/2.
          double bulge = Math.pow(high[a] - low[a], 2) / 8;
          span(place, Math.max(-1, low[place] - bulge), Math.min(1, high[place] + bulge));
        }
        default -> {}
      }
    }
  }
}
