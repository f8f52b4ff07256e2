package org.costate.declared.solver;

import java.util.stream.IntStream;
import org.costate.numerics.ConvergenceException;

/**
 * The length that a mesh's intervals should have at some times, and linear between them.
 *
 * @param times from 0 to a problem's span
 */
record MeshSpacing(double[] times, double[] lengths, double rounding) {
  /**
   * Shortens the lengths until their slope is at most {@code growth}, since the feature that they
   * resolve may move.
   */
  static MeshSpacing graded(double[] times, double[] lengths, double growth, double rounding) {
    for (int j = 0; j + 1 < times.length; j++) {
      lengths[j + 1] = Math.min(lengths[j + 1], lengths[j] + growth * (times[j + 1] - times[j]));
    }
    for (int j = times.length - 2; j >= 0; j--) {
      lengths[j] = Math.min(lengths[j], lengths[j + 1] + growth * (times[j + 1] - times[j]));
    }
    return new MeshSpacing(times, lengths, rounding);
  }

  /** The largest ratio of an interval to the length that it should have. */
  double coarseness(Mesh mesh) {
    return IntStream.range(0, times.length - 1)
        .mapToDouble(
            j -> mesh.step[mesh.intervalAt(times[j])] / Math.min(lengths[j], lengths[j + 1]))
        .max()
        .orElse(0);
  }

  private double slope(int j) {
    return (lengths[j + 1] - lengths[j]) / (times[j + 1] - times[j]);
  }

  /** The lengths are stretched if the mesh would be too large. */
  Mesh mesh(Problem problem) {
    double[] passed = new double[lengths.length];
    for (int j = 0; j + 1 < lengths.length; j++) {
      passed[j + 1] =
          passed[j]
              + (Math.abs(slope(j)) < 1e-9
                  ? (times[j + 1] - times[j]) / lengths[j]
                  : Math.log(lengths[j + 1] / lengths[j]) / slope(j));
    }
    double total = passed[lengths.length - 1];
    if (!Double.isFinite(total)) {
      throw new ConvergenceException("No mesh could be fitted to a path.");
    }
    double[] nodes = new double[(int) Math.min(MeshDesign.MOST_INTERVALS, Math.ceil(total)) + 1];
    int j = 0;
    for (int node = 1; node < nodes.length - 1; node++) {
      double wanted = total * node / (nodes.length - 1);
      while (passed[j + 1] < wanted) {
        j++;
      }
      double rest = wanted - passed[j];
      nodes[node] =
          times[j]
              + lengths[j]
                  * (Math.abs(slope(j)) < 1e-9 ? rest : Math.expm1(slope(j) * rest) / slope(j));
    }
    nodes[nodes.length - 1] = problem.span();
    return new Mesh(problem, nodes, rounding);
  }
}
