package org.costate.simulation;

import org.costate.model.Contagion;
import org.costate.model.Prices;

/**
 * The counts, action and accruals of each <em>unit</em>: agents who always decide alike. An account
 * is touched only when it changes; what a count accrues is its final value times the clock, less
 * each change in it times the clock at that moment.
 */
final class Accounts {
  private static final int SUSCEPTIBLE = 0;
  private static final int INFECTED = 1;
  private static final int TIME_ILL = 2;
  private static final int TIME_TREATED = 3;
  private static final int TIME_PROTECTED = 4;
  private static final int TIME_IMMUNE = 5;
  private static final int TRANSFERS = 6;
  private static final int IMMUNE = 7;
  private static final int FIELDS = 8;

  private final Clocks clocks;
  private final byte[] actions;
  private final double[] entries;
  int treating;
  int protecting;

  Accounts(int units, Clocks clocks) {
    this.clocks = clocks;
    actions = new byte[units];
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

  /** Changes the unit's counts by these amounts. */
  void move(int unit, int susceptible, int infected, int immune) {
    int entry = FIELDS * unit;
    entries[entry + SUSCEPTIBLE] += susceptible;
    entries[entry + INFECTED] += infected;
    entries[entry + IMMUNE] += immune;
    entries[entry + TIME_ILL] -= infected * clocks.discounted;
    entries[entry + TIME_IMMUNE] -= immune * clocks.discounted;
    entries[entry + TRANSFERS] += infected * clocks.infectionTax;
    act(entry, infected * treats(unit), susceptible * protects(unit));
  }

  void flip(int unit, int bits) {
    int treated = treats(unit);
    int guarded = protects(unit);
    actions[unit] = (byte) (actions[unit] ^ bits);
    int entry = FIELDS * unit;
    act(
        entry,
        (treats(unit) - treated) * (int) entries[entry + INFECTED],
        (protects(unit) - guarded) * (int) entries[entry + SUSCEPTIBLE]);
  }

  private void act(int entry, int treated, int guarded) {
    treating += treated;
    protecting += guarded;
    entries[entry + TIME_TREATED] -= treated * clocks.discounted;
    entries[entry + TIME_PROTECTED] -= guarded * clocks.discounted;
    entries[entry + TRANSFERS] -=
        treated * clocks.treatmentSubsidy + guarded * clocks.preventionSubsidy;
  }

  double infected(int unit) {
    return entries[FIELDS * unit + INFECTED];
  }

  /** Since the unit's agents were entered, for agents with this economy of their {@code own}. */
  double payoff(int unit, Contagion own) {
    int entry = FIELDS * unit;
    Prices costs = own.costs();
    double now = clocks.discounted;
    return 0
        - costs.illness() * (entries[entry + TIME_ILL] + infected(unit) * now)
        - costs.treatment() * (entries[entry + TIME_TREATED] + treats(unit) * infected(unit) * now)
        - costs.prevention()
            * (entries[entry + TIME_PROTECTED]
                + protects(unit) * entries[entry + SUSCEPTIBLE] * now)
        - own.recoveredLoss() * (entries[entry + TIME_IMMUNE] + entries[entry + IMMUNE] * now);
  }

  double transfers(int unit) {
    int entry = FIELDS * unit;
    return entries[entry + TRANSFERS]
        + infected(unit) * (treats(unit) * clocks.treatmentSubsidy - clocks.infectionTax)
        + entries[entry + SUSCEPTIBLE] * protects(unit) * clocks.preventionSubsidy;
  }
}
