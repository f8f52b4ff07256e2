package org.costate.papers.sis.finite;

import java.util.BitSet;
import org.costate.numerics.ConvergenceException;
import org.costate.papers.contagion.Action;
import org.costate.papers.contagion.Controls;
import org.costate.papers.contagion.Prices;
import org.costate.papers.contagion.TransferSchedule;
import org.costate.papers.sis.Sis;

/**
 * What one of N agents gains by its best response while the others keep to their rule. Unlike an
 * agent of the mean field, it moves the prevalence that the others see and can infect them.
 *
 * <p>Its state is its own health and the number of others infected, solved by policy iteration.
 */
public final class Deviation {
  private static final int MAX_ITERATIONS = 200;
  private static final double SETTLED = 1e-11;

  private final Chain chain;
  private final TransferSchedule schedule;
  private final BitSet acts = new BitSet();

  private Deviation(Chain chain, TransferSchedule schedule) {
    this.chain = chain;
    this.schedule = schedule;
    for (int others = 0; others < chain.size(); others++) {
      acts.set(2 * others, chain.controls(others).prevention() == 1);
      acts.set(2 * others + 1, chain.controls(others + 1).treatment() == 1);
    }
  }

  /** The expected gain of an agent drawn at random when {@code infected} of the N are ill. */
  public static double gain(Chain chain, TransferSchedule schedule, int infected) {
    Deviation agent = new Deviation(chain, schedule);
    double[] costs = agent.evaluate();
    double following = agent.expected(costs, infected);
    for (int iteration = 0; iteration < MAX_ITERATIONS; iteration++) {
      if (!agent.improve(costs)) {
        return Math.max(0, following - agent.expected(costs, infected));
      }
      costs = agent.evaluate();
    }
    throw new ConvergenceException("Policy iteration for a deviating agent did not settle.");
  }

  private double expected(double[] costs, int infected) {
    double ill = chain.prevalence(infected);
    return (ill < 1 ? (1 - ill) * costs[2 * infected] : 0)
        + (ill > 0 ? ill * costs[2 * infected - 1] : 0);
  }

  private Prices prices(int infected) {
    return chain.sis().costs().after(schedule.at(chain.prevalence(infected)));
  }

  private double[] evaluate() {
    Sis sis = chain.sis();
    BandedChain states = new BandedChain(2 * chain.size(), 2);
    for (int state = 0; state < 2 * chain.size(); state++) {
      int others = state / 2;
      boolean ill = state % 2 == 1;
      int infected = ill ? others + 1 : others;
      double prevalence = chain.prevalence(infected);
      Controls crowd = chain.controls(infected);
      Controls own = (acts.get(state) ? Action.BOTH : Action.NEITHER).controls();
      Prices prices = prices(infected);
      states.state(
          state,
          sis.discountRate(),
          ill ? prices.whileInfected(own) : prices.whileSusceptible(own));
      states.move(state, ill ? -1 : 1, ill ? sis.recovery(own) : sis.exposure(own) * prevalence);
      states.move(state, 2, sis.exposure(crowd) * prevalence * (chain.size() - 1 - others));
      states.move(state, -2, sis.recovery(crowd) * others);
    }
    return states.solve();
  }

  /** Changes only the choices that are worse by more than rounding error. */
  private boolean improve(double[] costs) {
    boolean changed = false;
    for (int state = 0; state < costs.length; state++) {
      int others = state / 2;
      boolean ill = state % 2 == 1;
      int infected = ill ? others + 1 : others;
      double shadowCost = costs[2 * others + 1] - costs[2 * others];
      double worth =
          ill
              ? chain.sis().treatment().efficacy()
              : chain.sis().protection() * chain.prevalence(infected);
      double price = ill ? prices(infected).treatment() : prices(infected).prevention();
      double margin = worth * shadowCost - price;
      if (Math.abs(margin) > SETTLED * worth * Math.abs(costs[state])
          && acts.get(state) != (margin > 0)) {
        acts.flip(state);
        changed = true;
      }
    }
    return changed;
  }
}
