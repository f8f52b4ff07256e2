package org.costate.papers.engine;

import java.util.Arrays;
import org.apache.commons.rng.core.source64.XoRoShiRo128PlusPlus;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.costate.core.simulation.Census;
import org.costate.papers.contagion.Action;
import org.costate.papers.ledger.Batch;
import org.costate.papers.sir.Sir;
import org.costate.papers.sir.SwitchingCurve;

/** Gillespie's direct method for the SIR counts. */
final class SirChain extends CountChain {
  private static final long ONE = Double.doubleToLongBits(1);

  private final Sir sir;
  private final int size;
  private final int[] mostTreated;
  private final int rowMask;
  private final XoRoShiRo128PlusPlus random;
  private final ZigguratSampler.Exponential waits;

  // Untreated and treated; costs and outlays are per head, for each one infected.
  private final double[] recovery;
  private final double[] cost;
  private final double[] subsidy;

  private int susceptible;

  SirChain(
      Sir sir,
      double subsidy,
      int[] mostTreated,
      int size,
      Census start,
      double time,
      double wait,
      XoRoShiRo128PlusPlus random) {
    this.sir = sir;
    this.mostTreated = mostTreated;
    rowMask = mostTreated.length == 1 ? 0 : -1;
    this.size = size;
    this.random = random;
    waits = ZigguratSampler.Exponential.of(random);
    recovery = new double[] {sir.recovery(false), sir.recovery(true)};
    cost =
        new double[] {
          sir.healthPremium() / size, (sir.healthPremium() + sir.treatment().cost()) / size
        };
    this.subsidy = new double[] {0, subsidy / size};
    susceptible = start.susceptible();
    infected = start.infected();
    nextTime = time + wait / rate();
  }

  @Override
  double rate() {
    return infected
        * (sir.transmissionRate() / size * susceptible + recovery[treats(susceptible, infected)]);
  }

  /** By the number susceptible, the most infected who are treated; one entry if it never varies. */
  static int[] mostTreated(SwitchingCurve curve, int agents) {
    int[] most = new int[curve.isConstant() ? 1 : agents + 1];
    double size = agents;
    Arrays.setAll(most, left -> (int) Math.min(size, Math.ceil(curve.at(left / size) * size) - 1));
    return most;
  }

  /** 1 or 0. */
  private int treats(int left, int ill) {
    return ill <= mostTreated[left & rowMask] ? 1 : 0;
  }

  @Override
  void play(Batch batch, double until, double discount) {
    double discountRate = sir.discountRate();
    double transmission = sir.transmissionRate() / size;

    double first = nextTime;
    double time = first;
    int left = susceptible;
    int ill = infected;
    int action = treats(left, ill);
    double recovers = recovery[action];
    // The counts again, as doubles: converting them makes each event wait for the last one's
    // division.
    double healthy = left;
    double cases = ill;
    double elapsed = 0;
    double timeIll = 0;
    double timeNotImmune = 0;
    int played = 0;

    batch.infected[0] = ill;
    // A batch ends where the action changes, which keeps that out of the loop.
    while (played < batch.capacity && time <= until && treats(left, ill) == action) {
      double discounted = Batch.annuity(discountRate, time - first);
      timeIll += cases * (discounted - elapsed);
      timeNotImmune += (healthy + cases) * (discounted - elapsed);
      elapsed = discounted;
      // An infection comes when the susceptible outnumber a random limit. Put so, the next event
      // waits only for a subtraction, and its sign bit stands in for a branch.
      double draw = Double.longBitsToDouble(random.next() >>> 12 | ONE) - 1;
      int falls = ((int) (recovers * draw / ((1 - draw) * transmission)) - left) >>> 31;
      left -= falls;
      ill += 2 * falls - 1;
      double fell = Double.longBitsToDouble(-falls & ONE);
      healthy -= fell;
      cases += 2 * fell - 1;

      batch.time[played++] = time;
      batch.infected[played] = ill;
      time += waits.sample() / (cases * (transmission * healthy + recovery[treats(left, ill)]));
    }
    batch.size = played;

    susceptible = left;
    infected = ill;
    nextTime = time;
    welfare -=
        discount
            * (cost[action] * timeIll + sir.recoveredLoss() * (elapsed - timeNotImmune / size));
    outlay += discount * subsidy[action] * timeIll;
  }

  @Override
  void hold(double discountedDuration) {
    int action = treats(susceptible, infected);
    welfare -=
        discountedDuration
            * (cost[action] * infected
                + sir.recoveredLoss() * (size - susceptible - infected) / size);
    outlay += discountedDuration * subsidy[action] * infected;
  }

  @Override
  void describe(Batch batch) {
    batch.paying = subsidy[1] != 0;
    int left = susceptible;
    for (int state = batch.size; state >= 0; state--) {
      int action = treats(left, batch.infected[state]);
      batch.action[state] = Action.of(action == 1, false).ordinal();
      batch.toInfected[state] = subsidy[action] * size;
      left += state > 0 && batch.infected[state] > batch.infected[state - 1] ? 1 : 0;
    }
  }

  @Override
  Census census() {
    return Counts.withImmunity(
        size, susceptible, infected, treats(susceptible, infected) * infected);
  }
}
