package org.costate.simulation;

import java.util.Objects;
import org.costate.model.Contagion;
import org.costate.theory.Discounting;
import org.jspecify.annotations.Nullable;
import sim.engine.SimState;
import sim.engine.Steppable;

/**
 * The exact engine. The schedule holds only the moments at which someone looks; at each, this plays
 * every transition since the last one, in continuous time. Looking changes no draw.
 */
final class ExactPopulation implements Population, Steppable {
  private final double discountRate;
  private final CountChain chain;
  private final Roster roster;
  private final Batch batch;
  private final @Nullable Ledgers ledgers;
  private final int initialInfected;

  private double now;
  private int peak;
  private long transitions;
  private double lastTransition;

  ExactPopulation(Contagion economy, CountChain chain, Roster roster, Detail detail) {
    this.chain = chain;
    this.roster = roster;
    discountRate = economy.discountRate();
    initialInfected = chain.infected();
    batch = new Batch(chain.batchCapacity());
    batch.infected[0] = initialInfected;
    peak = initialInfected;
    ledgers = detail.ledgers() ? new Ledgers(economy, roster) : null;
  }

  @Override
  public void start(Epidemic epidemic) {
    chain.describe(batch);
  }

  @Override
  public void expectVisit(Epidemic epidemic, double time) {
    epidemic.at(time, Epidemic.Phase.TRANSITIONS, this);
  }

  @Override
  public void step(SimState state) {
    double until = state.schedule.getTime();
    while (chain.nextTime() <= until) {
      holdUntil(chain.nextTime());
      double discount = Math.exp(-discountRate * now);
      chain.play(batch, Math.min(until, now + Batch.SPAN / discountRate), discount);
      roster.apply(batch);
      if (ledgers != null) {
        chain.describe(batch);
        ledgers.apply(batch, discount);
      }
      transitions += batch.size;
      peak = Math.max(peak, batch.peak);
      now = batch.time[batch.size - 1];
      lastTransition = now;
    }
    holdUntil(until);
  }

  private void holdUntil(double time) {
    double discounted =
        Math.exp(-discountRate * now) * Discounting.annuity(discountRate, time - now);
    chain.hold(discounted);
    if (ledgers != null) {
      ledgers.hold(batch, batch.size, time - now, discounted);
    }
    now = time;
  }

  @Override
  public Census census() {
    return chain.census();
  }

  @Override
  public Totals totals() {
    return new Totals(
        chain.welfare(),
        chain.outlay(),
        transitions,
        (transitions + chain.infected() - initialInfected) / 2,
        peak,
        chain.infected() == 0 ? lastTransition : Double.NaN);
  }

  @Override
  public Ledger ledger(int agent) {
    return Objects.requireNonNull(ledgers, "Ledgers were not asked for.").of(agent);
  }
}
