package org.costate.declared.model;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.costate.core.model.Structure;
import org.costate.core.model.Transition;
import org.costate.formula.Enclosure;
import org.costate.formula.Tape;
import org.costate.formula.Variation;
import org.costate.numerics.ConvergenceException;

/**
 * How a declared model moves with the time alone. The {@link ParameterSchedule} says when
 * parameters jump, and a {@link Variation} finds every turn of a formula of t, however brief. The
 * shares are taken to be even, and the choices between their bounds. For one thread only.
 */
public final class Forcing {
  /** The share of its way between two turns that a part of a formula may make within a cell. */
  private static final double CELL_MOVE = 0.25;

  /** A change of less than this share is rounding, in a time or in a formula. */
  private static final double ROUNDING = 1e-12;

  private static final int MOST_CELLS = 2_000_000;

  /**
   * The formulas that depend on the time.
   *
   * @param owners by formula, the compartment whose rate, cost, payoff or transfer it is
   * @param inWelfare whether any of them is no rate
   */
  record Compiled(int[] owners, Variation variation, Enclosure ranges, boolean inWelfare) {
    static Compiled of(Symbols symbols, Structure split) {
      int time = symbols.inputs().time();
      Tape tape = symbols.tape();
      int[] all =
          Stream.of(symbols.rates(), symbols.costs(), symbols.payoffs(), symbols.transfers())
              .flatMapToInt(IntStream::of)
              .toArray();
      List<Transition> moves = split.transitions();
      int[] timed =
          IntStream.range(0, all.length).filter(place -> tape.uses(all[place], time)).toArray();
      int[] roots = IntStream.of(timed).map(place -> all[place]).toArray();
      return new Compiled(
          IntStream.of(timed)
              .map(
                  place ->
                      place < 2 * moves.size()
                          ? moves.get(place % moves.size()).from().index()
                          : (place - 2 * moves.size()) % split.states().size())
              .toArray(),
          new Variation(tape, roots, time),
          new Enclosure(tape, roots),
          IntStream.of(timed).anyMatch(place -> place >= moves.size()));
    }
  }

  private final Declared economy;
  private final Inputs inputs;
  private final Compiled timed;
  private final Variation.Scan scan;
  private final Enclosure.Evaluator ranges;
  private final double[] in;

  public Forcing(Declared economy) {
    this.economy = economy;
    inputs = economy.inputs();
    timed = economy.timedFormulas();
    scan = timed.variation.scan();
    ranges = timed.ranges.evaluator();
    in = inputs.empty();
    System.arraycopy(economy.compartments().even(), 0, in, 0, inputs.states());
  }

  private void enter(double time) {
    inputs.fill(
        in, in, economy.levels(bounds -> 0.6 * bounds.min() + 0.4 * bounds.max(), time), time);
  }

  /**
   * With the coefficients that were last entered, so that the end of a span has those of its start.
   */
  private double[] partsAt(double time) {
    in[inputs.time()] = time;
    return scan.at(in);
  }

  /**
   * The first time up to {@code limit} at which a parameter jumps or a formula turns. Until then, a
   * step sees all change at its ends.
   */
  public double nextKnot(double from, double limit) {
    enter(from);
    return scan.nextTurn(in, Math.min(limit, economy.schedule().nextChange(from)));
  }

  public TimeCells cells(double from, double to) {
    DoubleStream.Builder times = DoubleStream.builder().add(from);
    DoubleStream.Builder moves = DoubleStream.builder();
    int count = 0;
    double start = from;
    do {
      double knot = nextKnot(start, to);
      double[] first = partsAt(start);
      double[] last = partsAt(knot);
      Deque<Double> ends = new ArrayDeque<>(List.of(knot));
      double[] before = first;
      while (!ends.isEmpty()) {
        double end = ends.element();
        double[] after = partsAt(end);
        double move = move(before, after, first, last);
        if (move > CELL_MOVE && end - start > ROUNDING * end) {
          ends.push((start + end) / 2);
        } else if (++count > MOST_CELLS) {
          throw new ConvergenceException(
              "The formulas of t turn too often to be followed. Average a fast cycle out of them, or set an earlier economy.endsAt.");
        } else {
          start = ends.pop();
          before = after;
          times.add(start);
          moves.add(move);
        }
      }
    } while (start < to);
    return new TimeCells(times.build().toArray(), moves.build().toArray());
  }

