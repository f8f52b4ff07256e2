package org.costate.papers.ledger;

/**
 * A run of transitions in the exact engine. Where rates depend on counts alone, the order of events
 * never waits for an agent's record: the counts go first, and the records follow in a loop whose
 * cache misses overlap.
 *
 * <p>Transition i leads from state i to state i + 1.
 */
public final class Batch {
  /** The longest span, in units of 1/ρ, over which {@link #annuity} is exact to rounding. */
  public static final double SPAN = 1.0 / 64;

  public static final int LARGEST = 512;

  public final int capacity;
  public int size;

  /** Of each transition. */
  public final double[] time;

  public final int[] agent;

  /**
   * Of each transition, once {@link #discount} has been called: the discounted time since the
   * first.
   */
  public final double[] elapsed;

  /** Of each state. */
  public final int[] infected;

  /** Of each state, filled in only for ledgers: the action's ordinal and the transfers received. */
  public final int[] action;

  /** Whether any transfer is paid; if not, the two arrays below are not filled in. */
  public boolean paying;

  public final double[] toInfected;
  public final double[] toSusceptible;

  public Batch(int capacity) {
    this.capacity = capacity;
    time = new double[capacity];
    agent = new int[capacity];
    elapsed = new double[capacity];
    infected = new int[capacity + 1];
    action = new int[capacity + 1];
    toInfected = new double[capacity + 1];
    toSusceptible = new double[capacity + 1];
  }

  /** A loop of its own, which the compiler turns into vector instructions. */
  public void discount(double rate) {
    double first = time[0];
    for (int event = 0; event < size; event++) {
      elapsed[event] = annuity(rate, time[event] - first);
    }
  }

  /** The most infected so far. Most batches start too far below that to be worth a look. */
  public int peakAfter(int earlier) {
    int peak = earlier;
    if (infected[0] + size > earlier) {
      for (int state = 1; state <= size; state++) {
        peak = Math.max(peak, infected[state]);
      }
    }
    return peak;
  }

  public static int capacityFor(int agents) {
    return Math.min(LARGEST, 16 + agents / 8);
  }

  /** (1 − e^(−rate·t))/rate by its series, so that discounting costs no exponential per event. */
  public static double annuity(double rate, double duration) {
    double x = rate * duration;
    double tail = 1.0 / 24 - x * (1.0 / 120 - x * (1.0 / 720));
    return duration * (1 - x * (0.5 - x * (1.0 / 6 - x * tail)));
  }
}
