package org.costate.papers.engine;

import java.util.Arrays;
import org.costate.core.model.State;
import org.costate.core.model.Transfers;
import org.costate.core.simulation.Census;
import org.costate.core.simulation.CohortTotals;
import org.costate.core.simulation.Ledger;
import org.costate.papers.classes.Thresholds;
import org.costate.papers.contagion.Action;
import org.costate.papers.contagion.Health;
import org.costate.papers.contagion.Prices;
import org.costate.papers.ledger.Batch;
import org.costate.papers.ledger.Clocks;
import org.costate.papers.ledger.Cutoffs;
import org.costate.papers.ledger.OccupancyTimes;
import org.jspecify.annotations.Nullable;

/** The accruals of one era, and its agents' choices as of the last census. */
final class ThinningAccounts {
  private static final Prices UNIT = new Prices(1, 1, 1);

  private final int size;
  private final long[] ill;
  private final int[] infections;
  private final double[] worth = new double[Batch.LARGEST];
  private final double[][] payments = new double[3][Batch.LARGEST];
  private int infected;
  private final CutoffRules rules;
  private final Clocks clocks;
  private final OccupancyTimes payoffs;
  private final @Nullable OccupancyTimes transfers;
  private final @Nullable OccupancyTimes durations;
  private final double start;
  private final byte[] actions;
  private int position = Thresholds.origin();
  private int counted;
  private int treating;
  private int protecting;

  /** The health of the agents is in the bits of {@code ill}, which this keeps up to date. */
  ThinningAccounts(CutoffRules rules, double start, long[] ill, boolean ledgers) {
    this.ill = ill;
    size = rules.traits().kinds();
    infected = Arrays.stream(ill).mapToInt(Long::bitCount).sum();
    actions = new byte[size];
    infections = new int[ledgers ? size : 0];
    this.rules = rules;
    this.start = start;
    clocks = Clocks.from(start, rules.economy().discountRate());
    clocks.transfers = transfersAt(infected);
    payoffs = open();
    transfers = rules.paying() ? open() : null;
    durations = ledgers ? open() : null;
    for (int agent = 0; agent < size; agent++) {
      long word = rules.cutoffs().of(agent);
      boolean treats = rules.cutoffs().past(Cutoffs.treatment(word), 0) == 0;
      boolean protects = rules.cutoffs().past(Cutoffs.prevention(word), 0) != 0;
      flip(agent, Action.of(treats, protects).ordinal());
    }
  }

  private OccupancyTimes open() {
    return new OccupancyTimes(rules.cutoffs(), size, infected);
  }

  private Transfers transfersAt(int infected) {
    return rules.source().behavior().transfers((double) infected / size);
  }

  private void flip(int agent, int bits) {
    int before = actions[agent];
    int after = before ^ bits;
    actions[agent] = (byte) after;
    treating += illness(agent) * ((after & 1) - (before & 1));
    protecting += (1 - illness(agent)) * ((after >> 1) - (before >> 1));
  }

  private OccupancyTimes.Spells discounted() {
    return new OccupancyTimes.Spells(clocks.discounted, clocks.discounted, clocks.discounted);
  }

  private OccupancyTimes.Spells paid() {
    return new OccupancyTimes.Spells(
        -clocks.infectionTax, clocks.treatmentSubsidy, clocks.preventionSubsidy);
  }

  private OccupancyTimes.Spells elapsed() {
    double since = clocks.time - start;
    return new OccupancyTimes.Spells(since, since, since);
  }

