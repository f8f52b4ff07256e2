package org.costate.declared.solver;

import java.util.Arrays;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.costate.core.model.Compartments;
import org.costate.core.model.Snapshot;
import org.costate.core.model.Trajectory;
import org.costate.core.model.Transition;
import org.costate.declared.model.Declared;
import org.costate.declared.model.Division;
import org.costate.numerics.Maximum;
import org.costate.numerics.Oscillation;
import org.costate.runtime.Lazy;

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
  private final Supplier<double[]> welfareBefore = new Lazy<>(this::addUpWelfare);
  private final Supplier<DeclaredPath> unpooled = new Lazy<>(this::unpool);
  private final double sharpUntil;

  /**
   * By the time from which it serves, the path whose values stand for those that the pieces lack.
   */
  private final NavigableMap<Double, Valuation> valued;

  /** Gives such a path, if there is one. */
  @FunctionalInterface
  interface Valuation {
    Optional<DeclaredPath> get();
  }

  /** The kinds of agent that pooled figures speak of. */
  private final IntPredicate kinds;

  private final Compartments compartments;

  /** The pieces are in order, and each holds until the next begins. */
  DeclaredPath(List<Piece> pieces, double sharpUntil) {
    this(pieces, sharpUntil, Collections.emptyNavigableMap(), any -> true);
  }

  private DeclaredPath(
      List<Piece> pieces,
      double sharpUntil,
      NavigableMap<Double, Valuation> valued,
      IntPredicate kinds) {
    this.pieces = pieces;
    this.sharpUntil = sharpUntil;
    this.valued = valued;
    this.kinds = kinds;
    last = pieces.get(pieces.size() - 1).economy();
    compartments = last.compartments();
    starts = new double[pieces.size()];
    Arrays.setAll(starts, place -> pieces.get(place).from());
  }

  /** By place among a piece's gains, what it counts for per head of the kinds. */
  private double[] counted() {
    double perHead = 1 / compartments.shareOf(kinds);
    return Stream.concat(
            last.split().states().stream(),
            last.split().transitions().stream().map(Transition::from))
        .mapToDouble(state -> kinds.test(compartments.kindOf(state.index())) ? perHead : 0)
        .toArray();
  }

  private double[] addUpWelfare() {
    double[] counted = counted();
    double[] sums = new double[starts.length + 1];
    for (int place = 0; place < starts.length; place++) {
      sums[place + 1] =
          sums[place] + SecantSteps.dot(pieces.get(place).gainsUntil(endOf(place)), counted);
    }
    return sums;
  }

  /** The same history, whose welfare and snapshots are per head of these kinds of agent. */
  public DeclaredPath among(IntPredicate some) {
    return new DeclaredPath(pieces, sharpUntil, valued, some);
  }

  /** The same path, with the values of another that is solved only if they are asked for. */
  DeclaredPath valuedBy(Valuation other) {
    Valuation once = new Lazy<>(other::get)::get;
    return new DeclaredPath(pieces, sharpUntil, new TreeMap<>(Map.of(starts[0], once)), kinds);
  }

  static DeclaredPath of(Iterate path) {
    return new DeclaredPath(path.pieces(), path.problem.sharpUntil());
  }

  /** A divided economy's path in the compartments of the {@code whole} economy of each time. */
  public DeclaredPath pooled(Division division, DoubleFunction<Declared> whole) {
    return new DeclaredPath(
        pieces.stream()
            .<Piece>map(piece -> new PooledPiece(piece, division, whole.apply(piece.from())))
            .toList(),
        sharpUntil);
  }

  /**
   * The path that this one was pooled from, if any. Only there do the formulas hold at the shares
   * and levels.
   */
  public DeclaredPath unpooled() {
    return pieces.get(0) instanceof PooledPiece ? unpooled.get() : this;
  }

  /** This path until the other one starts, and then that. */
  public DeclaredPath then(DeclaredPath later) {
    double time = later.starts[0];
    NavigableMap<Double, Valuation> both = new TreeMap<>(valued.headMap(time));
    both.put(time, Optional::empty);
    both.putAll(later.valued);
    return new DeclaredPath(
        Stream.concat(pieces.stream().filter(piece -> piece.from() < time), later.pieces.stream())
            .toList(),
        later.sharpUntil,
        both,
        kinds);
  }

  /** The same path, of which nothing is known after {@code time}. */
  DeclaredPath knownUntil(double time) {
    double[] unknown = new double[counted().length];
    Arrays.fill(unknown, Double.NaN);
    double[] shares = Arrays.copyOf(unknown, last.inputs().states());
    return time >= last.endsAt()
        ? this
        : then(
            new DeclaredPath(
                List.of(
                    new LinearPiece(
                        last,
                        Math.nextUp(time),
                        last.endsAt(),
                        shares,
                        shares,
                        shares,
                        shares,
                        last.split().unknownLevels(),
                        unknown,
                        0)),
                time));
  }

  DeclaredPath sharpUntil(double time) {
    return new DeclaredPath(pieces, time, valued, kinds);
  }

  double sharpUntil() {
    return sharpUntil;
  }

  private DeclaredPath unpool() {
    return new DeclaredPath(
        pieces.stream().map(piece -> ((PooledPiece) piece).divided()).toList(), sharpUntil);
  }

  private double endOf(int place) {
    return place + 1 < starts.length ? starts[place + 1] : pieces.get(place).to();
  }

  int pieceAt(double time) {
    int found = Arrays.binarySearch(starts, time);
    return Math.max(0, found >= 0 ? found : -found - 2);
  }

  double roundingAt(double time) {
    return pieces.get(pieceAt(time)).rounding();
  }

  /** By compartment, as are the values and the levels. */
  public double[] sharesAt(double time) {
    double[] shares = new double[compartments.size()];
    pieces.get(pieceAt(time)).sharesAt(time, shares);
    return shares;
  }

  /** Of the states: an agent's V on an equilibrium, and the planner's λ on its path. */
  public double[] valuesAt(double time) {
    return Optional.ofNullable(valued.floorEntry(time))
        .flatMap(other -> other.getValue().get())
        .map(other -> other.valuesAt(time))
        .orElseGet(() -> pieces.get(pieceAt(time)).valuesAt(time));
  }

  /** Linear between the middles of the intervals, but for a jump at an event. */
  public double[] levelsAt(double time) {
    int place = pieceAt(time);
    Piece own = pieces.get(place);
    Piece near =
        pieces.get(
            Math.max(0, Math.min(starts.length - 1, time < own.middle() ? place - 1 : place + 1)));
    // A piece that was cut short has its middle elsewhere.
    boolean smooth =
        (near.to() == own.from() || own.to() == near.from())
            && own.levels().length > 0
            && !Double.isNaN(near.levels()[0])
            && own.economy().schedule().at(own.middle()).time()
                == near.economy().schedule().at(near.middle()).time();
    return smooth
        ? LinearPiece.mix(
            own.levels(), near.levels(), (time - own.middle()) / (near.middle() - own.middle()))
        : own.levels();
  }

  @Override
  public Snapshot at(double time) {
    return compartments.pool(sharesAt(time), levelsAt(time), kinds);
  }

  /** Of a flow up to a time. */
  public double presentValue(DoubleUnaryOperator flow, double until) {
    return IntStream.range(0, starts.length)
        .filter(place -> starts[place] < until)
        .mapToDouble(place -> pieces.get(place).presentValue(flow, Math.min(until, endOf(place))))
        .sum();
  }

  public MoveCounter moveCounter() {
    return new MoveCounter(this, pieces);
  }

  private double terminalValue(double horizon) {
    double end = endOf(starts.length - 1);
    if (end == Double.POSITIVE_INFINITY || horizon < end) {
      return 0;
    }
    double[] counted = counted();
    double[] shares = sharesAt(end);
    return last.discountOver(end)
        * last.split().states().stream()
            .mapToDouble(
                state -> counted[state.index()] * shares[state.index()] * last.terminal(state))
            .sum();
  }

  @Override
  public double welfareTo(double horizon) {
    int place = pieceAt(horizon);
    return welfareBefore.get()[place]
        + SecantSteps.dot(pieces.get(place).gainsUntil(horizon), counted())
        + terminalValue(horizon);
  }

  /**
   * Welfare by its sources: each state's payoff, each transition's lump cost, and last the terminal
   * values.
   */
  public double[] sources() {
    int states = last.structure().states().size();
    double[] sources = new double[states + last.structure().transitions().size() + 1];
    double[] counted = counted();
    for (int place = 0; place < starts.length; place++) {
      double[] gains = pieces.get(place).gainsUntil(endOf(place));
      for (int k = 0; k < gains.length; k++) {
        // A move to the next stage costs nothing, and can be booked anywhere.
        int source =
            k < compartments.size()
                ? compartments.stateOf(k).index()
                : states + compartments.moveOf(k - compartments.size());
        sources[source] += counted[k] * gains[k];
      }
    }
    sources[sources.length - 1] = terminalValue(Double.POSITIVE_INFINITY);
    return sources;
  }

  /**
   * What is at stake up to a time: welfare beyond the {@link Baseline}, with every gain and loss
   * counted as positive.
   */
  public double stakeTo(double horizon) {
    return Baseline.stake(pieces, place -> Math.min(horizon, endOf(place)), terminalValue(horizon));
  }

  /** The times up to {@code until} at which its pieces meet. */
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
   * The same for a share. Between the nodes of a mesh, the time is the top of the parabola through
   * the three nearest.
   */
  public Maximum peakOf(ToDoubleFunction<Snapshot> share, double until) {
    Maximum node = highest(share, until);
    int place = pieceAt(node.argument());
    if (pieces.get(place) instanceof CurvedPiece && !Double.isNaN(node.value())) {
      double before = starts[node.argument() == starts[place] ? Math.max(0, place - 1) : place];
      double after = Math.min(until, endOf(place));
      Maximum top =
          before < after
              ? Maximum.near(time -> share.applyAsDouble(at(time)), before, node.argument(), after)
              : node;
      return top.value() > node.value() ? top : node;
    }
    if (place == 0
        || node.argument() != starts[place]
        || !(endOf(place) <= Math.min(until, sharpUntil))) {
      return node;
    }
    double before = starts[place - 1];
    double after = endOf(place);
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

  /** The one that the path was solved for at a time. */
  public Declared economyAt(double time) {
    return pieces.get(pieceAt(time)).economy();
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
    if (end < FADED && end == late.getMin() && prevalenceAt(Double.POSITIVE_INFINITY) <= end) {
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
