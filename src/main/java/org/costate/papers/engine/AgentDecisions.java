package org.costate.papers.engine;

import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.costate.core.model.State;
import org.costate.core.model.Transfers;
import org.costate.core.network.Graph;
import org.costate.core.simulation.AgentTraits;
import org.costate.core.simulation.CohortTotals;
import org.costate.core.simulation.Ledger;
import org.costate.papers.classes.Thresholds;
import org.costate.papers.contagion.Action;
import org.costate.papers.contagion.Contagion;
import org.costate.papers.contagion.Health;
import org.costate.papers.contagion.Prices;
import org.costate.papers.ledger.Accounts;
import org.costate.papers.ledger.Clocks;
import org.costate.papers.ledger.ClosedLedgers;
import org.jspecify.annotations.Nullable;

/**
 * What agents choose, given what they observe, and the accounts that their choices run up. Agents
 * of one kind who hear the same news switch as one unit; an agent who watches its neighbors is a
 * unit.
 */
final class AgentDecisions {
  private final AgentTraits traits;
  private final Clocks clocks;
  private final byte[] health;
  private final byte[] initialHealth;
  private final @Nullable Graph watched;
  private final int[] illNeighbors;
  private final Thresholds.Listener flipper = this::flip;
  private final ClosedLedgers closed = new ClosedLedgers();
  private final CohortTotals earlier;
  private ThresholdRules rules;
  private Accounts accounts;
  private int position;
  private double signal;

  /**
   * @param health by agent, which the caller keeps up to date
   * @param watched the network, if agents observe their neighbors
   */
  AgentDecisions(
      ThresholdRules rules,
      byte[] health,
      @Nullable Graph watched,
      Clocks clocks,
      boolean ledgers) {
    this.rules = rules;
    this.health = health;
    this.watched = watched;
    this.clocks = clocks;
    traits = rules.traits();
    initialHealth = ledgers ? health.clone() : new byte[0];
    earlier = new CohortTotals(traits.cohorts().size());
    illNeighbors = new int[watched == null ? 0 : health.length];
    for (int agent = 0; watched != null && agent < health.length; agent++) {
      for (int edge = 0; edge < watched.degree(agent); edge++) {
        illNeighbors[agent] += health[watched.neighbor(agent, edge)] & 1;
      }
    }
    accounts = open();
  }

  private int units() {
    return watched == null ? traits.kinds() : health.length;
  }

  private int unitOf(int agent) {
    return watched == null ? traits.kindOf(agent) : agent;
  }

  private int kindOf(int unit) {
    return watched == null ? unit : traits.kindOf(unit);
  }

  private Accounts open() {
    Accounts opened =
        new Accounts(
            units(),
            watched != null || traits.isIndividual() ? health : new byte[0],
            clocks,
            initialHealth.length);
    position = Thresholds.origin();
    signal = Double.NaN;
    for (int unit = 0; unit < units(); unit++) {
      opened.begin(unit, choice(unit));
    }
    for (int agent = 0; agent < health.length; agent++) {
      opened.join(agent, unitOf(agent), health[agent]);
    }
    return opened;
  }

  /** Closes the accounts of the last era. The caller then tells the news again. */
  void enter(ThresholdRules next) {
    settle(earlier);
    closed.close(initialHealth.length, this::eraLedger);
    rules = next;
    accounts = open();
  }

  void hear(double prevalence, double susceptible) {
    double heard = rules.behavior().signal(prevalence, susceptible);
    if (heard != signal) {
      signal = heard;
      clocks.transfers = rules.behavior().transfers(signal);
      position = watched == null ? rules.thresholds().move(position, signal, flipper) : position;
    }
  }

  /**
   * A unit that watches its neighbors acts on what it sees. Any other starts from a signal of 0,
   * until it hears.
   */
  private Action choice(int unit) {
    double seen =
        watched == null
            ? 0
            : rules.behavior().signal(illNeighbors[unit] / Math.max(1.0, watched.degree(unit)), 1);
    return rules.thresholds().actionAt(kindOf(unit), seen);
  }

  private void flip(int unit, int bits) {
    accounts.flip(unit, bits);
  }

  void moved(int agent, State from, State to) {
    accounts.move(agent, unitOf(agent), from, to);
    for (int edge = 0; watched != null && edge < watched.degree(agent); edge++) {
      int neighbor = watched.neighbor(agent, edge);
      illNeighbors[neighbor] += to.isInfected() ? 1 : -1;
      int bits = accounts.action(neighbor) ^ choice(neighbor).ordinal();
      if (bits != 0) {
        flip(neighbor, bits);
      }
    }
  }

  boolean treats(int agent) {
    return accounts.treats(unitOf(agent)) == 1;
  }

  /** 1 if the agent protects itself, and 0 if not. */
  int protection(int agent) {
    return accounts.protects(unitOf(agent));
  }

  int treating() {
    return accounts.treating();
  }

  int protecting() {
    return accounts.protecting();
  }

  private CohortTotals settle(CohortTotals totals) {
    for (int unit = 0; unit < units(); unit++) {
      int kind = kindOf(unit);
      int settled = unit;
      traits.credit(
          totals,
          kind,
          accounts.infected(unit),
          accounts.payoff(unit, rules.economyOf(kind)),
          accounts.transfers(unit) + extra(kind, own -> accounts.payoff(settled, own)));
    }
    return totals;
  }

  CohortTotals cohortTotals() {
    return settle(earlier.carriedOver());
  }

  /**
   * A kind's own subsidy is constant, so it is worth what those lower prices would add to the
   * payoff.
   */
  private double extra(int kind, ToDoubleFunction<Contagion> payoff) {
    Transfers extra = rules.extraSubsidyOf(kind);
    if (extra.equals(Transfers.NONE)) {
      return 0;
    }
    Contagion own = rules.economyOf(kind);
    Prices costs = own.costs();
    DoubleUnaryOperator dearer =
        sign ->
            payoff.applyAsDouble(
                own.with(
                    new Prices(
                        costs.illness(),
                        costs.treatment() + Math.max(0, sign * extra.treatmentSubsidy()),
                        costs.prevention() + Math.max(0, sign * extra.preventionSubsidy())),
                    own.discountRate(),
                    own.ownSubsidy()));
    // No economy can have a negative cost, so both sides of the difference raise prices.
    return dearer.applyAsDouble(-1) - dearer.applyAsDouble(1);
  }

  private Ledger eraLedger(int agent) {
    Function<Contagion, Ledger> ledger =
        own ->
            accounts.ledger(
                agent,
                unitOf(agent),
                Health.of(initialHealth[agent]),
                Health.of(health[agent]),
                own);
    return ledger
        .apply(rules.economyOf(traits.kindOf(agent)))
        .paid(extra(traits.kindOf(agent), own -> ledger.apply(own).payoff()));
  }

  Ledger ledger(int agent) {
    return closed.before(agent, eraLedger(agent));
  }
}
