package org.costate.declared.solver;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.costate.core.model.Transition;
import org.costate.declared.model.Bounds;
import org.costate.declared.model.Declared;
import org.costate.declared.model.Forcing;
import org.costate.declared.model.Symbols;
import org.costate.declared.model.TimeCells;
import org.costate.formula.Operation;
import org.costate.formula.Program;
import org.costate.formula.Tape;
import org.costate.input.keys.Numbers;
import org.costate.numerics.ConvergenceException;
import org.costate.numerics.DormandPrince;
import org.costate.numerics.Rosenbrock;
import org.costate.runtime.Cores;
import org.costate.runtime.Lazy;

/**
 * Follows the mean field in which every choice stays at its default. That needs no costates, so an
 * adaptive integrator does: Dormand and Prince's, and Rosenbrock's while the equations are stiff.
 * Each share keeps its relative accuracy, since an epidemic can return from any trough, and no step
 * passes a knot of the {@link Forcing}. For one thread only.
 */
public final class Integration {
  /**
   * A step of this share of the time is taken whatever its error, as at the kink where a share
   * leaves zero.
   */
  static final double RESOLUTION = 1e-12;

  /** A share below this counts as zero. */
  private static final double NOBODY = 1e-280;

  /** A share that rises from zero is held to an absolute error until it has reached this. */
  private static final double FIRST_SHARE = 1e-12;

  /** Below this prevalence an error only shifts the date of a return, so steps may be longer. */
  private static final double DEEP_TROUGH = 1e-20;

  private static final int MOST_FORCED_STEPS = 2000;

  /** After so many steps that only stability has limited, the equations count as stiff. */
  private static final int STIFF_STEPS = 30;

  /** The drift of each compartment, and last the lowest flow of a transition. */
  private record Drift(Program program) {
    static Drift of(Declared economy) {
      Symbols symbols = economy.symbols();
      Tape tape = symbols.tape();
      int states = economy.inputs().states();
      int[] rates = symbols.conforming(symbols.rates());
      int[] outputs = IntStream.rangeClosed(0, states).map(any -> tape.constant(0)).toArray();
      for (Transition move : economy.split().transitions()) {
        int flow =
            tape.apply(Operation.WEIGH, tape.input(move.from().index()), rates[move.index()]);
        outputs[move.from().index()] = tape.subtract(outputs[move.from().index()], flow);
        outputs[move.to().index()] = tape.add(outputs[move.to().index()], flow);
        outputs[states] = tape.apply(Operation.MIN, outputs[states], flow);
      }
      return new Drift(Program.of(tape, outputs));
    }
  }

  private final Declared economy;
  private final int n;
  private final Program.Evaluator drift;
  private final Supplier<Forcing> forcing;
  private final double[] in;
  private final DormandPrince explicit;
  private final double[] shares;
  private final double[] floors;
  private final List<Piece> pieces = new ArrayList<>();
  private double[] levels = new double[0];
  private double time;
  private double proposed;

  /** The shortest step near the start, and the earliest time at which formulas are read. */
  private double shortest;

  private double lowestFlow;
  private int forcedSteps;
  private int stiffSteps;

  /** The explicit method's last step while the implicit one is in use, and otherwise 0. */
  private double stableStep;

  private Integration(Declared economy, double start, double[] from) {
    this.economy = economy;
    n = from.length;
    drift = economy.compiled(Drift.class, () -> Drift.of(economy)).program.evaluator();
    forcing = new Lazy<>(() -> new Forcing(economy));
    in = economy.inputs().empty();
    explicit = new DormandPrince(this::derivatives, n);
    time = start;
    shares = new double[n];
    floors = new double[n];
    for (int k = 0; k < n; k++) {
      shares[k] = from[k] >= NOBODY ? from[k] : 0;
      floors[k] = shares[k] > 0 ? NOBODY : FIRST_SHARE;
    }
  }

  /**
   * The path up to a time, and no further. {@code tolerance} bounds the relative error of each
   * step.
   */
  public static DeclaredPath until(
      Declared economy, double start, double[] shares, double end, double tolerance) {
    Integration run = new Integration(economy, start, shares);
    run.follow(Math.max(end, Math.nextUp(start)), tolerance);
    return new DeclaredPath(run.pieces, end);
  }

