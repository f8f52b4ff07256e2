package org.costate.declared.engine;

import java.util.stream.IntStream;
import org.apache.commons.rng.core.source64.XoRoShiRo128PlusPlus;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.costate.core.model.Transition;
import org.costate.core.simulation.TransitionLog;
import org.costate.declared.model.DeclaredFlows;

/**
 * The law of motion of a declared model's agents: the Markov chain of their counts, whose rates
 * follow the counts and the time exactly. It is played by thinning under {@link RateBounds}. The
 * exact engine adds who moves and what they gain, and the particle filter adds nothing. For one
 * thread only.
 */
abstract class JumpChain {
  /**
   * A window of time is to hold no more candidates than this between the bounds, since new bounds
   * cost about as much.
   */
  private static final double EXCESS = 32;

  /** A window is no shorter than this share of the time, or of a millionth of the horizon. */
  private static final double RESOLUTION = 1e-13;

  /** By compartment. */
  final int[] counts;

  final int[] origins;
  final int[] targets;
  ChainProgram program;
  double[] in;
  DeclaredFlows flows;
  RateBounds bounds;

  /** Of the candidate at hand, and between two calls of the next one. */
  double nextTime;

  private final int size;
  private final double perHead;
  private XoRoShiRo128PlusPlus random;
  private ZigguratSampler.Exponential waits;

  /** The bound on the rate of all transitions that need no tie. */
  private double untied;

  private double total;

  /** The exponential variate that is left for the next candidate, kept while all rates are zero. */
  private double wait;

  private double window;
  private double windowEnd;

  JumpChain(ChainProgram first, int[] counts, XoRoShiRo128PlusPlus random) {
    this.counts = counts;
    this.random = random;
    waits = ZigguratSampler.Exponential.of(random);
    size = IntStream.of(counts).sum();
    perHead = 1.0 / size;
    origins = first.moves.stream().mapToInt(move -> move.from().index()).toArray();
    targets = first.moves.stream().mapToInt(move -> move.to().index()).toArray();
    window = first.horizon;
    program = first;
    in = first.inputs.empty();
    flows = first.economy.flowsAt(in);
    bounds = new RateBounds(first, size);
  }

  /** Forgets the wait, and draws from now on from this stream. A decision must follow. */
  final void restart(XoRoShiRo128PlusPlus stream, ZigguratSampler.Exponential itsWaits) {
    random = stream;
    waits = itsWaits;
    total = 0;
    wait = waits.sample();
  }

  /** Takes up the formulas of an era. A decision must follow. */
  void enter(ChainProgram next) {
    if (!next.equals(program)) {
      program = next;
      in = next.inputs.empty();
      flows = next.economy.flowsAt(in);
      bounds = new RateBounds(next, size);
    }
  }

  /** From now on the agents make these choices, and are paid these prices. */
  final void choose(double[] levels, double[] prices, double now) {
    for (int part = 0; part < counts.length; part++) {
      in[part] = (double) counts[part] / size;
    }
    program.inputs.fill(in, in, levels, now);
    program.inputs.setPrices(in, prices);
    flows.renew();
    bounds.fix(in);
    chosen();
    resume(now);
  }

  /** The wait has no memory, so what is left of it meets the new bounds. */
  private void resume(double now) {
    wait = total > 0 ? (nextTime - now) * total : wait;
    renewBounds(now);
    scheduleAfter(now);
  }

  private void scheduleAfter(double time) {
    total = untied + tieRate();
    // With no rate at all this is infinite or not a number, and so never comes.
    nextTime = time + wait / total;
  }

  /** Plays every transition up to a time. Where the calls end changes no draw. */
  final void advanceTo(double until) {
    while (true) {
      while (nextTime <= until && nextTime <= windowEnd) {
        double pick = random.nextDouble() * total;
        if (pick < untied) {
          tryTransition(pick);
        } else {
          tryTie();
        }
        wait = waits.sample();
        scheduleAfter(nextTime);
      }
      if (windowEnd >= until) {
        return;
      }
      resume(windowEnd);
    }
  }

