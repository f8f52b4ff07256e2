package org.costate.papers.sis;

import org.costate.numerics.Discounting;
import org.costate.papers.contagion.Controls;
import org.costate.papers.contagion.Prices;

/** One agent's expected discounted costs, built backward over steps of constant prevalence. */
public final class AgentCosts {
  private final Sis sis;
  private double whileSusceptible;
  private double shadowCost;

  public AgentCosts(Sis sis) {
    this.sis = sis;
  }

  public double shadowCost() {
    return shadowCost;
  }

  /** For an agent who is infected with this probability. */
  public double expected(double infected) {
    return whileSusceptible + infected * shadowCost;
  }

  void copy(AgentCosts other) {
    whileSusceptible = other.whileSusceptible;
    shadowCost = other.shadowCost;
  }

  /** Puts a step with these controls in front. The first to be put must be endless. */
  public void rewind(double duration, double prevalence, Controls controls, Prices prices) {
    double discountRate = sis.discountRate();
    double risk = sis.exposure(controls) * prevalence;
    double turnover = risk + sis.recovery(controls);
    double resting = resting(turnover, controls, prices);
    double flow = prices.whileSusceptible(controls) + risk * resting;
    if (Double.isInfinite(duration)) {
      whileSusceptible = flow / discountRate;
      shadowCost = resting;
      return;
    }
    double waiting = Discounting.annuity(discountRate, duration);
    double turning = Discounting.annuity(turnover, duration);
    double discount = 1 - discountRate * waiting;
    double excess = discount * (shadowCost - resting);
    whileSusceptible = discount * whileSusceptible + flow * waiting + risk * excess * turning;
    shadowCost = resting + excess * (1 - turnover * turning);
  }

  /**
   * The same with the best controls, by policy iteration from {@code controls}; returns them. The
   * agent keeps one action throughout: switching within a step would exploit the staircase.
   */
  public Controls optimize(double duration, double prevalence, Controls controls, Prices prices) {
    for (int round = 0; round < 4; round++) {
      double turnover = sis.exposure(controls) * prevalence + sis.recovery(controls);
      double resting = resting(turnover, controls, prices);
      double memory = Discounting.annuity(sis.discountRate() + turnover, duration) / duration;
      Controls better =
          sis.decision(prevalence, resting + (shadowCost - resting) * memory, prices)
              .action()
              .controls();
      if (better.equals(controls)) {
        break;
      }
      controls = better;
    }
    rewind(duration, prevalence, controls, prices);
    return controls;
  }

  private double resting(double turnover, Controls controls, Prices prices) {
    return (prices.whileInfected(controls) - prices.whileSusceptible(controls))
        / (sis.discountRate() + turnover);
  }
}
