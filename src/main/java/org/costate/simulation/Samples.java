package org.costate.simulation;

import org.costate.model.Controls;

/** The census at each sample time, held compactly. */
public final class Samples {
  private final int[] susceptible;
  private final int[] infected;
  private final double[] treatment;
  private final double[] prevention;
  private final double[] contacts;
  private int size;

  Samples(int capacity) {
    susceptible = new int[capacity];
    infected = new int[capacity];
    treatment = new double[capacity];
    prevention = new double[capacity];
    contacts = new double[capacity];
  }

  /** One sample, of the counts alone. */
  public static Samples of(int susceptible, int infected) {
    Samples one = new Samples(1);
    one.add(new Census(susceptible, infected, new Controls(Double.NaN, Double.NaN), Double.NaN));
    return one;
  }

  void add(Census census) {
    susceptible[size] = census.susceptible();
    infected[size] = census.infected();
    treatment[size] = census.controls().treatment();
    prevention[size] = census.controls().prevention();
    contacts[size] = census.contacts();
    size++;
  }

  public boolean isComplete() {
    return size == infected.length;
  }

  public int size() {
    return size;
  }

  public Census at(int sample) {
    return new Census(
        susceptible[sample],
        infected[sample],
        new Controls(treatment[sample], prevention[sample]),
        contacts[sample]);
  }
}
