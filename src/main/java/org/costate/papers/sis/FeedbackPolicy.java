package org.costate.papers.sis;

import java.util.ArrayList;
import java.util.List;
import org.costate.papers.contagion.Action;
import org.costate.papers.contagion.Decision;
import org.costate.papers.contagion.ThresholdRule;

/** An action for every prevalence from 0 to 1, constant on each of a few intervals. */
public final class FeedbackPolicy {
  /** The action taken between two prevalences. */
  public record Interval(double from, double to, Action action) {}

  private final List<Interval> intervals;

  /** The intervals must be adjacent and rising. Empty ones go, and the outer ones reach 0 and 1. */
  FeedbackPolicy(List<Interval> pieces) {
    List<Interval> merged = new ArrayList<>();
    for (Interval piece : pieces) {
      if (piece.to() <= piece.from()) {
        continue;
      }
      double from = merged.isEmpty() ? 0 : piece.from();
      if (!merged.isEmpty() && merged.get(merged.size() - 1).action() == piece.action()) {
        from = merged.remove(merged.size() - 1).from();
      }
      merged.add(new Interval(from, piece.to(), piece.action()));
    }
    Interval last = merged.isEmpty() ? pieces.get(0) : merged.remove(merged.size() - 1);
    merged.add(new Interval(merged.isEmpty() ? 0 : last.from(), 1, last.action()));
    intervals = List.copyOf(merged);
  }

  public static FeedbackPolicy always(Action action) {
    return new FeedbackPolicy(List.of(new Interval(0, 1, action)));
  }

  /** What agents who follow {@code rule} do. */
  public static FeedbackPolicy of(ThresholdRule rule) {
    List<Double> ends = new ArrayList<>();
    // A switch at exactly 1 still matters: there it is a tie.
    rule.switchPoints().stream()
        .filter(point -> point > 0 && point < 1)
        .sorted()
        .forEach(ends::add);
    ends.add(1.0);
    List<Interval> pieces = new ArrayList<>();
    double from = 0;
    for (double to : ends) {
      pieces.add(new Interval(from, to, rule.decide((from + to) / 2).action()));
      from = to;
    }
    Action atOne = rule.decide(1).action();
    Interval last = pieces.remove(pieces.size() - 1);
    pieces.add(new Interval(last.from(), Math.nextDown(1.0), last.action()));
    pieces.add(new Interval(Math.nextDown(1.0), 1, atOne));
    return new FeedbackPolicy(pieces);
  }

  /** Follows {@code below} up to {@code boundary} and {@code above} from there. */
  static FeedbackPolicy join(FeedbackPolicy below, double boundary, FeedbackPolicy above) {
    List<Interval> pieces = new ArrayList<>();
    for (Interval piece : below.intervals) {
      pieces.add(new Interval(piece.from(), Math.min(piece.to(), boundary), piece.action()));
    }
    for (Interval piece : above.intervals) {
      pieces.add(new Interval(Math.max(piece.from(), boundary), piece.to(), piece.action()));
    }
    return new FeedbackPolicy(pieces);
  }

  public List<Interval> intervals() {
    return intervals;
  }

  public List<Double> switchPoints() {
    return intervals.stream().skip(1).map(Interval::from).toList();
  }

  public Action actionAt(double prevalence) {
    Action action = intervals.get(indexAt(prevalence)).action();
    // With nobody infected prevention has no benefit, so even a free one is a tie.
    return prevalence == 0 ? Action.of(action.treats(), false) : action;
  }

  /** A prevalence on a boundary is a tie, and belongs to the side that does less. */
  int indexAt(double prevalence) {
    for (int index = 0; index < intervals.size() - 1; index++) {
      Interval here = intervals.get(index);
      if (Math.abs(prevalence - here.to()) <= Decision.TIE * here.to()) {
        return here.action().doesMoreThan(intervals.get(index + 1).action()) ? index + 1 : index;
      }
      if (prevalence < here.to()) {
        return index;
      }
    }
    return intervals.size() - 1;
  }

  /** The boundaries that the mean field leaves, downward below and not downward above. */
  public List<Double> tippingPoints(Sis sis) {
    List<Double> points = new ArrayList<>();
    for (int index = 1; index < intervals.size(); index++) {
      double boundary = intervals.get(index).from();
      if (flow(sis, index - 1).growth(boundary) < 0 && flow(sis, index).growth(boundary) >= 0) {
        points.add(boundary);
      }
    }
    return points;
  }

  Logistic flow(Sis sis, int index) {
    return Logistic.of(sis, intervals.get(index).action().controls());
  }
}
