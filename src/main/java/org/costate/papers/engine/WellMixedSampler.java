package org.costate.papers.engine;

import java.util.Arrays;
import java.util.function.IntPredicate;
import org.apache.commons.rng.RandomProviderState;
import org.apache.commons.rng.core.source64.XoRoShiRo128PlusPlus;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.costate.core.simulation.Streams;
import org.costate.core.simulation.TransitionLog;
import org.costate.papers.contagion.Health;
import org.costate.papers.ledger.Batch;
import org.costate.papers.ledger.Cutoffs;
import org.jspecify.annotations.Nullable;

/**
 * Trials among well-mixed agents. They are drawn ahead, at rates that no count within reach can
 * exceed, so that their cache misses overlap.
 *
 * <p>An infection tries two slots, and needs the first to be infected and the second not. A
 * recovery tries one. Some trials also need the agent to be short of its cutoff: exposed, or in
 * treatment. So each trial succeeds if the count of infected lies in an interval.
 */
final class WellMixedSampler implements ThinningSampler {
  private static final double CERTAIN = 0x1p62;
  private static final int RECOVERS = 1;
  private static final int REGARDLESS = 2;

  private final @Nullable TransitionLog log;
  private final XoRoShiRo128PlusPlus random;
  private final ZigguratSampler.Exponential waits;
  private final boolean aligned;
  private final int size;
  // Each agent's id below the sketch of its cutoffs, the infected first.
  private final long[] slots;

  // Of each trial.
  private final double[] time = new double[Batch.LARGEST];
  private final int[] slot = new int[Batch.LARGEST];
  private final int[] kind = new int[Batch.LARGEST];
  private final int[] above = new int[Batch.LARGEST];

  private CutoffRules rules;
  private int infected;
  private int drawn;
  private int next;

  // What the present trials were drawn from, so that aligned streams can draw them again.
  private @Nullable RandomProviderState drawnFrom;
  private int drawnAt;
  private double meanWait;
  // The counts that the trials can reach, as roughly as a sketch.
  private int lowest;
  private int highest;

  @SuppressWarnings("unused") // Keeps the compiler from dropping the loads.
  private long prefetched;

  WellMixedSampler(
      CutoffRules rules, IntPredicate ill, Streams streams, @Nullable TransitionLog log) {
    this.log = log;
    this.rules = rules;
    aligned = streams.aligned();
    random = streams.open(Streams.Purpose.TRANSITIONS);
    waits = ZigguratSampler.Exponential.of(random);
    size = rules.traits().kinds();
    // One spare slot at the end stands in for the border of a trial that cannot succeed.
    slots = new long[size + 1];
    int healthy = size;
    for (int agent = 0; agent < size; agent++) {
      slots[ill.test(agent) ? infected++ : --healthy] = agent;
    }
    enter(rules, 0);
  }

  @Override
  public void enter(CutoffRules era, double now) {
    rules = era;
    for (int place = 0; place < size; place++) {
      int agent = (int) slots[place];
      slots[place] = (long) era.cutoffs().sketch(agent) << 32 | agent;
    }
    if (drawnFrom == null || !Double.isFinite(time[next])) {
      draw(now);
      return;
    }
    // The pending trials keep their random numbers, which now meet the new rates.
    double[] due = time.clone();
    double earlierWait = meanWait;
    random.restoreState(drawnFrom);
    fill(now);
    Arrays.setAll(time, trial -> now + (due[trial] - now) * (meanWait / earlierWait));
  }

  private void draw(double from) {
    drawnFrom = aligned ? random.saveState() : null;
    drawnAt = infected;
    next = 0;
    fill(from);
  }

  private void fill(double from) {
    Rates rates = Rates.of(rules.economy());
    drawn = Math.min(Batch.LARGEST, 1 + drawnAt / 16);
    int most = Math.min(size, drawnAt + drawn - 1);
    int fewest = Math.max(0, drawnAt - drawn + 1);
    double meeting = (double) (size - fewest) / size;
    double perCase = rates.treated() + meeting * rates.exposed();
    // In this order: recoveries of anyone, of the treated, infections of the exposed, of anyone.
    long untreated = (long) (CERTAIN * (rates.untreated() / perCase));
    long recoveries = (long) (CERTAIN * (rates.treated() / perCase));
    long unguarded = (long) (CERTAIN * (1 - meeting * rates.guarded() / perCase));
    double wait = 1 / (perCase * most);
    meanWait = wait;
    double moment = from;
    for (int trial = 0; trial < drawn; trial++) {
      // The whole part of one product is the first slot, and its fraction picks the kind.
      long bits = random.next() >>> 1;
      int first = (int) Math.multiplyHigh(bits, 2L * most);
      long chance = (bits * 2 * most) >>> 2;
      int second = fewest + Streams.below(random, size - fewest);
      int recovers = (int) ((chance - recoveries) >> 63);
      int regardless = (int) (((chance - untreated) | ~(chance - unguarded)) >> 63);
      kind[trial] = (recovers & RECOVERS) | (regardless & REGARDLESS);
      above[trial] = first;
      slot[trial] = (recovers & first) | (~recovers & second);
      moment += waits.sample() * wait;
      time[trial] = moment;
    }
    lowest = rules.cutoffs().roughly(fewest);
    highest = rules.cutoffs().roughly(most);
    prefetch();
  }

  /** Loads alone, so that their cache misses overlap. */
  private void prefetch() {
    long sum = 0;
    for (int trial = 0; trial < drawn; trial++) {
      sum += slots[slot[trial]];
    }
    prefetched += sum;
  }

  @Override
  public double nextTime() {
    return time[next];
  }

  @Override
  public int infected() {
    return infected;
  }

  @Override
  public void play(Batch batch, double until) {
    int end = drawn;
    while (time[end - 1] > until) {
      end--;
    }

    int count = infected;
    int moved = 0;
    batch.infected[0] = count;
    // Whether a trial succeeds is a coin toss, so masks stand in for branches.
    for (int trial = next; trial < end; trial++) {
      int place = slot[trial];
      int recovers = -(kind[trial] & RECOVERS);
      long occupant = slots[place];
      int rough = Cutoffs.rough((int) (occupant >> 32), recovers);
      int past = (rough - lowest) >> 31;
      if (((rough - lowest) | (highest - rough)) >= 0 || rough == Cutoffs.IRREGULAR) {
        past =
            rules.cutoffs().past(Cutoffs.half(rules.cutoffs().of((int) occupant), recovers), count);
      }
      int regardless = kind[trial] << 30 >> 31;
      int limit = ((place + 1) | recovers >>> 1) & (~past | regardless);
      int succeeds = ((above[trial] - count) & (count - limit)) >> 31;
      int border = (count + recovers) & ~((count + recovers) >> 31);
      long swap = (occupant ^ slots[border]) & succeeds;
      slots[border] ^= swap;
      slots[place] = occupant ^ swap;
      if (log != null && succeeds != 0) {
        int source = recovers == 0 ? (int) slots[above[trial]] : TransitionLog.NOBODY;
        log.transition(
            time[trial],
            (int) occupant,
            recovers == 0 ? Health.INFECTED : Health.SUSCEPTIBLE,
            source);
      }
      count += succeeds & (recovers | 1);
      batch.time[moved] = time[trial];
      batch.agent[moved] = (int) occupant;
      batch.infected[moved + 1] = count;
      moved -= succeeds;
    }
    batch.size = moved;
    infected = count;
    next = end;
    if (next == drawn) {
      draw(time[drawn - 1]);
    }
  }
}
