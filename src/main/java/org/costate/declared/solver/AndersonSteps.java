package org.costate.declared.solver;

import org.costate.numerics.Elimination;
import org.hipparchus.util.MathArrays;

/**
 * Damped best replies, with Anderson's acceleration: the mix of recent paths whose replies move
 * least.
 */
final class AndersonSteps extends SecantSteps {
  private double damping = 0.5;
  private double reach = 0.25;

  AndersonSteps(Scheme scheme) {
    super(scheme);
  }

  private static double[] replies(Iterate path) {
    return cells(
        path,
        (j, c) ->
            path.mesh.bounds[j].clamp(
                    c, path.levels[j][c] + path.slopes[j][c] / stiffness(path, j, c))
                - path.levels[j][c]);
  }

  @Override
  Iterate improve(Iterate path) {
    double[] replies = replies(path);
    // Late times count for more than in welfare, so that they settle too.
    double[] weights =
        cells(
            path,
            (j, c) ->
                path.mesh.weight[j]
                    * Math.exp(path.problem.discountRate() * path.mesh.times[j] / 2)
                    * path.mass(j, c)
                    * Math.abs(path.curvatures[j][c]));
    double[] moves = MathArrays.scale(damping, replies);
    double[] mix = mix(replies, weights);
    for (int place = 0; place < mix.length; place++) {
      add(moves, -mix[place], history.get(place).move());
      add(moves, -mix[place] * damping, history.get(place).change());
    }
    Iterate next = moved(path, moves, reach).orElse(path);
    double[] after = replies(next);
    double growth =
        dot(after, MathArrays.ebeMultiply(after, weights))
            / dot(replies, MathArrays.ebeMultiply(replies, weights));
    if (next == path || !(growth < 4)) {
      damping /= 2;
      reach /= 2;
      history.clear();
      return path;
    }
    remember(path, next, MathArrays.ebeSubtract(after, replies));
    if (growth > 1.5) {
      history.subList(0, history.size() / 2).clear();
    }
    damping = Math.min(0.7, damping * (growth < 1 ? 1.1 : 0.8));
    reach = Math.min(0.5, reach * (growth < 1 ? 1.3 : 0.8));
    return next;
  }

  /** Weighted least squares, with a slight ridge, since late secants are nearly alike. */
  private double[] mix(double[] replies, double[] weights) {
    int size = history.size();
    double[] normal = new double[size * size];
    double[] mix = new double[size];
    for (int row = 0; row < size; row++) {
      double[] weighted = MathArrays.ebeMultiply(history.get(row).change(), weights);
      mix[row] = dot(weighted, replies);
      for (int column = 0; column <= row; column++) {
        normal[row * size + column] = dot(weighted, history.get(column).change());
        normal[column * size + row] = normal[row * size + column];
      }
      normal[row * size + row] = normal[row * size + row] * (1 + 1e-7) + Double.MIN_NORMAL;
    }
    Elimination.solve(normal, size, mix, 1);
    return mix;
  }
}
