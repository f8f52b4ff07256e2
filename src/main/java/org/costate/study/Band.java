package org.costate.study;

import org.costate.model.Controls;
import org.costate.model.Snapshot;
import org.costate.simulation.Census;

/** What the replications show at one sample time. */
public final class Band {
  private final int size;
  private final CountSample infected;
  private final Tally prevalence = new Tally();
  private final Tally treatment = new Tally();
  private final Tally prevention = new Tally();
  private final Tally susceptible = new Tally();
  private final Tally contacts = new Tally();
  private long extinct;

  Band(int replications, int size) {
    this.size = size;
    infected = new CountSample(replications, size);
  }

  void add(Census census) {
    infected.add(census.infected());
    prevalence.add((double) census.infected() / size);
    treatment.add(census.controls().treatment());
    prevention.add(census.controls().prevention());
    susceptible.add((double) census.susceptible() / size);
    contacts.add(census.contacts());
    extinct += census.infected() == 0 ? 1 : 0;
  }

  public double mean() {
    return prevalence.mean();
  }

  public double standardError() {
    return prevalence.standardError();
  }

  Estimate estimate() {
    return prevalence.estimate();
  }

  public double quantile(double level) {
    return infected.quantile(level) / size;
  }

  /** A choice is averaged over the replications in which there is someone to make it. */
  public Snapshot means() {
    return new Snapshot(
        mean(),
        susceptible.mean(),
        new Controls(treatment.mean(), prevention.mean()),
        contacts.mean());
  }

  public double extinctShare() {
    return (double) extinct / (double) prevalence.count();
  }
}
