package org.costate.declared.solver;

import java.util.List;
import org.hipparchus.util.MathArrays;

/**
 * The planner's ascent by L-BFGS, projected on the bounds and scaled by each choice's own
 * curvature.
 */
final class LimitedMemoryAscent extends SecantSteps {
  private static final int MOST_HALVINGS = 12;

  private double reach = 0.25;

  LimitedMemoryAscent(Scheme scheme) {
    super(scheme);
  }

  private static double[] gradient(Iterate path) {
    return cells(path, (j, c) -> path.mesh.weight[j] * path.mass(j, c) * path.slopes[j][c]);
  }

  @Override
  Iterate improve(Iterate path) {
    double[] gradient = gradient(path);
    double[] moves = direction(path, gradient);
    for (int halvings = 0; halvings < MOST_HALVINGS; halvings++) {
      double part = Math.scalb(1.0, -halvings);
      Iterate next = moved(path, MathArrays.scale(part, moves), part * reach).orElse(path);
      if (next.welfare > path.welfare) {
        remember(path, next, MathArrays.ebeSubtract(gradient, gradient(next)));
        reach = Math.min(0.5, reach * (halvings == 0 ? 1.5 : 0.7));
        return next;
      }
    }
    history.clear();
    return path;
  }

  /** Nocedal's two loops, over the choices that no bound holds. */
  private double[] direction(Iterate path, double[] gradient) {
    double[] free =
        cells(
            path,
            (j, c) ->
                path.levels[j][c]
                        == (path.slopes[j][c] > 0
                                ? path.mesh.bounds[j].max()
                                : path.mesh.bounds[j].min())
                            [c]
                    ? 0
                    : 1);
    double[] scales =
        cells(
            path,
            (j, c) -> 1 / (path.mesh.weight[j] * path.mass(j, c) * stiffness(path, j, c) + 1e-150));
    List<Secant> secants =
        history.stream()
            .map(
                secant ->
                    new Secant(
                        MathArrays.ebeMultiply(secant.move(), free),
                        MathArrays.ebeMultiply(secant.change(), free)))
            .filter(secant -> dot(secant.move(), secant.change()) > 0)
            .toList();
    double[] moves = MathArrays.ebeMultiply(gradient, free);
    double[] parts = new double[secants.size()];
    for (int place = parts.length - 1; place >= 0; place--) {
      Secant secant = secants.get(place);
      parts[place] = dot(secant.move(), moves) / dot(secant.move(), secant.change());
      add(moves, -parts[place], secant.change());
    }
    moves = MathArrays.ebeMultiply(moves, scales);
    if (!secants.isEmpty()) {
      Secant last = secants.get(parts.length - 1);
      double scale =
          dot(last.move(), last.change())
              / dot(last.change(), MathArrays.ebeMultiply(last.change(), scales));
      MathArrays.scaleInPlace(Math.min(2, scale), moves);
    }
    for (int place = 0; place < parts.length; place++) {
      Secant secant = secants.get(place);
      add(
          moves,
          parts[place] - dot(secant.change(), moves) / dot(secant.move(), secant.change()),
          secant.move());
    }
    return moves;
  }
}
