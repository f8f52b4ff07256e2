package org.costate.papers.ledger;

/**
 * For each SIS agent, how much of three clocks has run while it was ill, in treatment and
 * protected. Every count of infected keeps how much has run at or past it, so a transition touches
 * one count and one agent, however many agents change their mind.
 */
public final class OccupancyTimes {
  /** Readings of the three clocks, or what they have run for one agent. */
  public record Spells(double ill, double treated, double guarded) {}

  private static final double[] SIGNS = {-1, 0, 1};

  private final Cutoffs cutoffs;
  private final int size;
  // By agent: the bits of its three totals, and its cutoffs, which so come in the same cache miss.
  private final long[] entries;
  // By count, for the last two clocks: what has run at or past it, less the clock while it runs.
  private final double[] offsets;
  // Beyond the counts visited all offsets are zero; staying within them spares a cache miss.
  private int lowest;
  private int highest;

  @SuppressWarnings("unused") // Keeps the compiler from dropping the loads.
  private long prefetched;

  /** The clocks start at zero. */
  public OccupancyTimes(Cutoffs cutoffs, int size, int infected) {
    this.cutoffs = cutoffs;
    this.size = size;
    entries = new long[entry(size)];
    for (int agent = 0; agent < size; agent++) {
      entries[entry(agent) + 3] = cutoffs.of(agent);
    }
    offsets = new double[2 * (size + 2)];
    lowest = infected;
    highest = infected;
  }

  /** Two to a cache line: the data of a large array starts two words into one. */
  private static int entry(int agent) {
    return 4 * agent + 2;
  }

  public long cutoffsOf(int agent) {
    return entries[entry(agent) + 3];
  }

  /** Loads alone, so that their cache misses overlap. */
  private void prefetch(Batch batch) {
    long sum = 0;
    for (int event = 0; event < batch.size; event++) {
      sum += cutoffsOf(batch.agent[event]);
    }
    prefetched += sum;
  }

  /** Books a batch, given each clock at each of its transitions. */
  public void book(Batch batch, double[] ill, double[] treated, double[] guarded) {
    prefetch(batch);
    lowest = Math.max(0, Math.min(lowest, batch.infected[0] - batch.size));
    highest = Math.min(size, Math.max(highest, batch.infected[0] + batch.size));
    for (int event = 0; event < batch.size; event++) {
      int entry = entry(batch.agent[event]);
      int before = batch.infected[event];
      int after = batch.infected[event + 1];
      long word = entries[entry + 3];
      double sign = SIGNS[after - before + 1];
      add(entry, -sign * ill[event]);
      add(entry + 2, sign * runPast(Cutoffs.prevention(word), before, 1, guarded[event]));
      offsets[before + after + 2] -= sign * guarded[event];
    }
    for (int event = 0; cutoffs.anyoneTreats() && event < batch.size; event++) {
      int entry = entry(batch.agent[event]);
      int before = batch.infected[event];
      int after = batch.infected[event + 1];
      double sign = SIGNS[after - before + 1];
      double untreated = runPast(Cutoffs.treatment(entries[entry + 3]), before, 0, treated[event]);
      add(entry + 1, sign * (untreated - treated[event]));
      offsets[before + after + 1] -= sign * treated[event];
    }
  }

  private double total(int index) {
    return Double.longBitsToDouble(entries[index]);
  }

  private void add(int index, double amount) {
    entries[index] = Double.doubleToRawLongBits(total(index) + amount);
  }

  private double runPast(int cutoff, int infected, int clock, double now) {
    if (cutoff < 0) {
      double run = 0;
      double sign = 1;
      for (int toggle : cutoffs.toggles(cutoff)) {
        run += sign * runPast(toggle, infected, clock, now);
        sign = -sign;
      }
      return run;
    }
    int visited = cutoff & ((lowest - cutoff) & (cutoff - 1 - highest)) >> 31;
    return offsets[2 * visited + clock] + now * SIGNS[1 - ((cutoff - 1 - infected) >> 31)];
  }

  public Spells of(int agent, boolean ill, int infected, Spells now) {
    long word = cutoffs.of(agent);
    double treated = now.treated - runPast(Cutoffs.treatment(word), infected, 0, now.treated);
    return new Spells(
        total(entry(agent)) + (ill ? now.ill : 0),
        total(entry(agent) + 1) + (ill ? treated : 0),
        total(entry(agent) + 2)
            + (ill ? 0 : runPast(Cutoffs.prevention(word), infected, 1, now.guarded)));
  }
}
