package org.costate.papers.engine;

import org.apache.commons.rng.core.source64.XoRoShiRo128PlusPlus;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.costate.core.model.Transfers;
import org.costate.core.simulation.Census;
import org.costate.papers.contagion.Action;
import org.costate.papers.contagion.Controls;
import org.costate.papers.ledger.Batch;
import org.costate.papers.sis.Behavior;
import org.costate.papers.sis.Sis;

/**
 * Gillespie's direct method for the SIS count.
 *
 * <p>All that depends on the count is tabulated for a window around it. An event is then a lookup
 * and a comparison, whatever the rule, and it costs nothing when everyone changes their mind.
 */
final class SisChain extends CountChain {

  private final Sis sis;
  private final Behavior behavior;
  private final int size;
  private final XoRoShiRo128PlusPlus random;
  private final ZigguratSampler.Exponential waits;

  // A ring over the counts from lowest to highest.
  private final long[] infectionOdds;
  private final double[] meanWait;
  private final double[] cost;
  private final double[] outlayFlow;
  private final int[] action;
  private final double[] toInfected;
  private final double[] toSusceptible;
  private boolean paying;
  private int lowest;
  private int highest;

  SisChain(
      Sis sis,
      Behavior behavior,
      int size,
      int start,
      double time,
      double wait,
      XoRoShiRo128PlusPlus random) {
    this.sis = sis;
    this.behavior = behavior;
    this.size = size;
    this.random = random;
    waits = ZigguratSampler.Exponential.of(random);
    int slots = Math.min(8 * Batch.LARGEST, 2 * Integer.highestOneBit(size));
    infectionOdds = new long[slots];
    meanWait = new double[slots];
    cost = new double[slots];
    outlayFlow = new double[slots];
    action = new int[slots];
    toInfected = new double[slots];
    toSusceptible = new double[slots];
    infected = start;
    lowest = infected;
    highest = infected;
    tabulate(infected);
    nextTime = time + wait * meanWait[slot(infected)];
  }

  @Override
  double rate() {
    return 1 / meanWait[slot(infected)];
  }

  private int slot(int count) {
    return count & (cost.length - 1);
  }

  private void tabulate(int count) {
    double prevalence = (double) count / size;
    Action chosen = behavior.policy().actionAt(prevalence);
    Controls controls = chosen.controls();
    Transfers transfers = behavior.schedule().at(prevalence);
    double infections = sis.exposure(controls) * prevalence * (size - count);
    double rate = infections + sis.recovery(controls) * count;
    int slot = slot(count);
    infectionOdds[slot] = (long) (infections / rate * 0x1p53);
    meanWait[slot] = 1 / rate;
    cost[slot] = sis.costs().perHead(prevalence, controls);
    outlayFlow[slot] = controls.outlay(transfers, prevalence);
    action[slot] = chosen.ordinal();
    toInfected[slot] = controls.paidToInfected(transfers);
    toSusceptible[slot] = controls.paidToSusceptible(transfers);
    paying |= toInfected[slot] != 0 || toSusceptible[slot] != 0;
  }

  /** Tabulates every count that one batch can reach. */
  private void moveWindow() {
    while (highest < Math.min(size, infected + batchCapacity())) {
      tabulate(++highest);
    }
    lowest = Math.max(lowest, highest - cost.length + 1);
    while (lowest > Math.max(0, infected - batchCapacity())) {
      tabulate(--lowest);
    }
    highest = Math.min(highest, lowest + cost.length - 1);
  }

  private int batchCapacity() {
    return Batch.capacityFor(size);
  }

  @Override
  void play(Batch batch, double until, double discount) {
    moveWindow();
    double time = nextTime;
    int count = infected;
    int played = 0;
    batch.infected[0] = count;
    for (; played < batch.capacity && time <= until; played++) {
      // The sign bit picks infection or recovery; a branch would be mispredicted half the time.
      count += (int) (((random.next() >>> 11) - infectionOdds[slot(count)]) >>> 63) * 2 - 1;
      batch.time[played] = time;
      batch.infected[played + 1] = count;
      time += waits.sample() * meanWait[slot(count)];
    }
    batch.size = played;
    infected = count;
    nextTime = time;
    batch.discount(sis.discountRate());

    welfare -= discount * accrued(cost, batch);
    outlay += paying ? discount * accrued(outlayFlow, batch) : 0;
  }

  /** The flows of the states between the batch's first and last transitions. */
  private double accrued(double[] flow, Batch batch) {
    double sum = 0;
    for (int event = 1; event < batch.size; event++) {
      sum +=
          flow[batch.infected[event] & (flow.length - 1)]
              * (batch.elapsed[event] - batch.elapsed[event - 1]);
    }
    return sum;
  }

  @Override
  void hold(double discountedDuration) {
    welfare -= discountedDuration * cost[slot(infected)];
    outlay += discountedDuration * outlayFlow[slot(infected)];
  }

  @Override
  void describe(Batch batch) {
    batch.paying = paying;
    for (int state = 0; state <= batch.size; state++) {
      batch.action[state] = action[slot(batch.infected[state])];
    }
    for (int state = 0; paying && state <= batch.size; state++) {
      int slot = slot(batch.infected[state]);
      batch.toInfected[state] = toInfected[slot];
      batch.toSusceptible[state] = toSusceptible[slot];
    }
  }

  @Override
  Census census() {
    Action chosen = behavior.policy().actionAt((double) infected / size);
    int susceptible = size - infected;
    return Counts.withoutImmunity(
        susceptible, chosen.protects() ? susceptible : 0, infected, chosen.treats() ? infected : 0);
  }
}
