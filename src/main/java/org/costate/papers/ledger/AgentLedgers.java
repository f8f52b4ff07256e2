package org.costate.papers.ledger;

import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import org.costate.core.model.State;
import org.costate.core.simulation.Ledger;
import org.costate.papers.contagion.Action;
import org.costate.papers.contagion.Contagion;
import org.costate.papers.contagion.Controls;
import org.costate.papers.contagion.Health;
import org.costate.papers.contagion.Prices;

/**
 * Every agent's ledger in the exact engine, touched only at that agent's own transitions.
 *
 * <p>Running clocks say what someone who had always been ill, or always well, would have accrued.
 * An agent's total is its present state's clock plus the gaps between the clocks whenever it
 * changed.
 */
public final class AgentLedgers {
  private static final int MOVES = 0;
  private static final int TIME_ILL = 1;
  private static final int SPENDING = 2;
  private static final int COST = 3;
  private static final double[] SIGNS = {-1, 0, 1};

  private final Contagion economy;
  private final int size;
  private final double opened;
  private final IntFunction<State> initialHealth;
  private final double[] entries;

  // By action: what the well spend, and how much more the ill do.
  private final double[] wellSpending;
  private final double[] extraSpending;

  /** Indexed like the signs: what the loss of health changes by, at an infection and a recovery. */
  private final double[] premium;

  /** Made at the first transfer, since most runs have none. */
  private double[] transfers = new double[0];

  @SuppressWarnings("unused") // Keeps the compiler from dropping the loads.
  private long prefetched;

  // The clocks of the well, and how far those of the ill are ahead of them.
  private double discountedTime;
  private double spent;
  private double cost;
  private double received;
  private double timeAhead;
  private double spentAhead;
  private double costAhead;
  private double receivedAhead;

  public AgentLedgers(
      Contagion economy, int size, IntFunction<State> initialHealth, double opened) {
    this.opened = opened;
    this.economy = economy;
    this.size = size;
    this.initialHealth = initialHealth;
    entries = new double[entry(size)];
    Prices costs = economy.costs();
    premium = new double[] {-costs.illness(), 0, costs.illness() - economy.recoveredLoss()};
    wellSpending = byAction(costs::whileSusceptible);
    extraSpending =
        byAction(
            controls ->
                costs.treatment() * controls.treatment() - costs.whileSusceptible(controls));
  }

  private static double[] byAction(ToDoubleFunction<Controls> figure) {
    return Arrays.stream(Action.values()).map(Action::controls).mapToDouble(figure).toArray();
  }

  /** Two to a cache line: the data of a large array starts two doubles into one. */
  private static int entry(int agent) {
    return 4 * agent + 2;
  }

  /** Runs the clocks through a time in the given {@code state} of the batch. */
  public void hold(Batch batch, int state, double duration, double discountedDuration) {
    timeAhead += duration;
    discountedTime += discountedDuration;
    accrue(batch, state, duration, discountedDuration);
  }

  private void accrue(Batch batch, int state, double duration, double discountedDuration) {
    int action = batch.action[state];
    spent += duration * wellSpending[action];
    cost += discountedDuration * wellSpending[action];

    spentAhead += duration * extraSpending[action];
    costAhead += discountedDuration * extraSpending[action];
    if (batch.paying) {
      received += discountedDuration * batch.toSusceptible[state];
      receivedAhead += discountedDuration * (batch.toInfected[state] - batch.toSusceptible[state]);
    }
  }

  /** Books a batch whose first transition has the discount factor {@code discount}. */
  public void apply(Batch batch, double discount) {
    prefetch(batch);
    batch.discount(economy.discountRate());
    double time = batch.time[0];
    double before = discountedTime;
    double elapsed = 0;
    for (int event = 0; event < batch.size; event++) {
      double discounted = discount * batch.elapsed[event];
      accrue(batch, event, batch.time[event] - time, discounted - elapsed);
      time = batch.time[event];
      elapsed = discounted;
      int kind = 1 + batch.infected[event] - batch.infected[event + 1];
      double sign = SIGNS[kind];
      int entry = entry(batch.agent[event]);
      entries[entry + MOVES]++;
      entries[entry + TIME_ILL] += sign * (time - opened);
      entries[entry + SPENDING] += sign * spentAhead;
      entries[entry + COST] += sign * costAhead + premium[kind] * (before + elapsed);
      if (receivedAhead != 0) {
        transfers = transfers.length == 0 ? new double[size] : transfers;
        transfers[batch.agent[event]] += sign * receivedAhead;
      }
    }
    timeAhead = time - opened;
    discountedTime += elapsed;
  }

  /** Loads alone, so that their cache misses overlap. */
  private void prefetch(Batch batch) {
    long bits = 0;
    for (int event = 0; event < batch.size; event++) {
      bits ^= Double.doubleToRawLongBits(entries[entry(batch.agent[event])]);
    }
    for (int event = 0; event < batch.size && transfers.length > 0; event++) {
      bits ^= Double.doubleToRawLongBits(transfers[batch.agent[event]]);
    }
    prefetched ^= bits;
  }

  public Ledger of(int agent) {
    int entry = entry(agent);
    long moves = (long) entries[entry + MOVES];
    State first = initialHealth.apply(agent);
    boolean wasIll = first == Health.INFECTED;
    State well =
        moves > 0 && economy.hasImmunity() ? Health.RECOVERED : wasIll ? Health.SUSCEPTIBLE : first;
    State health = wasIll == (moves % 2 == 0) ? Health.INFECTED : well;
    double ill = health == Health.INFECTED ? 1 : 0;
    double loss =
        health == Health.RECOVERED ? economy.recoveredLoss() : ill * economy.costs().illness();
    return new Ledger(
        first,
        health,
        (moves + (wasIll ? 0 : 1)) / 2,
        entries[entry + TIME_ILL] + ill * timeAhead,
        Math.max(0, entries[entry + SPENDING] + spent + ill * spentAhead),
        0 - (entries[entry + COST] + cost + ill * costAhead + loss * discountedTime),
        (transfers.length == 0 ? 0 : transfers[agent]) + received + ill * receivedAhead);
  }
}