  /** The largest change in a part, as a share of that from {@code first} to {@code last}. */
  private static double move(double[] before, double[] after, double[] first, double[] last) {
    double largest = 0;
    for (int part = 0; part < first.length; part++) {
      double whole = Math.abs(last[part] - first[part]);
      if (whole > ROUNDING * Math.abs(first[part]) + Double.MIN_NORMAL
          && whole < Double.POSITIVE_INFINITY) {
        largest = Math.max(largest, Math.min(1, Math.abs(after[part] - before[part]) / whole));
      }
    }
    return largest;
  }

  /**
   * How long the briefest peak or trough of a formula lasts, at half its height. It is infinite if
   * there is none.
   */
  public double briefestFeature(double from, double to) {
    double[] times = cells(from, to).times();
    double[][] series = new double[timed.owners.length][times.length];
    // A jump in a parameter is an event, at which agents decide in any case.
    for (int node = 1; node < times.length; node++) {
      enter(times[node - 1]);
      double[] before = partsAt(times[node - 1]);
      double[] after = partsAt(times[node]);
      for (int root = 0; root < series.length; root++) {
        double change = after[root] - before[root];
        series[root][node] =
            series[root][node - 1]
                + (Math.abs(change) > ROUNDING * Math.abs(before[root]) ? change : 0);
      }
    }
    return Stream.of(series)
        .mapToDouble(values -> briefest(times, values))
        .min()
        .orElse(Double.POSITIVE_INFINITY);
  }

  private static double briefest(double[] times, double[] values) {
    double briefest = Double.POSITIVE_INFINITY;
    double lastHalf = Double.NEGATIVE_INFINITY;
    for (int start = 0, end = 1; end < times.length; end++) {
      double rise = values[end] - values[start];
      if (rise != 0 && (end + 1 == times.length || rise * (values[end + 1] - values[end]) < 0)) {
        double half = values[start] + rise / 2;
        int past = start + 1;
        while (rise * (values[past] - half) < 0) {
          past++;
        }
        double time =
            times[past]
                - (times[past] - times[past - 1])
                    * (values[past] - half)
                    / (values[past] - values[past - 1]);
        briefest = time - lastHalf < briefest ? time - lastHalf : briefest;
        lastHalf = time;
        start = end;
      }
    }
    return briefest;
  }

  /**
   * By formula of t, the share to whom it applies times its range between two times. The parameters
   * are those of the time {@code within}.
   */
  public double[] effects(double[] shares, double within, double from, double to) {
    return effects(shares, shares, within, from, to);
  }

  private double[] effects(double[] fewest, double[] most, double within, double from, double to) {
    enter(within);
    double[] low = in.clone();
    double[] high = in.clone();
    System.arraycopy(fewest, 0, low, 0, fewest.length);
    System.arraycopy(most, 0, high, 0, most.length);
    low[inputs.time()] = from;
    high[inputs.time()] = to;
    ranges.over(low, high);
    double[] effects = new double[timed.owners.length];
    Arrays.setAll(
        effects,
        root ->
            most[timed.owners[root]] == 0
                ? 0
                : most[timed.owners[root]] * (ranges.highest(root) - ranges.lowest(root)));
    return effects;
  }

  /**
   * Whether the time has no effect between two times, for as long as the empty compartments stay
   * empty.
   */
  public boolean isIdle(double[] shares, double from, double to) {
    return Arrays.stream(
            effects(
                new double[shares.length],
                Arrays.stream(shares).map(Math::signum).toArray(),
                from,
                from,
                to))
        .allMatch(effect -> effect == 0);
  }

  /** Whether a payoff, a transfer or a lump cost depends on the time. */
  public boolean affectsWelfare() {
    return timed.inWelfare;
  }
}
