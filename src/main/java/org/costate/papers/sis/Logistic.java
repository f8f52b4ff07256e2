package org.costate.papers.sis;

import java.util.function.DoubleUnaryOperator;
import org.costate.numerics.ConvergenceException;
import org.costate.numerics.Discounting;
import org.costate.papers.contagion.Controls;
import org.hipparchus.analysis.integration.gauss.GaussIntegrator;
import org.hipparchus.analysis.integration.gauss.GaussIntegratorFactory;
import org.hipparchus.util.FastMath;

/**
 * The mean field under constant controls, dI/dt = I[b(1 − I) − g], in closed form.
 *
 * @param exposure b
 * @param recovery g
 */
record Logistic(double exposure, double recovery) {
  /** Prevalence stays where it is. */
  static final Logistic STILL = new Logistic(0, 0);

  private static final GaussIntegrator GAUSS = new GaussIntegratorFactory().legendre(10, 0, 1);
  private static final double NEGLIGIBLE = 1e-13;
  private static final int MAX_PANELS = 100_000;

  static Logistic of(Sis sis, Controls controls) {
    return new Logistic(sis.exposure(controls), sis.recovery(controls));
  }

  boolean isStill() {
    return exposure == 0 && recovery == 0;
  }

  /** The relative rate of change of prevalence. */
  double growth(double prevalence) {
    // The same number; each form avoids cancellation at its own end.
    return prevalence < 0.5
        ? netRate() - exposure * prevalence
        : exposure * (1 - prevalence) - recovery;
  }

  private double netRate() {
    return exposure - recovery;
  }

  /** The stable rest point: max(0, 1 − g/b). */
  double restPoint() {
    return exposure > recovery ? netRate() / exposure : 0;
  }

  /** Where prevalence tends from {@code start}. */
  double limit(double start) {
    return isStill() || start == 0 ? start : restPoint();
  }

  double after(double start, double time) {
    double rate = netRate();
    if (start == 0 || time == Double.POSITIVE_INFINITY) {
      return limit(start);
    }
    double decay = Math.exp(-Math.abs(rate) * time);
    double crowding = exposure * start * Discounting.annuity(Math.abs(rate), time);
    return Math.min(1, rate > 0 ? start / (decay + crowding) : start * decay / (1 + crowding));
  }

  /** How long the move takes; infinite if prevalence never gets there. */
  double timeBetween(double start, double end) {
    if (start == end) {
      return 0;
    }
    double scaled = (end - start) / (start * growth(end));
    if (!(scaled > 0 && growth(start) / growth(end) > 0) || end == 0 || start == 0) {
      return Double.POSITIVE_INFINITY;
    }
    double rate = netRate();
    if (rate == 0 || Double.isInfinite(scaled)) {
      return scaled;
    }
    return Math.abs(rate * scaled) < 0.5
        ? FastMath.log1p(rate * scaled) / rate
        : Math.log(end / start * (growth(start) / growth(end))) / rate;
  }

  /** The integral of prevalence over time. */
  double timeIll(double start, double time) {
    if (netRate() * time > 30) {
      return (netRate() * time + Math.log(start / after(start, time))) / exposure;
    }
    double unchecked = start * Discounting.annuity(-netRate(), time);
    return exposure == 0 ? unchecked : FastMath.log1p(exposure * unchecked) / exposure;
  }

  /** A rate of discount that depends on prevalence: base + slope·I, with slope ≥ 0. */
  record Discount(double base, double slope) {
    double at(double prevalence) {
      return base + slope * prevalence;
    }
  }

  /**
   * The present value of {@code flow}, a smooth function of prevalence, for {@code duration} (which
   * may be infinite), plus that of {@code terminal} at its end.
   *
   * <p>Gauss-Legendre panels are sized by the local rates, so that rates many decades apart cost
   * only a logarithmic number of panels.
   */
  double presentValue(
      double start, double duration, Discount discount, DoubleUnaryOperator flow, double terminal) {
    double end = after(start, duration);
    double limit = limit(start);
    double flowAtEnd = flow.applyAsDouble(end);
    double prevalence = start;
    double left = duration;
    double weight = 1;
    double sum = 0;
    for (int panel = 0; panel < MAX_PANELS; panel++) {
      double now = flow.applyAsDouble(prevalence);
      double slowest = Math.min(discount.at(prevalence), discount.at(end));
      double atMost = Math.max(Math.abs(now), Math.abs(flowAtEnd)) / slowest + Math.abs(terminal);
      if (slowest > 0 && weight * atMost <= NEGLIGIBLE * Math.abs(sum)) {
        return sum;
      }
      double distance = Math.abs(prevalence - limit);
      if (left == 0
          || distance <= NEGLIGIBLE * limit
          || (discount.slope() * distance <= NEGLIGIBLE * discount.at(limit)
              && Math.abs(now - flowAtEnd) <= NEGLIGIBLE * Math.abs(now)
              && left == Double.POSITIVE_INFINITY)) {
        double rate = discount.at(prevalence);
        double last = terminal == 0 ? 0 : terminal * Math.exp(-rate * left);
        return sum + weight * (now * Discounting.annuity(rate, left) + last);
      }
      double width = Math.min(left, panelWidth(prevalence, discount));
      sum += weight * panel(prevalence, width, discount, flow);
      weight *= Math.exp(-discount.base() * width - discount.slope() * timeIll(prevalence, width));
      prevalence = after(prevalence, width);
      left -= width;
    }
    throw new ConvergenceException("A present value did not converge under " + this + ".");
  }

  /** Keeps the logistic's poles and the discount's decay within what ten points resolve. */
  private double panelWidth(double prevalence, Discount discount) {
    double pole = Math.abs(netRate()) / 2.5 + Math.max(0, -growth(prevalence)) / 1.5;
    double decay = Math.abs(discount.at(prevalence)) / 7;
    double stiffening = Math.sqrt(discount.slope() * prevalence * Math.abs(growth(prevalence)));
    return 1 / (pole + decay + stiffening / 2);
  }

  private double panel(double start, double width, Discount discount, DoubleUnaryOperator flow) {
    // Costates discount by a whole multiple of the exposure, which needs no logarithm.
    int power = discount.slope() == 0 ? 0 : discount.slope() == exposure ? 1 : 2;
    boolean whole = power < 2 || discount.slope() == 2 * exposure;
    double sum = 0;
    for (int i = 0; i < GAUSS.getNumberOfPoints(); i++) {
      double time = width * GAUSS.getPoint(i);
      double unchecked = Discounting.annuity(-netRate(), time);
      double uncrowded = 1 / (1 + exposure * start * unchecked);
      double weight =
          whole
              ? Math.exp(-discount.base() * time)
                  * (power == 0 ? 1 : power == 1 ? uncrowded : uncrowded * uncrowded)
              : Math.exp(-discount.base() * time - discount.slope() * timeIll(start, time));
      double prevalence = start * (1 + netRate() * unchecked) * uncrowded;
      sum += GAUSS.getWeight(i) * weight * flow.applyAsDouble(prevalence);
    }
    return sum * width;
  }
}