  void book(Batch batch) {
    if (transfers == null) {
      clocks.advanceThrough(batch, worth);
    } else {
      pay(batch, transfers);
    }
    payoffs.book(batch, worth, worth, worth);
    protecting -= fallenPast(batch, 0);
    if (rules.cutoffs().anyoneTreats()) {
      treating += batch.infected[batch.size] - infected - fallenPast(batch, -1);
    }

    if (durations != null) {
      for (int event = 0; event < batch.size; event++) {
        worth[event] = batch.time[event] - start;
      }

      durations.book(batch, worth, worth, worth);
      for (int event = 0; event < batch.size; event++) {
        infections[batch.agent[event]] += batch.infected[event + 1] > batch.infected[event] ? 1 : 0;
      }
    }
    for (int event = 0; event < batch.size; event++) {
      ill[batch.agent[event] >> 6] ^= 1L << batch.agent[event];
    }

    infected = batch.infected[batch.size];
  }

  /** Infections less recoveries among those past a cutoff at the last census. */
  private int fallenPast(Batch batch, int treatment) {
    Cutoffs cutoffs = rules.cutoffs();
    int net = 0;
    for (int event = 0; event < batch.size; event++) {
      int cutoff = Cutoffs.half(payoffs.cutoffsOf(batch.agent[event]), treatment);
      net += (batch.infected[event + 1] - batch.infected[event]) & cutoffs.past(cutoff, counted);
    }
    return net;
  }

  private void pay(Batch batch, OccupancyTimes book) {
    for (int event = 0; event < batch.size; event++) {
      clocks.advanceTo(batch.time[event]);
      clocks.transfers = transfersAt(batch.infected[event + 1]);
      worth[event] = clocks.discounted;
      payments[0][event] = -clocks.infectionTax;
      payments[1][event] = clocks.treatmentSubsidy;
      payments[2][event] = clocks.preventionSubsidy;
    }

    book.book(batch, payments[0], payments[1], payments[2]);
  }

  void advanceTo(double time) {
    clocks.advanceTo(time);
  }

  double time() {
    return clocks.time;
  }

  int illness(int agent) {
    return (int) (ill[agent >> 6] >>> agent) & 1;
  }

  Census census() {
    position = rules.source().thresholds().move(position, (double) infected / size, this::flip);
    counted = infected;
    return Counts.withoutImmunity(size - infected, protecting, infected, treating);
  }

  private double worth(
      @Nullable OccupancyTimes book, int agent, OccupancyTimes.Spells now, Prices prices) {
    if (book == null) {
      return 0;
    }
    OccupancyTimes.Spells spells = book.of(agent, illness(agent) == 1, infected, now);
    return prices.illness() * spells.ill()
        + prices.treatment() * spells.treated()
        + prices.prevention() * spells.guarded();
  }

  private double received(int agent, OccupancyTimes.Spells paid) {
    Transfers extra = transfers == null ? Transfers.NONE : rules.source().extraSubsidyOf(agent);
    return worth(transfers, agent, paid, UNIT)
        + (extra.equals(Transfers.NONE)
            ? 0
            : worth(
                payoffs,
                agent,
                discounted(),
                new Prices(0, extra.treatmentSubsidy(), extra.preventionSubsidy())));
  }

  void credit(CohortTotals totals) {
    OccupancyTimes.Spells discounted = discounted();
    OccupancyTimes.Spells paid = paid();
    for (int agent = 0; agent < size; agent++) {
      rules
          .traits()
          .credit(
              totals,
              agent,
              illness(agent),
              -worth(payoffs, agent, discounted, rules.source().economyOf(agent).costs()),
              received(agent, paid));
    }
  }

  Ledger ledger(int agent, State initialHealth) {
    Prices costs = rules.source().economyOf(agent).costs();
    return new Ledger(
        initialHealth,
        illness(agent) == 1 ? Health.INFECTED : Health.SUSCEPTIBLE,
        durations == null ? 0 : infections[agent],
        worth(durations, agent, elapsed(), new Prices(1, 0, 0)),
        Math.max(
            0,
            worth(
                durations, agent, elapsed(), new Prices(0, costs.treatment(), costs.prevention()))),
        0 - worth(payoffs, agent, discounted(), costs),
        received(agent, paid()));
  }
}
