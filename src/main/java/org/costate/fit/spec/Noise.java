package org.costate.fit.spec;

import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.AhrensDieterMarsagliaTsangGammaSampler;
import org.apache.commons.rng.sampling.distribution.PoissonSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.hipparchus.special.Beta;
import org.hipparchus.special.Gamma;

/** How an observation scatters around what the model gives. Each density keeps its constants. */
public enum Noise {
  POISSON,
  /** With variance m + m²/k, for the dispersion k. */
  NEGATIVE_BINOMIAL,
  NORMAL,
  EXACT;

  /** Beyond this dispersion, differences of log-gammas lose more digits than the limit does. */
  private static final double LIKE_POISSON = 1e9;

  public boolean counts() {
    return this == POISSON || this == NEGATIVE_BINOMIAL;
  }

  /**
   * The part of the log-density that does not depend on the mean. {@code spread} is the dispersion
   * or the standard deviation.
   */
  public double constant(double observed, double spread) {
    if (this == NORMAL) {
      return -Math.log(spread) - 0.5 * Math.log(2 * Math.PI);
    }
    if (this == EXACT) {
      return 0;
    }
    return this == POISSON || spread > LIKE_POISSON
        ? -Gamma.logGamma(observed + 1)
        : observed == 0 || !(spread > 0) ? 0 : -Beta.logBeta(observed, spread) - Math.log(observed);
  }

  /**
   * The rest of it. It is minus infinity, or not a number, where the mean or the spread is
   * impossible.
   */
  public double kernel(double observed, double mean, double spread) {
    if (this == NORMAL) {
      return -0.5 * (observed - mean) * (observed - mean) / (spread * spread);
    }
    if (this == EXACT) {
      return Math.abs(observed - mean) <= 1e-9 * (1 + Math.abs(observed))
          ? 0
          : Double.NEGATIVE_INFINITY;
    }
    if (mean < 0 || (this == NEGATIVE_BINOMIAL && !(spread > 0))) {
      return Double.NEGATIVE_INFINITY;
    }
    if (this == POISSON || spread > LIKE_POISSON) {
      return (observed == 0 ? 0 : observed * Math.log(mean)) - mean;
    }
    return (observed == 0 ? 0 : observed * Math.log(mean / (mean + spread)))
        - spread * Math.log1p(mean / spread);
  }

  public double variance(double mean, double spread) {
    return switch (this) {
      case POISSON -> mean;
      case NEGATIVE_BINOMIAL -> mean + mean * mean / spread;
      case NORMAL -> spread * spread;
      case EXACT -> 0;
    };
  }

  public double draw(double mean, double spread, UniformRandomProvider random) {
    if (!counts()) {
      return this == EXACT
          ? mean
          : mean + spread * ZigguratSampler.NormalizedGaussian.of(random).sample();
    }
    double rate =
        this == POISSON || spread > LIKE_POISSON || !(mean > 0 && spread > 0)
            ? mean
            : mean / spread * AhrensDieterMarsagliaTsangGammaSampler.of(random, spread, 1).sample();
    // The library's sampler returns an int, and a Poisson count of that size is normal.
    return !(rate > 0)
        ? 0
        : rate < 1e9
            ? PoissonSampler.of(random, rate).sample()
            : Math.rint(NORMAL.draw(rate, Math.sqrt(rate), random));
  }
}
