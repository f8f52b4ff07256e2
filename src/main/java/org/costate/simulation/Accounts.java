package org.costate.simulation;

import java.util.Arrays;
import org.costate.model.Action;
import org.costate.model.Contagion;
import org.costate.model.Health;
import org.costate.model.Prices;

/**
 * The action and accruals of each <em>unit</em>: agents who always decide alike. An account is
 * touched only when it changes; what a count accrues is its final value times the clock, less each
 * change in it times the clock at that moment. That sum does not depend on order, so transitions
 * are booked in batches, whose cache misses overlap.
 */
final class Accounts {
  private static final int TIME_ILL = 0;
  private static final int TIME_TREATED = 1;
  private static final int TIME_PROTECTED = 2;
  private static final int TIME_IMMUNE = 3;
  private static final int TRANSFERS = 4;
  private static final int FIELDS = 5;
  private static final int SUSCEPTIBLE = Health.SUSCEPTIBLE.ordinal();
  private static final int INFECTED = Health.INFECTED.ordinal();
  private static final int RECOVERED = Health.RECOVERED.ordinal();

  private final Clocks clocks;
  private final byte[] actions;
  private final double[] entries;

  // Where each agent is a unit its health is the count; otherwise three counts for each unit.
  private final byte[] health;
  private final int[] counts;

  private final int[] pendingUnits = new int[Batch.LARGEST];
  private final double[] pending = new double[FIELDS * Batch.LARGEST];
  private int waiting;

  @SuppressWarnings("unused") // Keeps the compiler from dropping the loads.
  private double prefetched;

  int treating;
  int protecting;

  /** {@code health} is given if each agent is a unit, and is otherwise empty. */
  Accounts(int units, byte[] health, Clocks clocks) {
    this.clocks = clocks;
    this.health = health;
    actions = new byte[units];
    counts = new int[health.length > 0 ? 0 : 3 * units];
    entries = new double[Math.multiplyExact(FIELDS, units)];
  }

  /** 1 or 0: the bits of an action's ordinal. */
  int treats(int unit) {
    return actions[unit] & 1;
  }

  int protects(int unit) {
    return actions[unit] >> 1;
  }

  int action(int unit) {
    return actions[unit];
  }

  private int count(int unit, int state) {
    return counts.length > 0 ? counts[3 * unit + state] : 1 << health[unit] >> state & 1;
  }

  /** Sets the action of a unit that has no members yet. */
  void begin(int unit, Action action) {
    actions[unit] = (byte) action.ordinal();
  }

  /** Changes the unit's counts by these amounts. */
  void move(int unit, int susceptible, int infected, int immune) {
    if (counts.length > 0) {
      counts[3 * unit + SUSCEPTIBLE] += susceptible;
      counts[3 * unit + INFECTED] += infected;
      counts[3 * unit + RECOVERED] += immune;
    }
    int entry = FIELDS * waiting;
    Arrays.fill(pending, entry, entry + FIELDS, 0);
    pending[entry + TIME_ILL] = -infected * clocks.discounted;
    pending[entry + TIME_IMMUNE] = -immune * clocks.discounted;
    pending[entry + TRANSFERS] = infected * clocks.infectionTax;
    act(pending, entry, infected * treats(unit), susceptible * protects(unit));
    pendingUnits[waiting++] = unit;
    if (waiting == pendingUnits.length) {
      flush();
    }
  }

  private void flush() {
    double sum = 0;
    for (int index = 0; index < waiting; index++) {
      sum +=
          entries[FIELDS * pendingUnits[index]]
              + entries[FIELDS * pendingUnits[index] + FIELDS - 1];
    }
    prefetched += sum;
    for (int index = 0; index < waiting; index++) {
      for (int field = 0; field < FIELDS; field++) {
        entries[FIELDS * pendingUnits[index] + field] += pending[FIELDS * index + field];
      }
    }
    waiting = 0;
  }

  void flip(int unit, int bits) {
    int before = actions[unit];
    int after = before ^ bits;
    actions[unit] = (byte) after;
    act(
        entries,
        FIELDS * unit,
        ((after & 1) - (before & 1)) * count(unit, INFECTED),
        ((after >> 1) - (before >> 1)) * count(unit, SUSCEPTIBLE));
  }

  private void act(double[] book, int entry, int treated, int guarded) {
    treating += treated;
    protecting += guarded;
    book[entry + TIME_TREATED] -= treated * clocks.discounted;
    book[entry + TIME_PROTECTED] -= guarded * clocks.discounted;
    book[entry + TRANSFERS] -=
        treated * clocks.treatmentSubsidy + guarded * clocks.preventionSubsidy;
  }

  int infected(int unit) {
    return count(unit, INFECTED);
  }

  /** Since the unit's agents were entered, for agents with this economy of their {@code own}. */
  double payoff(int unit, Contagion own) {
    flush();
    int entry = FIELDS * unit;
    Prices costs = own.costs();
    double now = clocks.discounted;
    return 0
        - costs.illness() * (entries[entry + TIME_ILL] + infected(unit) * now)
        - costs.treatment() * (entries[entry + TIME_TREATED] + treats(unit) * infected(unit) * now)
        - costs.prevention()
            * (entries[entry + TIME_PROTECTED] + protects(unit) * count(unit, SUSCEPTIBLE) * now)
        - own.recoveredLoss() * (entries[entry + TIME_IMMUNE] + count(unit, RECOVERED) * now);
  }

  double transfers(int unit) {
    flush();
    return entries[FIELDS * unit + TRANSFERS]
        + infected(unit) * (treats(unit) * clocks.treatmentSubsidy - clocks.infectionTax)
        + count(unit, SUSCEPTIBLE) * protects(unit) * clocks.preventionSubsidy;
  }
}
