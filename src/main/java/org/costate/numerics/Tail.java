package org.costate.numerics;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Decides when a path has been followed for long enough, and sums up the rest of time. It watches
 * windows that double in length, until the path is at rest, has faded, or repeats a cycle, and the
 * discounted remainder is known. Means over a cycle have Hann's weights, under which an unfinished
 * swing at either end of the window hardly counts.
 */
public final class Tail {
  /** The relative error in welfare that the remainder may add. */
  private static final double TOLERANCE = 1e-5;

  private static final double AT_REST = 1e-8;
  private static final double FADED = 1e-13;

  /** Over this many of the fastest time scales, any drift above rounding would show. */
  private static final double PROOF_OF_REST = 1e6;

  private static final int FEWEST_CYCLES = 8;
  private static final double[] SIMPSON = {0.125, 0.375, 0.375, 0.125};

  /**
   * A path at one moment: the level whose long run is wanted, the flow of payoffs, and their
   * discounted sum.
   */
  public record Sample(double time, double level, double payoff, double welfare) {}

  /**
   * Where a path ends.
   *
   * @param longRun unmeasured if the level had not settled
   * @param error an estimate of that in welfare; infinite if nothing is known
   */
  public record Ending(Oscillation longRun, double welfare, double error) {}

  private final double discountRate;
  private final double timeScale;
  private Window window;
  private Ending ending = new Ending(Oscillation.UNMEASURED, Double.NaN, Double.POSITIVE_INFINITY);
  private boolean settled;

  /** Watches from {@code start} on, when nothing is left to change the rules. */
  public Tail(double start, double firstWindow, double discountRate, double fastestRate) {
    this.discountRate = discountRate;
    timeScale = 1 / fastestRate;
    window = new Window(start, firstWindow, Double.NaN);
  }

  /** A step must end here. */
  public double nextStop() {
    return window.start + window.length;
  }

  public boolean isSettled() {
    return settled;
  }

  /** As of the last whole window. */
  public Ending ending() {
    return ending;
  }

  /** Takes the four evenly spaced samples of a step; the last step of a window ends at its stop. */
  public void add(List<Sample> step) {
    Sample last = step.get(SIMPSON.length - 1);
    for (int index = 0; index < SIMPSON.length; index++) {
      window.add(step.get(index), SIMPSON[index] * (last.time - step.get(0).time));
    }
    if (last.time >= nextStop()) {
      if (window.rises >= FEWEST_CYCLES) {
        judgeCycle();
      } else {
        judgeRest(last);
      }
      window =
          new Window(
              last.time, 2 * window.length, (window.levels.getMin() + window.levels.getMax()) / 2);
    }
  }

  private void judgeRest(Sample last) {
    double remainder = Math.exp(-discountRate * last.time) / discountRate;
    double welfare = last.welfare + remainder * last.payoff;
    double highest = window.levels.getMax();
    double drift = window.payoffs.getMax() - window.payoffs.getMin();
    boolean resting =
        window.length >= PROOF_OF_REST * timeScale
            && highest - window.levels.getMin() <= AT_REST * highest
            && drift <= AT_REST * Math.abs(last.payoff);
    boolean faded =
        highest < FADED && last.level == window.levels.getMin() && last.level <= 0.75 * highest;
    // A path that is still on its way could go anywhere, unless it is too late to matter.
    double error =
        resting || faded
            ? remainder * drift
            : discountRate * last.time > 60 ? 0 : Double.POSITIVE_INFINITY;
    double level = faded ? 0 : last.level;
    settled = resting || (faded && error <= TOLERANCE * Math.abs(welfare));
    ending =
        new Ending(
            resting || faded ? Oscillation.steady(level) : Oscillation.UNMEASURED, welfare, error);
  }

  private void judgeCycle() {
    double welfare =
        (window.welfare + window.discount * window.payoff / window.weight / discountRate)
            / window.weight;
    // The change since the last window is taken to go on for as long as the future counts.
    double error =
        Math.abs(welfare - ending.welfare) * Math.max(1, 1 / (discountRate * window.length));
    Oscillation cycle =
        Oscillation.between(
            window.level / window.weight,
            window.levels.getMin(),
            window.levels.getMax(),
            (window.lastRise - window.firstRise) / (window.rises - 1));
    Oscillation before = ending.longRun;
    settled =
        error <= TOLERANCE * Math.abs(welfare)
            && Math.abs(cycle.mean() - before.mean()) <= 1e-4 * cycle.mean()
            && Math.abs(cycle.amplitude() - before.amplitude())
                <= 2e-3 * cycle.amplitude() + 1e-5 * cycle.mean();
    ending = new Ending(cycle, welfare, Double.isNaN(error) ? Double.POSITIVE_INFINITY : error);
  }

  private final class Window {
    final double start;
    final double length;
    final double middle;
    final DoubleSummaryStatistics levels = new DoubleSummaryStatistics();
    final DoubleSummaryStatistics payoffs = new DoubleSummaryStatistics();

    // Weighted sums.
    double weight;
    double level;
    double payoff;
    double welfare;
    double discount;

    // Of the times at which the level rises through the middle of the last window's range.
    int rises;
    double firstRise;
    double lastRise;
    @Nullable Sample previous;

    Window(double start, double length, double middle) {
      this.start = start;
      this.length = length;
      this.middle = middle;
    }

    void add(Sample sample, double duration) {
      levels.accept(sample.level);
      payoffs.accept(sample.payoff);
      double hann = duration * (1 - Math.cos(2 * Math.PI * (sample.time - start) / length));
      weight += hann;
      level += hann * sample.level;
      payoff += hann * sample.payoff;
      welfare += hann * sample.welfare;
      discount += hann * Math.exp(-discountRate * sample.time);
      // The margin keeps rounding at a level of rest from passing for a swing.
      double line = middle * (1 + AT_REST);
      if (previous != null && previous.level <= line && sample.level > line) {
        lastRise =
            previous.time
                + (sample.time - previous.time)
                    * (line - previous.level)
                    / (sample.level - previous.level);
        firstRise = rises++ == 0 ? lastRise : firstRise;
      }
      previous = sample;
    }
  }
}
