package org.costate.declared.solver;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntPredicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.costate.core.model.Compartments;
import org.costate.core.model.Snapshot;
import org.costate.core.model.Trajectory;
import org.costate.core.model.Transition;
import org.costate.declared.model.Declared;
import org.costate.numerics.Discounting;
import org.costate.numerics.Maximum;
import org.costate.numerics.Oscillation;

/**
 * The history of a declared model's infinite population, through any number of eras. Times count
 * from 0.
 */
public final class DeclaredPath implements Trajectory {
  /** Prevalence has faded below this, if it never rises again. */
  private static final double FADED = 1e-8;

  private final Declared last;
  private final List<Piece> pieces;
  private final double[] starts;
  private final double[] welfareBefore;
  private final double sharpUntil;

  /** The nodes at which an event comes, where a choice may jump. */
  private final Set<Double> changes;

  /** The kinds of agent that pooled figures speak of. */
  private final IntPredicate kinds;

  private final Compartments compartments;

  /** By place among a piece's gains, what it counts for per head of those kinds. */
  private final double[] counted;

  private DeclaredPath(Declared last, List<Piece> pieces, double sharpUntil, Set<Double> changes) {
    this(last, pieces, sharpUntil, changes, any -> true);
  }

  private DeclaredPath(
      Declared last,
      List<Piece> pieces,
      double sharpUntil,
      Set<Double> changes,
      IntPredicate kinds) {
    this.kinds = kinds;
    compartments = last.compartments();
    double perHead = 1 / compartments.shareOf(kinds);
    counted =
        Stream.concat(
                last.split().states().stream(),
                last.split().transitions().stream().map(Transition::from))
            .mapToDouble(state -> kinds.test(compartments.kindOf(state.index())) ? perHead : 0)
            .toArray();
    this.changes = changes;
    this.last = last;
    this.pieces = pieces;
    this.sharpUntil = sharpUntil;
    starts = pieces.stream().mapToDouble(Piece::from).toArray();
    welfareBefore = new double[starts.length + 1];
    for (int j = 0; j < starts.length; j++) {
      welfareBefore[j + 1] =
          welfareBefore[j]
              + weight(pieces.get(j), Double.POSITIVE_INFINITY) * sum(pieces.get(j).gains());
    }
  }

  /** The same history, whose welfare and snapshots are per head of these kinds of agent. */
  public DeclaredPath among(IntPredicate some) {
    return new DeclaredPath(last, pieces, sharpUntil, changes, some);
  }

  static DeclaredPath of(Iterate path) {
    Problem problem = path.problem;
    Declared economy = problem.equations().economy.without(Declared.Variant.UNIFORM);
    List<Piece> pieces = new ArrayList<>();
    for (int j = 0; j < path.mesh.size; j++) {
      int interval = j;
      double[] levels = new double[economy.inputs().choices()];
      Arrays.setAll(levels, c -> path.smoothLevel(interval, c % path.levels[interval].length));
      double to =
          j == path.mesh.size - 1 && problem.isFinite()
              ? economy.endsAt()
              : problem.start() + path.mesh.times[j + 1];
      boolean lastStatic = problem.viewpoint() == Viewpoint.STATIC && j == path.mesh.size - 1;
      pieces.add(
          new Piece(
              problem.start() + path.mesh.times[j],
              to,
              path.shares[j],
              path.shares[j + 1],
              path.costates[j],
              path.costates[lastStatic ? j : j + 1],
              levels,
              path.sourcesOfWelfare(j)));
    }
    return new DeclaredPath(
        economy,
        pieces,
        problem.sharpUntil(),
        pieces.stream()
            .map(Piece::from)
            .filter(
                from ->
                    economy.announcements().stream()
                        .anyMatch(time -> Math.abs(time - from) < 1e-14 * time))
            .collect(Collectors.toSet()));
  }

  /** This path until the other one starts, and then that. */
  public DeclaredPath then(DeclaredPath later) {
    double time = later.starts[0];
    return new DeclaredPath(
        later.last,
        Stream.concat(
                pieces.stream()
                    .filter(piece -> piece.from() < time)
                    .map(piece -> piece.to() > time ? piece.until(time) : piece),
                later.pieces.stream())
            .toList(),
        later.sharpUntil,
        Stream.of(changes, later.changes, Set.of(time))
            .flatMap(Set::stream)
            .collect(Collectors.toSet()));
  }

