package org.costate.benchmark;

import org.apache.commons.rng.core.source64.XoRoShiRo128PlusPlus;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;

/** The yardstick: a bare Gillespie loop over one count, with the engine's generator and sampler. */
final class Floor {
  private Floor() {}

  /** Returns the time reached, so that no part of the loop can be dropped. */
  static double run(int size, int events) {
    XoRoShiRo128PlusPlus random = new XoRoShiRo128PlusPlus(1, 0x9E3779B97F4A7C15L);
    ZigguratSampler.Exponential waits = ZigguratSampler.Exponential.of(random);
    double transmission = 2.0 / size;
    // A double: converting an int at each event is 60% slower in some runs, by the luck of
    // registers.
    double infected = size / 2.0;
    double time = 0;
    for (int event = 0; event < events; event++) {
      double infections = transmission * infected * (size - infected);
      double rate = infections + infected;
      time += waits.sample() / rate;
      infected += Math.copySign(1.0, infections - random.nextDouble() * rate);
    }
    return time;
  }
}
