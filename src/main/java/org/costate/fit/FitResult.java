package org.costate.fit;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import org.costate.core.scenario.Scenario;
import org.costate.fit.inference.Posterior;
import org.costate.fit.inference.Profile;
import org.costate.fit.inference.Usage;
import org.costate.fit.spec.FitSpec;
import org.costate.fit.spec.FreeParameter;
import org.costate.statistics.Estimate;

/**
 * All that a fit has found.
 *
 * @param scenario at the estimate
 * @param logLikelihood at the estimate
 * @param best the maximum of the likelihood
 * @param withoutBehavior the same where every choice stays at its default; empty where the model
 *     has none
 * @param profiles by parameter, under maximum likelihood
 * @param particles empty where the likelihood has no error
 * @param agreeing how many starts led to the maximum
 */
public record FitResult(
    FitSpec spec,
    Scenario scenario,
    List<Estimated> estimates,
    Estimate logLikelihood,
    Maximized best,
    Optional<Maximized> withoutBehavior,
    List<Profile> profiles,
    Optional<Posterior> posterior,
    OptionalInt particles,
    int agreeing,
    Usage usage,
    List<String> warnings) {

  public List<Fitted> fitted() {
    return best.fitted;
  }

  /**
   * One parameter's estimate, with its 95% interval. An end is infinite where the data give none.
   */
  public record Estimated(FreeParameter parameter, double value, double lower, double upper) {}

  /**
   * A maximum of the likelihood.
   *
   * @param values by parameter; not a number for one that has no effect
   * @param fitted there, or over the posterior's draws where there are some
   */
  public record Maximized(double[] values, Estimate logLikelihood, List<Fitted> fitted) {
    long parameters() {
      return Arrays.stream(values).filter(Double::isFinite).count();
    }

    /** Akaike's information criterion. */
    public double aic() {
      return 2.0 * (double) parameters() - 2 * logLikelihood.mean();
    }
  }
}
