package org.costate.fit.likelihood;

import java.util.Arrays;

/**
 * Numbers the states of a chain in the order in which they are met, and holds a probability for
 * each. It is a hash table with open addressing.
 */
final class StateTable {
  private final int width;
  private double[] cells;
  private double[] chances = new double[64];

  /** The number of a state plus 1, or 0 for none. */
  private int[] slots = new int[128];

  private int size;

  StateTable(int width) {
    this.width = width;
    cells = new double[chances.length * width];
  }

  int size() {
    return size;
  }

  int width() {
    return width;
  }

  /** It may be longer than the table. */
  double[] chances() {
    return chances;
  }

  void read(int number, double[] state) {
    System.arraycopy(cells, number * width, state, 0, width);
  }

  /** Adds to the probability of a state, and returns its number. */
  int add(double[] state, double chance) {
    int slot = slotOf(state, 0);
    int number = slots[slot] - 1;
    if (number < 0) {
      number = size++;
      slots[slot] = size;
      System.arraycopy(state, 0, cells, number * width, width);
    }
    chances[number] += chance;
    if (size == chances.length) {
      grow();
    }
    return number;
  }

  private int slotOf(double[] source, int start) {
    long hash = 0;
    for (int place = 0; place < width; place++) {
      hash = (hash + Double.hashCode(source[start + place])) * 0x9E3779B97F4A7C15L;
    }
    int slot = (int) (hash >>> 33) & (slots.length - 1);
    while (slots[slot] > 0
        && !Arrays.equals(
            cells, (slots[slot] - 1) * width, slots[slot] * width, source, start, start + width)) {
      slot = (slot + 1) & (slots.length - 1);
    }
    return slot;
  }

  private void grow() {
    chances = Arrays.copyOf(chances, 2 * size);
    cells = Arrays.copyOf(cells, 2 * size * width);
    slots = new int[4 * size];
    for (int number = 0; number < size; number++) {
      slots[slotOf(cells, number * width)] = number + 1;
    }
  }
}
