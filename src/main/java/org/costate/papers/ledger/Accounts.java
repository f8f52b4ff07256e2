package org.costate.papers.ledger;

import java.util.Arrays;
import org.costate.core.model.State;
import org.costate.core.simulation.Ledger;
import org.costate.papers.contagion.Action;
import org.costate.papers.contagion.Contagion;
import org.costate.papers.contagion.Health;
import org.costate.papers.contagion.Prices;

/**
 * The action and accruals of each <em>unit</em>, a set of agents who always decide alike, and on
 * request those of each member.
 *
 * <p>An account is touched only when it changes, by summation by parts: what a count accrues is its
 * final value times the clock, less each change in it times the clock at that moment. That sum does
 * not depend on order, so transitions are booked in batches, whose cache misses overlap. A member's
 * account is the same sum for a count of one, against clocks that run while its unit acts.
 */
public final class Accounts {
  // Discounted times, and the transfers.
  private static final int ILL = 0;
  private static final int TREATED = 1;
  private static final int PROTECTED = 2;
  private static final int IMMUNE = 3;
  private static final int TRANSFERS = 4;
  private static final int FIELDS = 5;

  // Members also have the first three without discounting, and their number of infections.
  private static final int PLAIN = 5;
  private static final int INFECTIONS = 8;
  private static final int MEMBER_FIELDS = 9;

  private static final int SUSCEPTIBLE = Health.SUSCEPTIBLE.index();
  private static final int INFECTED = Health.INFECTED.index();
  private static final int RECOVERED = Health.RECOVERED.index();

  private final Clocks clocks;
  private final byte[] actions;
  private final double[] entries;

  // Where each agent is a unit its health is the count; otherwise there are three counts for each
  // unit.
  private final byte[] health;
  private final int[] counts;

  // Both are empty without ledgers. For treating and then protecting, a unit has three offsets: to
  // the
  // discounted clock, to the plain one, and to that of the subsidy.
  private final double[] members;
  private final double[] offsets;

  private final int[] pendingUnits = new int[Batch.LARGEST];
  private final double[] pending = new double[FIELDS * Batch.LARGEST];
  private int waiting;
  private int treating;
  private int protecting;

  @SuppressWarnings("unused") // This keeps the compiler from dropping the loads.
  private double prefetched;

  /**
   * @param health by agent if each agent is a unit, and otherwise empty
   * @param ledgers the number of agents if they have ledgers, and otherwise 0
   */
  public Accounts(int units, byte[] health, Clocks clocks, int ledgers) {
    this.clocks = clocks;
    this.health = health;
    actions = new byte[units];
    counts = new int[health.length > 0 ? 0 : 3 * units];
    entries = new double[Math.multiplyExact(FIELDS, units)];
    members = new double[Math.multiplyExact(MEMBER_FIELDS, ledgers)];
    offsets = new double[ledgers > 0 ? 6 * units : 0];
  }

  /** 1 or 0: the low bit of the action's ordinal. */
  public int treats(int unit) {
    return actions[unit] & 1;
  }

  public int protects(int unit) {
    return actions[unit] >> 1;
  }

  public int action(int unit) {
    return actions[unit];
  }

  /** The number of the infected who treat. */
  public int treating() {
    return treating;
  }

  /** The number of the susceptible who protect themselves. */
  public int protecting() {
    return protecting;
  }

  public int infected(int unit) {
    return count(unit, INFECTED);
  }

  private int count(int unit, int state) {
    return counts.length > 0 ? counts[3 * unit + state] : 1 << health[unit] >> state & 1;
  }

  /** Sets the action of a unit that has no members yet. */
  public void begin(int unit, Action action) {
    setAction(unit, action.ordinal());
  }

  private void setAction(int unit, int action) {
    for (int choice = 0; choice < 2 && offsets.length > 0; choice++) {
      int change = (action >> choice & 1) - (actions[unit] >> choice & 1);
      offsets[6 * unit + 3 * choice] -= change * clocks.discounted;
      offsets[6 * unit + 3 * choice + 1] -= change * clocks.time;
      offsets[6 * unit + 3 * choice + 2] -= change * subsidyClock(choice);
    }
    actions[unit] = (byte) action;
  }

  private double subsidyClock(int choice) {
    return choice == 0 ? clocks.treatmentSubsidy : clocks.preventionSubsidy;
  }

  /** Changes the unit's action by the exclusive or with {@code bits}. */
  public void flip(int unit, int bits) {
    int before = actions[unit];
    int after = before ^ bits;
    setAction(unit, after);
    act(
        entries,
        FIELDS * unit,
        ((after & 1) - (before & 1)) * count(unit, INFECTED),
        ((after >> 1) - (before >> 1)) * count(unit, SUSCEPTIBLE));
  }