  /** The same path, of which nothing is known after {@code time}. */
  DeclaredPath knownUntil(double time) {
    double[] unknown = new double[pieces.get(0).gains().length];
    Arrays.fill(unknown, Double.NaN);
    double[] shares = Arrays.copyOf(unknown, last.inputs().states());
    return time >= last.endsAt()
        ? this
        : then(
            new DeclaredPath(
                last,
                List.of(
                    new Piece(
                        Math.nextUp(time),
                        last.endsAt(),
                        shares,
                        shares,
                        shares,
                        shares,
                        last.split().unknownLevels(),
                        unknown)),
                time,
                Set.of()));
  }

  DeclaredPath sharpUntil(double time) {
    return new DeclaredPath(last, pieces, time, changes);
  }

  double sharpUntil() {
    return sharpUntil;
  }

  private double sum(double[] gains) {
    return SecantSteps.dot(gains, counted);
  }

  private int pieceAt(double time) {
    int found = Arrays.binarySearch(starts, time);
    return Math.max(0, found >= 0 ? found : -found - 2);
  }

  private double weight(Piece piece, double until) {
    return last.discountOver(piece.from())
        * Discounting.annuity(last.discountRate(), Math.min(piece.to(), until) - piece.from());
  }

  /** By compartment, as are the values and the levels. */
  public double[] sharesAt(double time) {
    Piece piece = pieces.get(pieceAt(time));
    return piece.to() == Double.POSITIVE_INFINITY
        ? piece.firstShares()
        : Piece.mix(piece.firstShares(), piece.lastShares(), piece.part(time));
  }

  /** Of the states: an agent's V on an equilibrium, and the planner's λ on its path. */
  public double[] valuesAt(double time) {
    Piece piece = pieces.get(pieceAt(time));
    return piece.to() == Double.POSITIVE_INFINITY
        ? piece.firstValues()
        : Piece.mix(piece.firstValues(), piece.lastValues(), piece.part(time));
  }

  /** Linear between the middles of the intervals. */
  public double[] levelsAt(double time) {
    int place = pieceAt(time);
    Piece own = pieces.get(place);
    Piece near =
        pieces.get(
            Math.max(0, Math.min(starts.length - 1, time < own.middle() ? place - 1 : place + 1)));
    boolean across = changes.contains(Math.max(own.from(), near.from()));
    return near.from() == own.from() || across || Double.isNaN(near.gains()[0])
        ? own.levels()
        : Piece.mix(
            own.levels(), near.levels(), (time - own.middle()) / (near.middle() - own.middle()));
  }

  @Override
  public Snapshot at(double time) {
    return compartments.pool(sharesAt(time), levelsAt(time), kinds);
  }

  /** The present value of a flow up to a time, by the midpoint rule on the path's own mesh. */
  public double presentValue(DoubleUnaryOperator flow, double until) {
    return pieces.stream()
        .filter(piece -> piece.from() < until)
        .mapToDouble(piece -> weight(piece, until) * flow.applyAsDouble(piece.middle()))
        .sum();
  }

  private double terminalValue(double horizon) {
    Piece end = pieces.get(starts.length - 1);
    return end.to() == Double.POSITIVE_INFINITY || horizon < end.to()
        ? 0
        : last.discountOver(end.to())
            * last.split().states().stream()
                .mapToDouble(
                    state ->
                        counted[state.index()]
                            * end.lastShares()[state.index()]
                            * last.terminal(state))
                .sum();
  }

  @Override
  public double welfareTo(double horizon) {
    int place = pieceAt(horizon);
    return welfareBefore[place]
        + weight(pieces.get(place), horizon) * sum(pieces.get(place).gains())
        + terminalValue(horizon);
  }

