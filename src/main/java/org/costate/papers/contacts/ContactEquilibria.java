package org.costate.papers.contacts;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.costate.runtime.Cores;

/** The steady states of one economy, and the perfect-foresight paths to them from one start. */
public final class ContactEquilibria {
  /** The first exposures tried toward an indeterminate steady state, relative to its own. */
  private static final List<Double> TILTS =
      IntStream.rangeClosed(-8, 8).mapToObj(step -> Math.exp(0.06 * step)).toList();

  private static final int PATHS_KEPT = 5;

  /**
   * A steady state and the paths found to it: none, one or, if it is indeterminate, several, the
   * calmest first.
   */
  public record Destination(
      String name, RestPoint point, LocalDynamics dynamics, List<ForesightPath> paths) {}

  private final RestPoints restPoints;
  private final List<Destination> interior;
  private final Destination corner;

  public ContactEquilibria(Contacts economy, Shares start) {
    restPoints = new RestPoints(economy);
    List<RestPoint> points = restPoints.interior();
    interior =
        IntStream.range(0, points.size())
            .mapToObj(i -> destination(name(i, points.size()), points.get(i), start))
            .toList();
    corner = destination("maxContact", restPoints.corner(), start);
  }

  private static String name(int index, int count) {
    return index == 0 ? "low" : index == count - 1 ? "high" : "middle" + index;
  }

  private static Destination destination(String name, RestPoint point, Shares start) {
    LocalDynamics dynamics = new LocalDynamics(point);
    boolean consistent = !point.corner() || point.costRatio() <= 1;
    boolean reachable =
        consistent && dynamics.freedom() >= 0 && (start.infected() > 0 || point.exposure() == 0);
    ForesightSolver solver = new ForesightSolver(point, dynamics);
    List<Double> tilts = !reachable ? List.of() : dynamics.freedom() > 0 ? TILTS : List.of(1.0);
    return new Destination(
        name,
        point,
        dynamics,
        Cores.shared(tilts.stream())
            .map(tilt -> solver.from(start, tilt))
            .flatMap(Optional::stream)
            .sorted(Comparator.comparingDouble(ForesightPath::swing))
            .limit(PATHS_KEPT)
            .toList());
  }

  public RestPoints restPoints() {
    return restPoints;
  }

  /** By rising contacts. */
  public List<Destination> interior() {
    return interior;
  }

  public Destination corner() {
    return corner;
  }

  public List<Destination> all() {
    return Stream.concat(interior.stream(), Stream.of(corner)).toList();
  }

  /**
   * Optimists take the reachable steady state with the fewest contacts. Pessimists take the high
   * interior one, or else the corner, or else the only one there is.
   */
  public Optional<Destination> expectedBy(boolean optimists) {
    List<Destination> order = new ArrayList<>(all());
    if (!optimists) {
      Collections.reverse(order);
      if (interior.size() > 1) {
        Collections.swap(order, 0, 1);
      }
    }
    return order.stream().filter(destination -> !destination.paths.isEmpty()).findFirst();
  }

  /** Around the first indeterminate steady state. */
  public Optional<Sunspot> sunspot(int periods, long seed) {
    return interior.stream()
        .filter(found -> found.dynamics.freedom() > 0)
        .flatMap(found -> Sunspot.around(found.point, periods, seed).stream())
        .findFirst();
  }
}
