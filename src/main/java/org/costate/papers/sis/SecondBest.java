package org.costate.papers.sis;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.costate.core.model.Expectations;
import org.costate.core.model.Transfers;
import org.costate.numerics.Maximum;
import org.costate.papers.contagion.Action;
import org.costate.papers.contagion.Prices;
import org.costate.runtime.Progress;

/**
 * The best constant subsidies, each between nothing and the instrument's whole cost.
 *
 * <p>Welfare jumps where a subsidy moves a tipping point across the initial prevalence, and the
 * useful prices can lie in a very narrow range. So the search is nested, over the prices that
 * agents are left to pay, and its grids include the prices that put a threshold at each of many
 * prevalences.
 */
public final class SecondBest {
  private static final int EVEN_STEPS = 24;
  private static final int MAP_STEPS = 60;
  private static final double NUDGE = 1e-4;
  private static final double PROHIBITIVE = 1e100;
  private static final int DIGITS = 8;

  /** A pair of subsidies and the welfare that they lead to. */
  public record Point(Transfers subsidy, double welfare, double longRunPrevalence) {}

  private final Sis sis;
  private final Expectations expectations;
  private final double initialPrevalence;

  public SecondBest(Sis sis, Expectations expectations, double initialPrevalence) {
    this.sis = sis;
    this.expectations = expectations;
    this.initialPrevalence = initialPrevalence;
  }

  Point at(Transfers subsidy) {
    MeanFieldPath path = path(subsidy);
    return new Point(subsidy, path.welfare(), path.longRunPrevalence());
  }

  public MeanFieldPath path(Transfers subsidy) {
    FeedbackPolicy policy = Behavior.facing(sis, expectations, subsidy).policy();
    return MeanFieldPath.follow(sis, policy, initialPrevalence);
  }

  /** Of equally good subsidies, the smallest. */
  public Point best() {
    // Refining the peaks takes about as many trials as the scan.
    try (Progress progress =
        Progress.of("Searching for the second best", 0, 2 * preventionPrices().count())) {
      double prevention =
          Maximum.over(
                  price -> {
                    progress.advance();
                    return bestTreatmentPrice(price).value();
                  },
                  preventionPrices())
              .argument();
      return at(subsidyLeaving(bestTreatmentPrice(prevention).argument(), prevention));
    }
  }

  private Maximum bestTreatmentPrice(double prevention) {
    return Maximum.over(
        treatment -> path(subsidyLeaving(treatment, prevention)).welfare(),
        treatmentPrices(prevention));
  }

  private Transfers subsidyLeaving(double treatment, double prevention) {
    return new Transfers(
        printable(sis.treatment().cost(), treatment),
        printable(sis.prevention().cost(), prevention),
        0);
  }

  /**
   * The subsidy that leaves this price to eight digits. Only such subsidies are tried, so the
   * digits that are printed give the welfare that is promised, even beside a tie.
   */
  private static double printable(double cost, double price) {
    if (price == 0) {
      return cost;
    }
    double scale = Math.pow(10, Math.min(12, DIGITS - 1 - Math.floor(Math.log10(price))));
    return Math.min(cost, Math.rint((cost - price) * scale) / scale);
  }

  private DoubleStream preventionPrices() {
    double cost = sis.prevention().cost();
    if (!sis.canProtect()) {
      return DoubleStream.of(cost);
    }
    // What an unprotected agent would pay, with treatment free and at its full cost.
    DoubleStream marginal =
        Stream.of(0.0, sis.treatment().cost())
            .map(price -> new StaticRule(sis, new Prices(sis.healthPremium(), price, PROHIBITIVE)))
            .flatMapToDouble(rule -> thresholds().map(i -> rule.decide(i).preventionBenefit()));
    return withEvenSteps(cost, marginal);
  }

  private DoubleStream treatmentPrices(double prevention) {
    double cost = sis.treatment().cost();
    if (!sis.canTreat()) {
      return DoubleStream.of(cost);
    }
    var untreated = new StaticRule(sis, new Prices(sis.healthPremium(), PROHIBITIVE, prevention));
    return withEvenSteps(cost, thresholds().map(i -> untreated.decide(i).treatmentBenefit()));
  }

  /** Prevalences that are worth placing a threshold at. */
  private DoubleStream thresholds() {
    DoubleStream decades =
        IntStream.rangeClosed(1, 40).mapToDouble(i -> Math.pow(10, -i * i / 200.0));
    DoubleStream start = DoubleStream.of(1 - NUDGE, 1 + NUDGE).map(by -> by * initialPrevalence);
    DoubleStream rests =
        Arrays.stream(Action.values())
            .mapToDouble(action -> Logistic.of(sis, action.controls()).restPoint());
    return Stream.of(decades, start, rests, DoubleStream.of(1))
        .flatMapToDouble(points -> points)
        .filter(i -> i > 0);
  }

  private static DoubleStream withEvenSteps(double cost, DoubleStream prices) {
    return DoubleStream.concat(evenSteps(cost, EVEN_STEPS), prices.filter(p -> p > 0 && p < cost));
  }

  private static DoubleStream evenSteps(double cost, int steps) {
    return IntStream.rangeClosed(0, steps).mapToDouble(i -> cost * ((double) i / steps)).distinct();
  }

  /** Whether slightly different subsidies lose a large part of the gain. */
  public boolean isOnEdge(Point point) {
    double gain = point.welfare() - path(Transfers.NONE).welfare();
    Prices left = sis.costs().after(point.subsidy());
    for (double factor : new double[] {1 - NUDGE, 1 + NUDGE}) {
      for (Transfers nearby :
          List.of(
              subsidyLeaving(left.treatment() * factor, left.prevention()),
              subsidyLeaving(left.treatment(), left.prevention() * factor))) {
        if (gain > 0 && point.welfare() - path(nearby).welfare() > gain / 20) {
          return true;
        }
      }
    }
    return false;
  }

  /** An even grid over all subsidies, to show where they help and where they harm. */
  public List<Point> map() {
    double treatment = sis.canTreat() ? sis.treatment().cost() : 0;
    double prevention = sis.canProtect() ? sis.prevention().cost() : 0;
    int steps = treatment > 0 && prevention > 0 ? MAP_STEPS : 10 * MAP_STEPS;
    return evenSteps(treatment, steps)
        .boxed()
        .flatMap(
            one ->
                evenSteps(prevention, steps)
                    .mapToObj(
                        two ->
                            at(
                                subsidyLeaving(
                                    sis.treatment().cost() - one, sis.prevention().cost() - two))))
        .toList();
  }
}
