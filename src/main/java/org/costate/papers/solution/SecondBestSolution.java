package org.costate.papers.solution;

import java.util.Comparator;
import java.util.List;
import org.costate.papers.sis.SecondBest;

/**
 * The best constant subsidies beside all the others.
 *
 * @param onEdge whether slightly different subsidies lose much of the gain
 * @param map an even grid from no subsidy to free instruments, starting with no subsidy
 */
public record SecondBestSolution(
    SecondBest.Point best, double outlay, boolean onEdge, List<SecondBest.Point> map) {
  /** Losses smaller than this share of the cost are rounding, not harm. */
  private static final double NOTICEABLE = 1e-9;

  static SecondBestSolution of(SecondBest search) {
    SecondBest.Point best = search.best();
    double outlay =
        search.path(best.subsidy()).outlayTo(Double.POSITIVE_INFINITY, any -> best.subsidy());
    return new SecondBestSolution(best, outlay, search.isOnEdge(best), search.map());
  }

  public double welfareWithout() {
    return map.get(0).welfare();
  }

  /** The points of the map that are worse than no subsidy, the worst first. */
  public List<SecondBest.Point> harmful() {
    return map.stream()
        .filter(point -> point.welfare() < welfareWithout() * (1 + NOTICEABLE))
        .sorted(Comparator.comparingDouble(SecondBest.Point::welfare))
        .toList();
  }
}
