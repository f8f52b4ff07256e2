package org.costate.papers.contacts;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Finds a perfect-foresight path with no steady state to aim at, by damped best replies: the shares
 * forward under the planned shadow costs, and the values backward along those shares. It serves
 * outbreaks that burn out, and paths that take thousands of periods to settle. The plan is doubled
 * in length until that changes no choice.
 */
public record ShadowCostIteration(Contacts economy, Shares start) {
  private static final int LONGEST = 64_000;
  private static final int MAX_ROUNDS = 400;
  private static final double SOLVED = 1e-9;
  private static final double UNCHANGED = 1e-5;

  /** The shadow cost at the start of each period. The last one lasts. */
  public record Plan(Contacts economy, double[] shadowCosts) implements ContactRule {
    @Override
    public double contacts(int period, Shares observed) {
      return ContactChoice.best(
          economy, observed.infected(), shadowCosts[Math.min(shadowCosts.length - 1, period + 1)]);
    }
  }

  /**
   * Optimists first expect no disease, and pessimists that half are ill. Empty if it does not
   * settle.
   */
  public Optional<Plan> solve(boolean optimists) {
    double[] costs = new double[ContactRule.LONGEST_PLAN];
    Arrays.fill(costs, lasting(optimists ? 0 : 0.5).shadowCost());
    for (Optional<Plan> plan = settle(costs); plan.isPresent() && costs.length < LONGEST; ) {
      Plan shorter = plan.get();
      int periods = costs.length;
      costs = Arrays.copyOf(shorter.shadowCosts, 2 * periods);
      Arrays.fill(costs, periods, costs.length, costs[periods - 1]);
      plan = settle(costs);
      if (plan.isPresent() && agree(shorter, plan.get())) {
        return plan;
      }
    }
    return Optional.empty();
  }

  private Values lasting(double prevalence) {
    double contacts = ContactChoice.staticRule(economy).contacts(0, new Shares(prevalence, 0));
    return Values.stationary(economy, contacts, economy.risk(prevalence, contacts));
  }

  private Shares[] follow(Plan plan) {
    PeriodFlows flows = PeriodFlows.of(economy);
    Shares[] shares = new Shares[plan.shadowCosts.length];
    shares[0] = start;
    for (int period = 1; period < shares.length; period++) {
      Shares before = shares[period - 1];
      shares[period] =
          flows.next(before, economy.risk(before.infected(), plan.contacts(period - 1, before)));
    }
    return shares;
  }

  private boolean agree(Plan shorter, Plan longer) {
    Shares[] shares = follow(longer);
    return IntStream.range(0, shares.length)
        .allMatch(
            period ->
                Math.abs(
                        shorter.contacts(period, shares[period])
                                / longer.contacts(period, shares[period])
                            - 1)
                    <= UNCHANGED);
  }

  private Optional<Plan> settle(double[] guess) {
    double[] costs = guess.clone();
    double step = 1;
    double before = Double.POSITIVE_INFINITY;
    for (int round = 0; round < MAX_ROUNDS; round++) {
      Shares[] shares = follow(new Plan(economy, costs));
      Values values = lasting(shares[shares.length - 1].infected());
      double miss = 0;
      for (int period = shares.length - 1; period >= 0; period--) {
        double prevalence = shares[period].infected();
        double contacts = ContactChoice.best(economy, prevalence, values.shadowCost());
        values = values.earlier(economy, contacts, economy.risk(prevalence, contacts));
        double gap = values.shadowCost() - costs[period];
        // A shadow cost is the difference of two values, and no more exact than they are.
        miss =
            Math.max(
                miss,
                Math.abs(gap)
                    / (1 + Math.abs(costs[period]) + 1e-3 * Math.abs(values.susceptible())));
        costs[period] += step * gap;
      }
      if (miss <= SOLVED) {
        return Optional.of(new Plan(economy, costs));
      }
      step = miss > before ? Math.max(0.02, step / 2) : Math.min(1, step * 1.1);
      before = miss;
    }
    return Optional.empty();
  }
}