  /**
   * The path for as long as welfare counts, and accurate up to the horizon at least. One last piece
   * stands for the rest of time. Where that is out of reach, as under a fast cycle, nothing is
   * known beyond the horizon.
   */
  static DeclaredPath forEver(
      Declared economy, double start, double[] shares, double horizon, double tolerance) {
    double sharp =
        Math.min(
            economy.endsAt(), Math.max(horizon, start + Problem.SHARP / economy.discountRate()));
    double end =
        Math.min(economy.endsAt(), Math.max(sharp, start + Problem.REACH / economy.discountRate()));
    Integration run = new Integration(economy, start, shares);
    run.follow(Math.max(horizon, Math.nextUp(start)), tolerance);
    int known = run.pieces.size();
    try {
      run.follow(sharp, 10 * tolerance);
      run.follow(end, 100 * tolerance);
    } catch (ConvergenceException e) {
      return new DeclaredPath(List.copyOf(run.pieces.subList(0, known)), horizon)
          .knownUntil(horizon);
    }
    if (end < economy.endsAt()) {
      double[] unknown = run.pieces.get(0).valuesAt(start);
      run.pieces.add(
          new LinearPiece(
              economy,
              end,
              Double.POSITIVE_INFINITY,
              run.shares,
              run.shares,
              unknown,
              unknown,
              run.levels,
              Piece.gains(economy.split(), run.shares, economy.flows(run.shares, run.levels, end)),
              0));
    }
    return new DeclaredPath(run.pieces, sharp);
  }

  private void derivatives(double now, double[] state, double[] slopes) {
    for (int k = 0; k < n; k++) {
      in[k] = state[k] < 0 ? 0 : state[k];
    }
    in[economy.inputs().time()] = now < shortest ? shortest : now;
    double[] out = drift.update(in);
    System.arraycopy(out, 0, slopes, 0, n);
    lowestFlow = out[n];
  }

  private void follow(double end, double tolerance) {
    double start = time;
    boolean timed = economy.dependsOnTime();
    Supplier<TimeCells> cells =
        new Lazy<>(
            () ->
                timed && new Forcing(economy).affectsWelfare()
                    ? new Forcing(economy).cells(start, end)
                    : new TimeCells(new double[] {start, end}, new double[1]));
    while (time < end) {
      double change = Math.min(end, economy.schedule().nextChange(time));
      levels = economy.levels(Bounds::idle, time);
      economy.inputs().fill(in, shares, levels, time);
      if (pieces.isEmpty()) {
        chooseFirstStep(change - time);
      }
      explicit.startAt(time, shares);
      double knot = timed ? time : change;
      int empty = -1;
      while (time < change) {
        // The turns of a formula need not be followed while it applies to nobody, as after an
        // epidemic.
        int emptyBefore = empty;
        empty = timed ? (int) Arrays.stream(shares).filter(share -> share == 0).count() : -1;
        if (time >= knot || empty != emptyBefore) {
          knot =
              empty == emptyBefore && empty > 0 && forcing.get().isIdle(shares, time, change)
                  ? change
                  : forcing.get().nextKnot(time, change);
        }
        double before = time;
        double[] curve = step(knot, isInTrough() ? 100 * tolerance : tolerance, end);
        pieces.add(new CurvedPiece(economy, cells, before, time, curve, levels));
      }
    }
  }

  private boolean isInTrough() {
    double prevalence = economy.split().prevalence(shares);
    return prevalence > 0 && prevalence < DEEP_TROUGH;
  }

  /** A tenth of the time in which the fastest share would double or vanish. */
  private void chooseFirstStep(double span) {
    double[] slopes = explicit.startAt(time + RESOLUTION * span, shares);
    proposed = span;
    for (int k = 0; k < n; k++) {
      double own = 0.1 * shares[k] / Math.abs(slopes[k]);
      proposed = shares[k] > 0 && own < proposed ? Math.max(own, RESOLUTION * span) : proposed;
    }
    shortest = RESOLUTION * proposed;
  }

