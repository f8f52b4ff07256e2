package org.costate.simulation;

import java.util.Arrays;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.costate.model.Action;
import org.costate.model.sir.Sir;
import org.costate.scenario.Scenario;
import org.costate.theory.sir.SwitchingCurve;

/** Gillespie's direct method for the SIR counts. */
final class SirChain implements CountChain {
  private final Sir sir;
  private final int size;
  private final int[] mostTreated;
  private final int rowMask;
  private final UniformRandomProvider random;
  private final ZigguratSampler.Exponential waits;

  // Untreated and treated; costs and outlays are per head, for each one infected.
  private final double[] recovery;
  private final double[] cost;
  private final double[] subsidy;

  private int susceptible;
  private int infected;
  private double nextTime;
  private double welfare;
  private double outlay;

  SirChain(Sir sir, double subsidy, int[] mostTreated, Scenario.Population start, Streams streams) {
    this.sir = sir;
    this.mostTreated = mostTreated;
    rowMask = mostTreated.length == 1 ? 0 : -1;
    size = start.size();
    random = streams.open(Streams.Purpose.TRANSITIONS);
    waits = ZigguratSampler.Exponential.of(random);
    recovery = new double[] {sir.recovery(false), sir.recovery(true)};
    cost =
        new double[] {
          sir.healthPremium() / size, (sir.healthPremium() + sir.treatment().cost()) / size
        };
    this.subsidy = new double[] {0, subsidy / size};
    susceptible = start.initialSusceptible();
    infected = start.initialInfected();
    nextTime =
        waits.sample()
            / (infected
                * (sir.transmissionRate() / size * susceptible
                    + recovery[treats(susceptible, infected)]));
  }

  /** By the number susceptible, the most infected who are treated; one entry if it never varies. */
  static int[] mostTreated(SwitchingCurve curve, Scenario.Population start) {
    int[] most = new int[curve.isConstant() ? 1 : start.initialSusceptible() + 1];
    double size = start.size();
    Arrays.setAll(most, left -> (int) Math.min(size, Math.ceil(curve.at(left / size) * size) - 1));
    return most;
  }

  /** 1 or 0. */
  private int treats(int left, int ill) {
    return ill <= mostTreated[left & rowMask] ? 1 : 0;
  }

  @Override
  public int batchCapacity() {
    return Batch.capacityFor(size);
  }

  @Override
  public void play(Batch batch, double until, double discount) {
    double discountRate = sir.discountRate();
    double transmission = sir.transmissionRate() / size;
    double lastingLoss = sir.recoveredLoss() / size;
    double first = nextTime;
    double time = first;
    int left = susceptible;
    int ill = infected;
    int action = treats(left, ill);
    double elapsed = 0;
    double costs = 0;
    double outlays = 0;
    int played = 0;
    batch.infected[0] = ill;
    for (; played < batch.capacity && time <= until; played++) {
      double discounted = Batch.annuity(discountRate, time - first);
      costs += (cost[action] * ill + lastingLoss * (size - left - ill)) * (discounted - elapsed);
      outlays += subsidy[action] * ill * (discounted - elapsed);
      elapsed = discounted;
      double spread = transmission * left;
      // The sign bit is 1 for an infection; a branch here would often be mispredicted.
      double draw = (random.nextLong() >>> 11) * 0x1p-53;
      int falls =
          (int) (Double.doubleToRawLongBits(draw * recovery[action] - (1 - draw) * spread) >>> 63);
      left -= falls;
      ill += 2 * falls - 1;
      action = treats(left, ill);
      batch.time[played] = time;
      batch.infected[played + 1] = ill;
      time += waits.sample() / (ill * (transmission * left + recovery[action]));
    }
    batch.size = played;
    susceptible = left;
    infected = ill;
    nextTime = time;
    welfare -= discount * costs;
    outlay += discount * outlays;
  }

  @Override
  public void hold(double discountedDuration) {
    int action = treats(susceptible, infected);
    welfare -=
        discountedDuration
            * (cost[action] * infected
                + sir.recoveredLoss() * (size - susceptible - infected) / size);
    outlay += discountedDuration * subsidy[action] * infected;
  }

  @Override
  public void describe(Batch batch) {
    int left = susceptible;
    for (int state = batch.size; state >= 0; state--) {
      int action = treats(left, batch.infected[state]);
      batch.action[state] = Action.of(action == 1, false).ordinal();
      batch.toInfected[state] = subsidy[action] * size;
      left += state > 0 && batch.infected[state] > batch.infected[state - 1] ? 1 : 0;
    }
  }

  @Override
  public double nextTime() {
    return nextTime;
  }

  @Override
  public int infected() {
    return infected;
  }

  @Override
  public Census census() {
    return Census.of(susceptible, 0, infected, treats(susceptible, infected) * infected);
  }

  @Override
  public double welfare() {
    return welfare;
  }

  @Override
  public double outlay() {
    return outlay;
  }
}
