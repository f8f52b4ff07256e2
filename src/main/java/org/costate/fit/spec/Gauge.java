package org.costate.fit.spec;

import java.util.function.DoubleFunction;
import org.apache.commons.rng.UniformRandomProvider;
import org.costate.formula.Program;
import org.costate.input.keys.Numbers;

/** Evaluates one measurement at a trial value. For one thread only. */
public final class Gauge {
  private final Noise noise;
  private final Program.Evaluator evaluator;
  private final int quantities;
  private final double[] in;
  private final DoubleFunction<double[]> inputs;
  private double mean;
  private double spread;

  // Particles share the costly constant of the density, unless their spreads differ.
  private double constant;
  private double constantsValue = Double.NaN;
  private double constantsSpread;

  /** {@code inputs} gives the program's input by time, with the names filled in. */
  Gauge(Measurement measurement, DoubleFunction<double[]> inputs) {
    noise = measurement.noise();
    evaluator = measurement.program().evaluator();
    quantities = measurement.quantities().size();
    this.inputs = inputs;
    in = inputs.apply(0).clone();
  }

  public void set(int quantity, double value) {
    in[quantity] = value;
  }

  /** Works out the mean and the spread, once the quantities are set. */
  public Gauge at(double time) {
    System.arraycopy(inputs.apply(time), quantities, in, quantities, in.length - quantities);
    in[quantities] = time;
    double[] out = evaluator.at(in);
    mean = out[0];
    spread = out[1];
    return this;
  }

  public double mean() {
    return mean;
  }

  public double variance() {
    return noise.variance(mean, spread);
  }

  public double draw(UniformRandomProvider random) {
    return noise.draw(mean, spread, random);
  }

  /** Minus infinity where the observation is impossible. */
  public double logDensity(double observed) {
    if (observed != constantsValue || spread != constantsSpread) {
      constant = noise.constant(observed, spread);
      constantsValue = observed;
      constantsSpread = spread;
    }
    double density = constant + noise.kernel(observed, mean, spread);
    return density < Double.POSITIVE_INFINITY ? density : Double.NEGATIVE_INFINITY;
  }

  /** What the model gives, for a message. */
  public String describe() {
    boolean hasSpread = noise == Noise.NORMAL || noise == Noise.NEGATIVE_BINOMIAL;
    return hasSpread && !(spread > 0)
        ? "its " + (noise == Noise.NORMAL ? "sd" : "dispersion") + " is not above 0"
        : Double.isFinite(mean)
            ? "the model gives " + Numbers.rounded(mean, 4)
            : "its formula gives no finite number";
  }
}