  /** Takes one step up to a limit, and returns its curve. */
  private double[] step(double limit, double tolerance, double end) {
    // The pieces of a long path have to fit in memory.
    if (pieces.size() > 20_000 + 3_000_000 / (n + 3) || forcedSteps > MOST_FORCED_STEPS) {
      throw new ConvergenceException(
          "It could not be followed past time "
              + Numbers.rounded(time, 4)
              + (forcedSteps > MOST_FORCED_STEPS
                  ? ", where a rate jumps to and fro. "
                      + economy.flows(shares, levels, time).adviceOnFastest()
                  : ", since that takes too many steps. Average a fast cycle out of the formulas, or shorten simulation.horizon."));
    }
    Cores.stopIfInterrupted();
    // Implicit steps have dense algebra, so they pay only where very many explicit ones are left.

    if (stableStep == 0 && stiffSteps >= STIFF_STEPS && (end - time) / proposed > n * (100.0 + n)) {
      stableStep = proposed;
    }
    return stableStep > 0 ? implicitStep(limit, tolerance) : explicitStep(limit, tolerance);
  }

  private double[] explicitStep(double limit, double tolerance) {
    while (true) {
      double least = Math.max(shortest, RESOLUTION * time);
      double length = Math.min(limit - time, Math.max(least, proposed));
      double[] end = explicit.attempt(time, length);
      double error = 0;
      for (int k = 0; k < n; k++) {
        double own = explicit.error(k) / (floors[k] + (end[k] > shares[k] ? end[k] : shares[k]));
        error = own > error || Double.isNaN(own) ? own : error;
      }
      error /= tolerance;
      double next = length * (error < 1e4 ? Math.min(6, 0.9 * Math.pow(error, -0.2)) : 0.15);
      if (error <= 1 || length <= least) {
        if (!(lowestFlow >= 0 && error < Double.POSITIVE_INFINITY)) {
          refuse(error);
        }
        forcedSteps += error <= 1 ? 0 : 1;
        proposed = error <= 1 && length < proposed ? Math.max(proposed, next) : next;
        stiffSteps =
            pieces.size() % 4 != 0
                ? stiffSteps
                : explicit.stiffness() > 1 ? stiffSteps + 4 : stiffSteps / 2;
        double[] curve = explicit.curve();
        if (arrive(end, length, limit)) {
          explicit.goOn();
        } else {
          explicit.startAt(time, shares);
        }
        return curve;
      }
      proposed = next;
    }
  }

  /** Names the formula that is out of its range, at the start of the last attempt or at its end. */
  private void refuse(double error) {
    economy.flows(shares, levels, Math.max(shortest, time)).checked();
    if (Arrays.stream(in).allMatch(Double::isFinite)) {
      economy.flowsAt(in).checked();
    }
    if (!(error < Double.POSITIVE_INFINITY)) {
      double later = time + Math.max(shortest, RESOLUTION * time);
      economy.flows(shares, levels, later).checked();
      throw new ConvergenceException(
          "Its rates are no numbers just after time "
              + Numbers.rounded(time, 4)
              + ". Check them for a division by zero, or a logarithm or root out of its range.");
    }
  }

  /** The time since the step's start is one more unknown. */
  private double[] implicitStep(double limit, double tolerance) {
    Rosenbrock.Equations equations =
        new Rosenbrock.Equations() {
          @Override
          public void derivatives(double[] state, double[] slopes) {
            Integration.this.derivatives(time + state[n], state, slopes);
            slopes[n] = 1;
          }

          @Override
          public void scales(double[] state, double[] scales) {
            Arrays.setAll(
                scales, k -> k == n ? Math.min(proposed, limit - time) : state[k] + floors[k]);
          }
        };
    Rosenbrock implicit =
        new Rosenbrock(equations, Arrays.copyOf(shares, n + 1), proposed, tolerance);
    Rosenbrock.Step step = implicit.step(limit - time);
    proposed = implicit.proposedStep();
    if (step.length() < stableStep / 2 && step.length() < limit - time) {
      stableStep = 0;
      stiffSteps = 0;
      explicit.startAt(time, shares);
      return explicitStep(limit, tolerance);
    }
    arrive(step.end(), step.length(), limit);
    explicit.startAt(time, shares);
    if (!(lowestFlow >= 0)) {
      refuse(0);
    }
    return DormandPrince.curveOf(step, n);
  }

  /** Returns whether the shares were taken as they came, with none set to zero. */
  private boolean arrive(double[] end, double length, double limit) {
    time = length >= limit - time ? limit : time + length;
    boolean unchanged = true;
    for (int k = 0; k < n; k++) {
      shares[k] = end[k] >= NOBODY ? end[k] : 0;
      unchanged &= shares[k] == end[k];
      floors[k] = shares[k] > floors[k] ? NOBODY : floors[k];
    }
    return unchanged;
  }
}
