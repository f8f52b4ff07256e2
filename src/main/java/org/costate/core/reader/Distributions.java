package org.costate.core.reader;

import org.costate.input.Names;
import org.costate.input.keys.Form;
import org.costate.input.keys.Key;
import org.costate.input.keys.KeySet;
import org.costate.input.keys.Numbers;
import org.costate.input.keys.SettingsReader;
import org.costate.input.keys.TextForms;
import org.hipparchus.distribution.RealDistribution;
import org.hipparchus.distribution.continuous.GammaDistribution;
import org.hipparchus.distribution.continuous.LogNormalDistribution;
import org.hipparchus.distribution.continuous.NormalDistribution;
import org.hipparchus.distribution.continuous.UniformRealDistribution;

/** Reads a probability distribution by its family and parameters. */
public final class Distributions {
  /** The kinds of distribution. */
  public enum Family {
    UNIFORM,
    LOGNORMAL,
    GAMMA,
    NORMAL
  }

  public static final Form<Double> SIGNED = new Numbers.Real(-Numbers.LARGEST, Numbers.LARGEST);

  /** A caller can add keys of its own. */
  public final KeySet keys = new KeySet();

  public final Key<Family> family =
      keys.required("distribution", TextForms.Choice.of(Family.class), "the kind of distribution");
  public final Key<Double> min = keys.optional("min", SIGNED, "the lowest value");
  public final Key<Double> max = keys.optional("max", SIGNED, "the highest value");
  private final Key<Double> median = keys.optional("median", Numbers.POSITIVE, "the middle value");
  private final Key<Double> sigma =
      keys.optional("sigma", new Numbers.Real(1e-6, 3), "the standard deviation of the logarithm");
  private final Key<Double> mean = keys.optional("mean", SIGNED, "the mean");
  private final Key<Double> shape =
      keys.optional("shape", new Numbers.Real(0.1, 1e4), "the squared mean over the variance");
  private final Key<Double> sd = keys.optional("sd", Numbers.POSITIVE, "the standard deviation");

  /** It refuses every key that has not been read by then. */
  public RealDistribution read(SettingsReader spread) {
    Family kind = spread.get(family);
    if (!spread.isSound(family)) {
      return new UniformRealDistribution();
    }
    RealDistribution distribution =
        switch (kind) {
          case UNIFORM -> uniform(spread);
          case LOGNORMAL ->
              new LogNormalDistribution(Math.log(spread.get(median)), spread.get(sigma), 1e-300);
          case GAMMA -> gamma(spread);
          case NORMAL -> new NormalDistribution(spread.get(mean), spread.get(sd));
        };
    spread.refuseUnread("a " + Names.of(kind) + " distribution has no such key. Remove it.");
    return distribution;
  }

  private RealDistribution gamma(SettingsReader spread) {
    double average = spread.get(mean);
    if (average <= 0) {
      spread.refuse(mean, "must be above 0 in a gamma distribution.");
    }
    return new GammaDistribution(
        spread.get(shape), (average > 0 ? average : 1) / spread.get(shape), 1e-300);
  }

  private RealDistribution uniform(SettingsReader spread) {
    double from = spread.get(min);
    double to = spread.get(max);
    if (from >= to && spread.isSound(min)) {
      spread.refuse(max, "must be above min, which is " + Numbers.plain(from) + ".");
    }
    return from < to ? new UniformRealDistribution(from, to) : new UniformRealDistribution();
  }
}
