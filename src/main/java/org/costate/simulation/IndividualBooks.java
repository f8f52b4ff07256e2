package org.costate.simulation;

import java.util.Arrays;
import org.costate.model.Action;
import org.costate.model.Health;
import org.costate.model.Prices;
import org.costate.model.Transfers;
import org.costate.theory.mixed.Thresholds;
import org.jspecify.annotations.Nullable;

/** The accruals of one era, and its agents' choices as of the last census. */
final class IndividualBooks {
  private static final Prices UNIT = new Prices(1, 1, 1);

  private final int size;
  private final long[] ill;
  private final int[] infections;
  private final double[] worth = new double[Batch.LARGEST];
  private final double[][] payments = new double[3][Batch.LARGEST];
  private int infected;
  private final Stage.Individual stage;
  private final Clocks clocks;
  private final SpellBook payoffs;
  private final @Nullable SpellBook transfers;
  private final @Nullable SpellBook durations;
  private final double start;
  private final byte[] actions;
  private int position = Thresholds.origin();
  private int counted;
  private int treating;
  private int protecting;

  /** The health of the agents is in the bits of {@code ill}, which this keeps up to date. */
  IndividualBooks(Stage.Individual stage, double start, long[] ill, boolean ledgers) {
    this.ill = ill;
    size = stage.crowd().kinds();
    infected = Arrays.stream(ill).mapToInt(Long::bitCount).sum();
    actions = new byte[size];
    infections = new int[ledgers ? size : 0];
    this.stage = stage;
    this.start = start;
    clocks = Clocks.from(start, stage.economy().discountRate());
    clocks.transfers = transfersAt(infected);
    payoffs = open();
    transfers = stage.paying() ? open() : null;
    durations = ledgers ? open() : null;
    for (int agent = 0; agent < size; agent++) {
      long word = stage.cutoffs().of(agent);
      boolean treats = stage.cutoffs().past(Cutoffs.treatment(word), 0) == 0;
      boolean protects = stage.cutoffs().past(Cutoffs.prevention(word), 0) != 0;
      flip(agent, Action.of(treats, protects).ordinal());
    }
  }

  private SpellBook open() {
    return new SpellBook(stage.cutoffs(), size, infected);
  }

  private Transfers transfersAt(int infected) {
    return stage.varied().conduct().transfers((double) infected / size);
  }

  private void flip(int agent, int bits) {
    int before = actions[agent];
    int after = before ^ bits;
    actions[agent] = (byte) after;
    treating += illness(agent) * ((after & 1) - (before & 1));
    protecting += (1 - illness(agent)) * ((after >> 1) - (before >> 1));
  }

  private SpellBook.Spells discounted() {
    return new SpellBook.Spells(clocks.discounted, clocks.discounted, clocks.discounted);
  }

  private SpellBook.Spells paid() {
    return new SpellBook.Spells(
        -clocks.infectionTax, clocks.treatmentSubsidy, clocks.preventionSubsidy);
  }

  private SpellBook.Spells elapsed() {
    double since = clocks.time - start;
    return new SpellBook.Spells(since, since, since);
  }

  void book(Batch batch) {
    if (transfers == null) {
      clocks.advanceThrough(batch, worth);
    } else {
      pay(batch, transfers);
    }
    payoffs.book(batch, worth, worth, worth);
    protecting -= fallenPast(batch, 0);
    if (stage.cutoffs().anyoneTreats()) {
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
    Cutoffs cutoffs = stage.cutoffs();
    int net = 0;
    for (int event = 0; event < batch.size; event++) {
      int cutoff = Cutoffs.half(payoffs.cutoffsOf(batch.agent[event]), treatment);
      net += (batch.infected[event + 1] - batch.infected[event]) & cutoffs.past(cutoff, counted);
    }
    return net;
  }

  private void pay(Batch batch, SpellBook book) {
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
    position = stage.varied().thresholds().move(position, (double) infected / size, this::flip);
    counted = infected;
    return Census.of(size - infected, protecting, infected, treating);
  }

  private double worth(@Nullable SpellBook book, int agent, SpellBook.Spells now, Prices prices) {
    if (book == null) {
      return 0;
    }
    SpellBook.Spells spells = book.of(agent, illness(agent) == 1, infected, now);
    return prices.illness() * spells.ill()
        + prices.treatment() * spells.treated()
        + prices.prevention() * spells.guarded();
  }

  void credit(Fortunes totals) {
    SpellBook.Spells discounted = discounted();
    SpellBook.Spells paid = paid();
    for (int agent = 0; agent < size; agent++) {
      stage
          .crowd()
          .credit(
              totals,
              agent,
              illness(agent),
              -worth(payoffs, agent, discounted, stage.economyOf(agent).costs()),
              worth(transfers, agent, paid, UNIT));
    }
  }

  Ledger ledger(int agent, Health initialHealth) {
    Prices costs = stage.economyOf(agent).costs();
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
        worth(transfers, agent, paid(), UNIT));
  }
}
