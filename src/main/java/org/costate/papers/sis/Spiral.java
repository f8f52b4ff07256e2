package org.costate.papers.sis;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.costate.numerics.Roots;
import org.costate.papers.contagion.Action;

/**
 * A saddle path traced further back in time, past the point where prevalence turns around. It winds
 * into the source between the two saddles. Every point on it starts a path that meets the necessary
 * conditions, along which prevalence swings before it settles.
 */
public final class Spiral {
  private static final int MOST_LEGS = 24;

  /** Legs this short, as a share of prevalence, are not followed further. */
  private static final double SHORTEST = 1e-4;

  private final SaddlePath path;

  /** From the saddle path's turning point inward. */
  private final List<Branch.Piece> legs = new ArrayList<>();

  Spiral(SaddlePath path, Branch.Piece turning) {
    this.path = path;
    for (Optional<Branch.Piece> leg = before(turning);
        leg.isPresent() && legs.size() < MOST_LEGS;
        leg = before(leg.get())) {
      legs.add(leg.get());
    }
  }

  private static Action actionAt(PathSegment stretch, double prevalence) {
    Sis sis = stretch.equation().sis();
    return sis.decision(prevalence, stretch.shadowCost(prevalence), sis.costs()).action();
  }

  /**
   * Its action is the one that the later piece would have met, had it gone a little further back.
   */
  private static Optional<Branch.Piece> before(Branch.Piece later) {
    double turn = later.farEnd();
    PathSegment known = later.stretch();
    double beyond = turn * (1 + 1e-7 * Math.signum(turn - known.exit()));
    if (!(turn > 0 && beyond < 1) || actionAt(known, beyond) == known.action()) {
      return Optional.empty();
    }
    PathSegment stretch =
        new PathSegment(
            known.equation(), actionAt(known, beyond), turn, known.shadowCost(turn), false);
    double direction = -Math.signum(stretch.flow().growth(turn));
    DoubleUnaryOperator back =
        distance -> 1 / (1 + (1 - turn) / turn * Math.exp(-direction * distance));
    double near = SHORTEST;
    if (direction == 0 || actionAt(stretch, back.applyAsDouble(near)) != stretch.action()) {
      return Optional.empty();
    }
    for (double far = 1.05 * near; far < 30; near = far, far *= 1.05) {
      if (actionAt(stretch, back.applyAsDouble(far)) != stretch.action()) {
        double distance =
            Roots.between(
                one -> actionAt(stretch, back.applyAsDouble(one)) == stretch.action() ? -1 : 1,
                near,
                far,
                1e-13);
        return Optional.of(new Branch.Piece(stretch, back.applyAsDouble(distance)));
      }
    }
    return Optional.empty();
  }

  SteadyState saddle() {
    return path.saddle();
  }

  boolean isEmpty() {
    return legs.isEmpty();
  }

  /** Prevalences, and the shadow costs that go with them, from the outside inward. */
  public double[][] points(int perLeg) {
    double[][] points = new double[2][legs.size() * (perLeg + 1)];
    for (int point = 0; point < points[0].length; point++) {
      Branch.Piece leg = legs.get(point / (perLeg + 1));
      points[0][point] =
          leg.stretch().exit()
              * Math.pow(
                  leg.farEnd() / leg.stretch().exit(), (double) (point % (perLeg + 1)) / perLeg);
      points[1][point] = leg.stretch().shadowCost(points[0][point]);
    }
    return points;
  }

  /**
   * The paths from each of its crossings of a prevalence, the one with the fewest swings first.
   * Their welfare is that of {@code sis}.
   */
  List<MeanFieldPath> pathsFrom(Sis sis, double prevalence) {
    return IntStream.range(0, legs.size())
        .filter(
            leg ->
                (prevalence - legs.get(leg).farEnd())
                        * (legs.get(leg).stretch().exit() - prevalence)
                    > 0)
        .mapToObj(
            first -> {
              MeanFieldPath whole =
                  MeanFieldPath.follow(sis, path.policy(), legs.get(0).stretch().exit());
              for (int leg = 0; leg <= first; leg++) {
                whole =
                    whole.reachedFrom(
                        leg == first ? prevalence : legs.get(leg).farEnd(),
                        legs.get(leg).stretch().action().controls());
              }
              return whole;
            })
        .toList();
  }
}
