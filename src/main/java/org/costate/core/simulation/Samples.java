package org.costate.core.simulation;

import java.util.Arrays;
import org.costate.core.model.Structure;

/** The census at each sample time, held in flat arrays. */
public final class Samples {
  private final int states;
  private final int choices;
  private final int[] infected;
  private final int[] counts;
  private final double[] levels;
  private int size;

  Samples(int capacity, int states, int choices) {
    this.states = states;
    this.choices = choices;
    infected = new int[capacity];
    counts = new int[capacity * states];
    levels = new double[capacity * choices];
  }

  /** Of one sample. */
  public static Samples of(Census census) {
    Samples one = new Samples(1, census.counts().length, census.levels().length);
    one.add(census);
    return one;
  }

  /** The memory of one sample. */
  public static int bytes(Structure structure) {
    return 4 + 4 * structure.states().size() + 8 * structure.choices().size();
  }

  void add(Census census) {
    infected[size] = census.infected();
    System.arraycopy(census.counts(), 0, counts, size * states, states);
    System.arraycopy(census.levels(), 0, levels, size * choices, choices);
    size++;
  }

  public boolean isComplete() {
    return size == infected.length;
  }

  public int size() {
    return size;
  }

  public int infected(int sample) {
    return infected[sample];
  }

  public Census at(int sample) {
    return new Census(
        infected[sample],
        Arrays.copyOfRange(counts, sample * states, (sample + 1) * states),
        Arrays.copyOfRange(levels, sample * choices, (sample + 1) * choices));
  }
}
