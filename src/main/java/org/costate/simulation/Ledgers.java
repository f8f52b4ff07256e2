package org.costate.simulation;

import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import org.costate.model.Action;
import org.costate.model.Contagion;
import org.costate.model.Controls;
import org.costate.model.Health;

/**
 * Every agent's ledger in the exact engine, touched only at that agent's own transitions.
 *
 * <p>Running clocks say what someone who had always been ill, or always well, would have accrued.
 * An agent's total is its present state's clock plus the gaps between the clocks whenever it
 * changed.
 */
final class Ledgers {
  private static final int MOVES = 0;
  private static final int TIME_ILL = 1;
  private static final int TIME_TREATED = 2;
  private static final int TIME_PROTECTED = 3;
  private static final int COST = 4;
  private static final int TRANSFERS = 5;
  private static final int FIELDS = 6;

  private final Contagion economy;
  private final IntFunction<Health> initialHealth;
  private final double[] entries;
  private final double[] treats = byAction(Controls::treatment);
  private final double[] protects = byAction(Controls::prevention);
  private final double[] illCost;
  private final double[] wellCost;

  @SuppressWarnings("unused") // Keeps the compiler from dropping the loads.
  private double prefetched;

  // The clock of the well, and how far that of the ill is ahead of it.
  private final double[] well = new double[FIELDS];
  private final double[] ahead = new double[FIELDS];
  private double discountedTime;

  Ledgers(Contagion economy, Roster roster) {
    this.economy = economy;
    initialHealth = roster.health();
    entries = new double[Math.multiplyExact(FIELDS, roster.size())];
    illCost = byAction(economy.costs()::whileInfected);
    wellCost = byAction(economy.costs()::whileSusceptible);
  }

  private static double[] byAction(ToDoubleFunction<Controls> figure) {
    return Arrays.stream(Action.values()).map(Action::controls).mapToDouble(figure).toArray();
  }

  /** Runs the clocks through a time in the given {@code state} of the batch. */
  void hold(Batch batch, int state, double duration, double discountedDuration) {
    int action = batch.action[state];
    discountedTime += discountedDuration;
    ahead[TIME_ILL] += duration;
    ahead[TIME_TREATED] += duration * treats[action];
    ahead[TIME_PROTECTED] -= duration * protects[action];
    ahead[COST] += discountedDuration * (illCost[action] - wellCost[action]);
    ahead[TRANSFERS] += discountedDuration * (batch.toInfected[state] - batch.toSusceptible[state]);
    well[COST] += discountedDuration * wellCost[action];
    well[TRANSFERS] += discountedDuration * batch.toSusceptible[state];
  }

  /** Books a batch whose first transition has the discount factor {@code discount}. */
  void apply(Batch batch, double discount) {
    prefetch(batch);
    double discountRate = economy.discountRate();
    double lastingLoss = economy.recoveredLoss();
    double first = batch.time[0];
    double time = first;
    double elapsed = 0;
    for (int event = 0; event < batch.size; event++) {
      double discounted = discount * Batch.annuity(discountRate, batch.time[event] - first);
      hold(batch, event, batch.time[event] - time, discounted - elapsed);
      time = batch.time[event];
      elapsed = discounted;
      double sign = batch.infected[event] - batch.infected[event + 1];
      int entry = FIELDS * batch.agent[event];
      entries[entry + MOVES]++;
      entries[entry + TIME_ILL] += sign * ahead[TIME_ILL];
      entries[entry + TIME_TREATED] += sign * ahead[TIME_TREATED];
      entries[entry + TIME_PROTECTED] += sign * ahead[TIME_PROTECTED];
      entries[entry + COST] += sign * ahead[COST] - (sign + 1) / 2 * lastingLoss * discountedTime;
      entries[entry + TRANSFERS] += sign * ahead[TRANSFERS];
    }
  }

  /** Loads alone, of both ends of each entry, so that their cache misses overlap. */
  private void prefetch(Batch batch) {
    double sum = 0;
    for (int event = 0; event < batch.size; event++) {
      int entry = FIELDS * batch.agent[event];
      sum += entries[entry] + entries[entry + FIELDS - 1];
    }
    prefetched += sum;
  }

  Ledger of(int agent) {
    long moves = (long) entries[FIELDS * agent + MOVES];
    Health first = initialHealth.apply(agent);
    boolean wasIll = first == Health.INFECTED;
    boolean ill = wasIll == (moves % 2 == 0);
    IntToDoubleFunction total = field -> entries[FIELDS * agent + field] + (ill ? ahead[field] : 0);
    double timeProtected = total.applyAsDouble(TIME_PROTECTED) - ahead[TIME_PROTECTED];
    Health health =
        ill
            ? Health.INFECTED
            : moves > 0 && economy.hasImmunity()
                ? Health.RECOVERED
                : wasIll ? Health.SUSCEPTIBLE : first;
    double lasting = health == Health.RECOVERED ? economy.recoveredLoss() * discountedTime : 0;
    return new Ledger(
        first,
        health,
        (moves + (wasIll ? 0 : 1)) / 2,
        total.applyAsDouble(TIME_ILL),
        economy.costs().treatment() * Math.max(0, total.applyAsDouble(TIME_TREATED)),
        economy.costs().prevention() * Math.max(0, timeProtected),
        0 - (total.applyAsDouble(COST) + well[COST] + lasting),
        total.applyAsDouble(TRANSFERS) + well[TRANSFERS]);
  }
}
