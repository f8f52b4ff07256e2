package org.costate.simulation;

import java.util.Arrays;
import java.util.function.IntFunction;
import org.costate.model.Contagion;
import org.costate.model.Health;

/**
 * Each agent's ledger where agents decide in units. A unit's clocks say what a member who had
 * always been ill, or always susceptible, would have accrued; a member is charged a spell when it
 * ends.
 */
final class Diaries {
  private static final int FIELDS = 4;

  private final Clocks clocks;
  private final IntFunction<Health> initialHealth;
  private final int[] infections;

  // By agent: time ill, spending, payoff, transfers. By unit: the plain time, discounted time and
  // subsidy of treating and then of protecting, as offsets to the clocks.
  private final double[] entries;
  private final double[] offsets;

  Diaries(int size, int units, Clocks clocks, IntFunction<Health> initialHealth) {
    this.clocks = clocks;
    this.initialHealth = initialHealth;
    infections = new int[size];
    entries = new double[FIELDS * size];
    offsets = new double[6 * units];
  }

  /** The unit starts (+1), stops (−1) or goes on (0) treating and protecting. */
  void change(int unit, int treats, int protects) {
    double[] now = {
      clocks.time,
      clocks.discounted,
      clocks.treatmentSubsidy,
      clocks.time,
      clocks.discounted,
      clocks.preventionSubsidy
    };
    for (int field = 0; field < now.length; field++) {
      offsets[6 * unit + field] -= (field < 3 ? treats : protects) * now[field];
    }
  }

  /** A spell begins with the sign −1 and ends with +1. */
  void spell(int agent, int unit, Health health, Accounts accounts, Contagion own, int sign) {
    double[] reading = reading(unit, health, accounts, own);
    for (int field = 0; field < FIELDS; field++) {
      entries[FIELDS * agent + field] += sign * reading[field];
    }
  }

  void infection(int agent) {
    infections[agent]++;
  }

  private double[] reading(int unit, Health health, Accounts accounts, Contagion own) {
    if (health == Health.RECOVERED) {
      return new double[] {0, 0, -own.recoveredLoss() * clocks.discounted, 0};
    }
    double ill = health == Health.INFECTED ? 1 : 0;
    int acts = ill == 1 ? accounts.treats(unit) : accounts.protects(unit);
    int offset = 6 * unit + (ill == 1 ? 0 : 3);
    double cost = ill == 1 ? own.costs().treatment() : own.costs().prevention();
    return new double[] {
      ill * clocks.time,
      cost * (offsets[offset] + acts * clocks.time),
      -cost * (offsets[offset + 1] + acts * clocks.discounted)
          - ill * own.costs().illness() * clocks.discounted,
      offsets[offset + 2]
          + acts * (ill == 1 ? clocks.treatmentSubsidy : clocks.preventionSubsidy)
          - ill * clocks.infectionTax
    };
  }

  Ledger of(int agent, int unit, Health health, Accounts accounts, Contagion own) {
    double[] total = reading(unit, health, accounts, own);
    Arrays.setAll(total, field -> total[field] + entries[FIELDS * agent + field]);
    return new Ledger(
        initialHealth.apply(agent),
        health,
        infections[agent],
        total[0],
        Math.max(0, total[1]),
        total[2],
        total[3]);
  }
}