  /** Enters an agent in the books, in the state with this index. */
  public void join(int agent, int unit, int state) {
    change(unit, state == SUSCEPTIBLE ? 1 : 0, state & 1, state >> 1);
    if (members.length > 0) {
      spell(members, MEMBER_FIELDS * agent, unit, state, -1);
    }
  }

  /** Books an infection or a recovery. */
  public void move(int agent, int unit, State from, State to) {
    int ill = to.isInfected() ? 1 : -1;
    int immune = to.index() >> 1;
    change(unit, -ill - immune, ill, immune);
    if (members.length > 0) {
      spell(members, MEMBER_FIELDS * agent, unit, from.index(), 1);
      spell(members, MEMBER_FIELDS * agent, unit, to.index(), -1);
      members[MEMBER_FIELDS * agent + INFECTIONS] += to.isInfected() ? 1 : 0;
    }
  }

  private void change(int unit, int susceptible, int infected, int immune) {
    if (counts.length > 0) {
      counts[3 * unit + SUSCEPTIBLE] += susceptible;
      counts[3 * unit + INFECTED] += infected;
      counts[3 * unit + RECOVERED] += immune;
    }
    int entry = FIELDS * waiting;
    Arrays.fill(pending, entry, entry + FIELDS, 0);
    pending[entry + ILL] = -infected * clocks.discounted;
    pending[entry + IMMUNE] = -immune * clocks.discounted;
    pending[entry + TRANSFERS] = infected * clocks.infectionTax;
    act(pending, entry, infected * treats(unit), susceptible * protects(unit));
    pendingUnits[waiting++] = unit;
    if (waiting == pendingUnits.length) {
      flush();
    }
  }

  private void act(double[] book, int entry, int treated, int guarded) {
    treating += treated;
    protecting += guarded;
    book[entry + TREATED] -= treated * clocks.discounted;
    book[entry + PROTECTED] -= guarded * clocks.discounted;
    book[entry + TRANSFERS] -=
        treated * clocks.treatmentSubsidy + guarded * clocks.preventionSubsidy;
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

  /** A member's spell in a state begins with the sign −1, and ends with +1. */
  private void spell(double[] book, int entry, int unit, int state, int sign) {
    if (state == RECOVERED) {
      book[entry + IMMUNE] += sign * clocks.discounted;
      return;
    }
    int ill = state == INFECTED ? 1 : 0;
    int choice = 1 - ill;
    int acts = actions[unit] >> choice & 1;
    int offset = 6 * unit + 3 * choice;
    book[entry + ILL] += sign * ill * clocks.discounted;
    book[entry + PLAIN + ILL] += sign * ill * clocks.time;
    book[entry + TREATED + choice] += sign * (offsets[offset] + acts * clocks.discounted);
    book[entry + PLAIN + TREATED + choice] += sign * (offsets[offset + 1] + acts * clocks.time);
    book[entry + TRANSFERS] +=
        sign * (offsets[offset + 2] + acts * subsidyClock(choice) - ill * clocks.infectionTax);
  }

  private static double payoff(
      Contagion own, double ill, double treated, double guarded, double immune) {
    Prices costs = own.costs();
    return 0
        - costs.illness() * ill
        - costs.treatment() * treated
        - costs.prevention() * guarded
        - own.recoveredLoss() * immune;
  }

  /** Since the books were opened, for a unit with this economy of its {@code own}. */
  public double payoff(int unit, Contagion own) {
    flush();
    int entry = FIELDS * unit;
    double now = clocks.discounted;
    return payoff(
        own,
        entries[entry + ILL] + infected(unit) * now,
        entries[entry + TREATED] + treats(unit) * infected(unit) * now,
        entries[entry + PROTECTED] + protects(unit) * count(unit, SUSCEPTIBLE) * now,
        entries[entry + IMMUNE] + count(unit, RECOVERED) * now);
  }

  public double transfers(int unit) {
    flush();
    return entries[FIELDS * unit + TRANSFERS]
        + infected(unit) * (treats(unit) * clocks.treatmentSubsidy - clocks.infectionTax)
        + count(unit, SUSCEPTIBLE) * protects(unit) * clocks.preventionSubsidy;
  }

  /** A member's ledger since the books were opened. */
  public Ledger ledger(int agent, int unit, State first, State now, Contagion own) {
    double[] total =
        Arrays.copyOfRange(members, MEMBER_FIELDS * agent, MEMBER_FIELDS * (agent + 1));
    spell(total, 0, unit, now.index(), 1);
    double spending =
        own.costs().treatment() * total[PLAIN + TREATED]
            + own.costs().prevention() * total[PLAIN + PROTECTED];
    return new Ledger(
        first,
        now,
        (long) total[INFECTIONS],
        total[PLAIN + ILL],
        Math.max(0, spending),
        payoff(own, total[ILL], total[TREATED], total[PROTECTED], total[IMMUNE]),
        total[TRANSFERS]);
  }
}
