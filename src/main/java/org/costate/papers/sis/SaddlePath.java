package org.costate.papers.sis;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * All the monotone paths of prevalence and shadow cost that lead to one saddle. They start from a
 * range of prevalence and form a curve over it.
 */
public final class SaddlePath {
  private final SteadyState saddle;
  private final List<Branch.Piece> below;
  private final List<Branch.Piece> above;
  private final FeedbackPolicy policy;

  private SaddlePath(CostateEquation equation, SteadyState saddle) {
    this.saddle = saddle;
    below = Branch.trace(equation, saddle, false);
    above = Branch.trace(equation, saddle, true);
    List<FeedbackPolicy.Interval> intervals = new ArrayList<>();
    for (Branch.Piece piece : below) {
      PathSegment stretch = piece.stretch();
      intervals.add(
          0, new FeedbackPolicy.Interval(piece.farEnd(), stretch.exit(), stretch.action()));
    }
    for (Branch.Piece piece : above) {
      PathSegment stretch = piece.stretch();
      intervals.add(new FeedbackPolicy.Interval(stretch.exit(), piece.farEnd(), stretch.action()));
    }
    policy = new FeedbackPolicy(intervals);
  }

  /** One for each feasible saddle, the lower first. */
  static List<SaddlePath> all(CostateEquation equation, SteadyStates states) {
    return states.saddles().stream().map(saddle -> new SaddlePath(equation, saddle)).toList();
  }

  public SteadyState saddle() {
    return saddle;
  }

  /** The lowest prevalence from which the saddle is reached. */
  public double from() {
    return below.get(below.size() - 1).farEnd();
  }

  /** The highest prevalence from which the saddle is reached. */
  public double to() {
    return above.get(above.size() - 1).farEnd();
  }

  boolean covers(double prevalence) {
    return prevalence >= from() && prevalence <= to();
  }

  /** One for each side on which prevalence turns around. */
  public List<Spiral> spirals() {
    return Stream.of(below, above)
        .map(side -> new Spiral(this, side.get(side.size() - 1)))
        .filter(spiral -> !spiral.isEmpty())
        .toList();
  }

  FeedbackPolicy policy() {
    return policy;
  }

  public double shadowCost(double prevalence) {
    double at = Math.max(prevalence, Math.min(Branch.LOWEST, saddle.prevalence()));
    boolean isAbove = at >= saddle.prevalence();
    List<Branch.Piece> pieces = isAbove ? above : below;
    int index = 0;
    while (index < pieces.size() - 1 && (at > pieces.get(index).farEnd()) == isAbove) {
      index++;
    }
    return pieces.get(index).stretch().shadowCost(at);
  }
}