  private void tryTransition(double pick) {
    int move = bounds.transitionAt(pick);
    int count = counts[origins[move]];
    double rest = pick - bounds.sums[move];
    if (rest < count * bounds.highest[move]) {
      int agent = candidate(origins[move]);
      if (rest < count * bounds.lowest[move] || rest < count * rate(move, agent)) {
        play(move, agent);
      }
    }
  }

  /** At the candidate's time, and apart from what ties carry. */
  private double rate(int move, int agent) {
    Transition transition = program.moves.get(move);
    DeclaredFlows now = flowsOf(isLocal(move) ? agent : TransitionLog.NOBODY, nextTime);
    if (!(now.rate(transition) >= 0) || isLocal(move)) {
      now.check(transition);
    }
    return now.rate(transition);
  }

  /** The formulas as they stand for an agent at a time before the next decision. */
  DeclaredFlows flowsOf(int agent, double time) {
    in[program.inputs.time()] = time;
    return flows.update();
  }

  /** Changes the counts by a transition. {@link #moved} must follow. */
  final void shift(int move) {
    in[origins[move]] = --counts[origins[move]] * perHead;
    in[targets[move]] = ++counts[targets[move]] * perHead;
  }

  final void moved(int move) {
    if (!bounds.holds(origins[move], counts[origins[move]])
        || !bounds.holds(targets[move], counts[targets[move]])) {
      renewBounds(nextTime);
    }
  }

  /**
   * Where a formula may leave its range within the box, the box shrinks. At a point its bounds are
   * the rates themselves.
   */
  private void renewBounds(double now) {
    double shortest =
        program.ratesAreTimed
            ? RESOLUTION * Math.max(now, 1e-6 * program.horizon)
            : Double.POSITIVE_INFINITY;
    window =
        program.ratesAreTimed
            ? Math.max(shortest, Math.min(window, program.horizon))
            : Double.POSITIVE_INFINITY;
    for (int narrowing = 0; ; window = Math.max(shortest, window / 4)) {
      boolean wide = bounds.center(counts, narrowing);
      windowEnd = now + window;
      bounds.during(now, window > shortest ? windowEnd : now);
      boolean sound = enclose();
      double excess = window > shortest ? window * excess() : 0;
      if (sound ? excess <= EXCESS : !wide && window <= shortest) {
        window *= excess < EXCESS / 4 ? 2 : 1;
        break;
      }
      narrowing = sound ? narrowing : Math.min(30, narrowing + 3);
    }
    for (Transition move : program.moves) {
      if (counts[move.from().index()] > 0
          && (!bounds.isSound(move.index()) || !Double.isFinite(flows.cost(move)))) {
        check(move, now);
      }
    }
    untied = bounds.sum();
  }

  /**
   * Refuses a transition whose rate has no sound bounds, or whose cost is no number, if that is so
   * in fact.
   */
  void check(Transition move, double now) {
    flowsOf(TransitionLog.NOBODY, now).check(move);
  }

  /** Makes a transition at {@link #nextTime}, by way of {@link #shift} and {@link #moved}. */
  abstract void play(int move, int agent);

  // The rest is as for agents who mix, and whom nobody tells apart.

  /** After new choices, and before their bounds. */
  void chosen() {}

  /** One agent of a compartment, who may then move. */
  int candidate(int part) {
    return TransitionLog.NOBODY;
  }

  /** Whether a transition's rate depends on who the candidate is. */
  boolean isLocal(int move) {
    return false;
  }

  /** Bounds every rate over the box, and returns whether the bounds can be used. */
  boolean enclose() {
    return bounds.enclose(move -> true);
  }

  double excess() {
    return bounds.excess();
  }

  /** Of the trials along the ties of a network. */
  double tieRate() {
    return 0;
  }

  /** Without ties, only rounding leads here. */
  void tryTie() {}
}
