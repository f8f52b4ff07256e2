package org.costate.papers.contacts;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.costate.numerics.Maximum;
import org.costate.numerics.Roots;

/**
 * Finds the steady states. The exposure fixes the shares and the contacts in closed form, so they
 * are the roots of one function of it.
 */
public final class RestPoints {
  private static final double LEAST_EXPOSURE = 1e-14;
  private static final double STEP = 1.25;

  private final Contacts economy;
  private final PeriodFlows flows;
  private final RestPoint corner;

  public RestPoints(Contacts economy) {
    this.economy = economy;
    flows = PeriodFlows.of(economy);
    double most = economy.maxContacts();
    if (flows.canBeEndemic()
        && economy.infectionProbability() > 0
        && at(LEAST_EXPOSURE).contacts() < most) {
      double exposure =
          Roots.betweenPositive(
              q -> at(q).contacts() - most, LEAST_EXPOSURE, 2 * most * economy.hazard(1));
      corner = new RestPoint(economy, true, most, exposure, at(exposure).shares());
    } else {
      corner = new RestPoint(economy, true, most, 0, new Shares(0, 0));
    }
  }

  /** New cases from one case among susceptible agents who all have x̄ contacts. */
  public double reproductionNumber() {
    return flows.survive()
        * economy.infectionProbability()
        * economy.maxContacts()
        / (1 - flows.stayIll());
  }

  /** Everyone has x̄ contacts; free of disease if that cannot keep it going. */
  public RestPoint corner() {
    return corner;
  }

  /** The shares and contacts at which an exposure lasts, whether or not agents would choose it. */
  public RestPoint at(double exposure) {
    Shares shares = flows.rest(-Math.expm1(-exposure));
    return new RestPoint(
        economy, false, exposure / economy.hazard(shares.infected()), exposure, shares);
  }

  /**
   * The health premium at which {@code exposure} is a steady state; the condition is linear in it.
   */
  public double premiumFor(double exposure) {
    RestPoint point = at(exposure);
    DoubleUnaryOperator ratio =
        premium ->
            new RestPoint(
                    economy.with(economy.infectionProbability(), premium),
                    false,
                    point.contacts(),
                    exposure,
                    point.shares())
                .costRatio();
    return (1 - ratio.applyAsDouble(0)) / (ratio.applyAsDouble(1) - ratio.applyAsDouble(0));
  }

  /**
   * The prevalence and the contacts at which agents would choose this exposure for ever, if that
   * prevalence lasted. The condition is linear in ln x. They are not numbers where that would take
   * more than the most contacts or the whole population.
   */
  public double[] chosenAt(double exposure) {
    DoubleUnaryOperator ratio =
        contacts -> new RestPoint(economy, false, contacts, exposure, corner.shares()).costRatio();
    double contacts =
        Math.exp(
            (1 - ratio.applyAsDouble(1)) / (ratio.applyAsDouble(Math.E) - ratio.applyAsDouble(1)));
    double prevalence = -Math.expm1(-exposure / contacts) / economy.infectionProbability();
    return contacts <= economy.maxContacts() && prevalence <= 1
        ? new double[] {prevalence, contacts}
        : new double[] {Double.NaN, Double.NaN};
  }

  /** By rising contacts. */
  public List<RestPoint> interior() {
    DoubleUnaryOperator excess = exposure -> at(exposure).costRatio() - 1;
    // The cost ratio is below βD·q, and D below h/(1 − β).
    double least =
        Math.max(
            LEAST_EXPOSURE, 0.5 * (1 - economy.discountFactor()) / (economy.healthPremium() + 1));
    double most = Math.min(corner.exposure(), 700);
    if (most <= least) {
      return List.of();
    }
    double[] grid =
        DoubleStream.concat(
                DoubleStream.iterate(least, q -> q < most, q -> q * STEP), DoubleStream.of(most))
            .toArray();
    double[] values = Arrays.stream(grid).map(excess).toArray();
    DoubleStream.Builder points = DoubleStream.builder();
    for (int i = 0; i < grid.length; i++) {
      points.add(grid[i]);
      int before = Math.max(0, i - 1);
      int after = Math.min(grid.length - 1, i + 1);
      // Two roots that are about to merge lie on both sides of a peak between grid points.
      if (values[i] < 0
          && values[i] > -0.5
          && values[i] >= values[before]
          && values[i] >= values[after]) {
        points.add(Maximum.near(excess, grid[before], grid[i], grid[after]).argument());
      }
    }
    double[] sorted = points.build().sorted().toArray();
    double[] signs = Arrays.stream(sorted).map(excess).toArray();
    return IntStream.range(1, sorted.length)
        .filter(i -> (signs[i - 1] > 0) != (signs[i] > 0))
        .mapToObj(i -> at(Roots.between(excess, sorted[i - 1], sorted[i])))
        .toList();
  }
}