  /**
   * Welfare by its sources: each state's payoff, each transition's lump cost, and last the terminal
   * values.
   */
  public double[] sources() {
    int states = last.structure().states().size();
    double[] sources = new double[states + last.structure().transitions().size() + 1];
    for (Piece piece : pieces) {
      double weight = weight(piece, Double.POSITIVE_INFINITY);
      for (int k = 0; k < piece.gains().length; k++) {
        // A move to the next stage costs nothing, and can be booked anywhere.
        int source =
            k < compartments.size()
                ? compartments.stateOf(k).index()
                : states + compartments.moveOf(k - compartments.size());
        sources[source] += weight * counted[k] * piece.gains()[k];
      }
    }
    sources[sources.length - 1] = terminalValue(Double.POSITIVE_INFINITY);
    return sources;
  }

  /** The times up to {@code until} between which the path is linear. */
  public DoubleStream nodes(double until) {
    double end =
        Math.min(
            until, Math.min(last.endsAt(), until == Double.POSITIVE_INFINITY ? sharpUntil : until));
    return DoubleStream.concat(
        Arrays.stream(starts).filter(time -> time < end), DoubleStream.of(end));
  }

  /** The first time at which a figure is highest, up to {@code until}. */
  public Maximum highest(ToDoubleFunction<Snapshot> figure, double until) {
    return nodes(until)
        .mapToObj(time -> new Maximum(time, figure.applyAsDouble(at(time))))
        .reduce(
            (one, later) ->
                later.value() > one.value() || Double.isNaN(later.value()) ? later : one)
        .orElseThrow();
  }

  /**
   * The same for a share. Between nodes, the time is the top of the parabola through the three
   * nearest.
   */
  public Maximum peakOf(ToDoubleFunction<Snapshot> share, double until) {
    Maximum node = highest(share, until);
    int place = pieceAt(node.argument());
    if (place == 0
        || node.argument() != starts[place]
        || !(pieces.get(place).to() <= Math.min(until, sharpUntil))) {
      return node;
    }
    double before = starts[place - 1];
    double after = pieces.get(place).to();
    double rise = (node.value() - share.applyAsDouble(at(before))) / (node.argument() - before);
    double fall = (node.value() - share.applyAsDouble(at(after))) / (after - node.argument());
    return rise + fall > 0
        ? new Maximum(
            (before + node.argument()) / 2 + rise / (rise + fall) * (after - before) / 2,
            node.value())
        : node;
  }

  @Override
  public Maximum peak(double until) {
    return peakOf(Snapshot::prevalence, until);
  }

  /** The first time at which prevalence is below a level. */
  public OptionalDouble firstBelow(double level) {
    return nodes(Double.POSITIVE_INFINITY).filter(time -> prevalenceAt(time) < level).findFirst();
  }

  /** Whether prevalence is above a level at some time after this one. */
  public boolean risesAbove(double level, double after) {
    return nodes(Double.POSITIVE_INFINITY)
        .anyMatch(time -> time > after && prevalenceAt(time) > level);
  }

  /**
   * It is known only where prevalence has come to rest or faded before discounting blurs the path.
   * An economy that ends has none.
   */
  @Override
  public Oscillation longRun() {
    if (last.endsAt() < Double.POSITIVE_INFINITY) {
      return Oscillation.UNMEASURED;
    }
    double from = Math.max(starts[0], sharpUntil - 3 / last.discountRate());
    DoubleSummaryStatistics late =
        DoubleStream.concat(DoubleStream.of(from), nodes(sharpUntil).filter(time -> time > from))
            .map(this::prevalenceAt)
            .summaryStatistics();
    double end = prevalenceAt(sharpUntil);
    if (end < FADED
        && end == late.getMin()
        && compartments
                .pool(pieces.get(starts.length - 1).lastShares(), levelsAt(sharpUntil), kinds)
                .prevalence()
            <= end) {
      return Oscillation.steady(0);
    }
    return late.getMax() - late.getMin() <= 1e-3 * end
        ? Oscillation.steady(end)
        : Oscillation.UNMEASURED;
  }

  @Override
  public double finalSusceptible() {
    return last.endsAt() < Double.POSITIVE_INFINITY
        ? at(last.endsAt()).susceptible()
        : longRun().mean() == 0 ? at(sharpUntil).susceptible() : Double.NaN;
  }
}
