package org.costate.papers.sis.finite;

import java.util.stream.IntStream;
import org.costate.numerics.ConvergenceException;
import org.costate.papers.contagion.Action;
import org.costate.papers.contagion.Controls;
import org.costate.papers.contagion.Decision;
import org.costate.papers.contagion.ThresholdRule;
import org.costate.papers.sis.FeedbackPolicy;
import org.costate.papers.sis.Sis;

/**
 * The planner of N agents, who sees the count and can end the disease for good.
 *
 * <p>Policy iteration, with the policy evaluated anew after each single state: a sweep carries what
 * lies behind it in two numbers, so it costs O(N) and moves a threshold any distance. Evaluating
 * only between sweeps can move one by a single state each time.
 */
public final class FinitePlanner {
  private static final int MAX_SWEEPS = 2000;
  private static final double SETTLED = 1e-12;
  private static final Action[] ACTIONS = Action.values();

  private final Chain chain;
  private final byte[] actions;

  // Seen from count k, the neighbor's cost is direct[k] + (1 − lost[k]) × the cost at k: what
  // accrues before the chain returns to k, and the discount by then. Each sweep reads the side
  // ahead and leaves the side behind.
  private final double[] direct;
  private final double[] lost;
  private final double[] cost;

  /** The search starts from the policy of {@code chain}. */
  public FinitePlanner(Chain chain) {
    this.chain = chain;
    int size = chain.size();
    actions = new byte[size + 1];
    direct = new double[size + 1];
    lost = new double[size + 1];
    cost = new double[size + 1];
    for (int infected = 0; infected <= size; infected++) {
      actions[infected] = (byte) chain.policy().actionAt(chain.prevalence(infected)).ordinal();
    }
    sweep(false, false);
    int quiet = 0;
    for (int sweep = 0; quiet < 2; sweep++) {
      if (sweep == MAX_SWEEPS) {
        throw new ConvergenceException("Policy iteration for the N-agent planner did not settle.");
      }
      quiet = sweep(sweep % 2 == 0, true) ? 0 : quiet + 1;
    }
  }

  /** Returns whether any cost changed. */
  private boolean sweep(boolean upward, boolean improve) {
    Sis sis = chain.sis();
    double directBehind = 0;
    double lostBehind = 0;
    boolean changed = false;
    for (int step = 0; step <= chain.size(); step++) {
      int infected = upward ? step : chain.size() - step;
      int current = actions[infected];
      double best = Double.POSITIVE_INFINITY;
      double nextDirect = 0;
      double nextLost = 0;
      for (int option = 0; option < (improve ? ACTIONS.length : 1); option++) {
        int candidate = (current + option) % ACTIONS.length;
        Controls controls = ACTIONS[candidate].controls();
        double birth = chain.birth(infected, controls);
        double death = chain.death(infected, controls);
        double ahead = upward ? birth : death;
        double behind = upward ? death : birth;
        double accrued =
            sis.costs().perHead(chain.prevalence(infected), controls) + behind * directBehind;
        double leak = sis.discountRate() + behind * lostBehind;
        double total = (accrued + ahead * direct[infected]) / (leak + ahead * lost[infected]);
        if (total < best * (1 - 4 * Math.ulp(1.0))) {
          best = total;
          actions[infected] = (byte) candidate;
          nextDirect = accrued / (leak + ahead);
          nextLost = leak / (leak + ahead);
        }
      }
      changed |= Math.abs(best - cost[infected]) > SETTLED * best;
      cost[infected] = best;
      direct[infected] = directBehind;
      lost[infected] = lostBehind;
      directBehind = nextDirect;
      lostBehind = nextLost;
    }
    return changed;
  }

  public double welfare(int infected) {
    return 0 - cost[infected];
  }

  /** The number infected under the optimal actions. */
  public Chain chain() {
    int size = chain.size();
    ThresholdRule rule =
        ThresholdRule.of(
            prevalence ->
                Decision.ordered(action((int) Math.round(prevalence * size)), chain.sis().costs()),
            () ->
                IntStream.range(0, size)
                    .filter(count -> action(count) != action(count + 1))
                    .mapToObj(count -> (count + 0.5) / size)
                    .toList());
    return new Chain(chain.sis(), size, FeedbackPolicy.of(rule));
  }

  /** The optimal action; one that nobody is there to take is reported as not taken. */
  public Action action(int infected) {
    Action action = ACTIONS[actions[infected]];
    return Action.of(
        action.treats() && infected > 0 && chain.sis().canTreat(),
        action.protects() && infected > 0 && infected < chain.size() && chain.sis().canProtect());
  }
}
