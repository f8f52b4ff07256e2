package org.costate.declared.solver;

import java.util.Arrays;
import org.costate.declared.model.DeclaredReply;
import org.costate.numerics.ConvergenceException;

/**
 * Finds what all agents choose at one moment, each in best reply to the others. For one thread
 * only.
 */
final class Decision {
  /**
   * A slope within this share of its gross size is the error of the path, and counts as
   * indifference.
   */
  private static final double INDIFFERENCE = 2e-4;

  private static final double SETTLED = 1e-7;
  private static final int MOST_ROUNDS = 20_000;

  private final Equations equations;
  private final ChoiceMaximizer maximizer;

  Decision(Equations equations) {
    this.equations = equations;
    maximizer = new ChoiceMaximizer(equations);
  }

  /** Of agents who hold these values. They start from the {@code levels}, which they overwrite. */
  DeclaredReply withValues(
      double[] shares, double now, double[] levels, double[] values, double[] prices) {
    equations.inputs.setPrices(maximizer.in, prices);
    settle(
        shares,
        now,
        levels,
        equations.compiled.interacts,
        () -> {
          maximizer.believe(values, shares);
          maximizer.maximize(INDIFFERENCE);
        });
    return new DeclaredReply(levels, now, values, shares, prices);
  }

  /** Of static agents. */
  DeclaredReply asIfForEver(double[] shares, double now) {
    double[] levels = equations.idle(now);
    double[] values = new double[shares.length];
    settle(shares, now, levels, true, () -> iteratePolicy(shares, values));
    return new DeclaredReply(levels, now, values, shares, new double[0]);
  }

  /**
   * Damped best replies. A choice that overshoots halves its step, which finds the mixture at which
   * agents are indifferent.
   */
  private void settle(
      double[] shares, double now, double[] levels, boolean repeats, Runnable reply) {
    double[] reach = new double[levels.length];
    double[] lastMove = new double[levels.length];
    Arrays.fill(reach, 1);
    boolean moving = levels.length > 0;
    for (int round = 0; moving; round++) {
      require(round, now);
      equations.inputs.fill(maximizer.in, shares, levels, now);
      reply.run();
      double[] best = maximizer.own();
      moving = false;
      for (int c = 0; c < levels.length; c++) {
        double move = best[c] - levels[c];
        reach[c] /= move * lastMove[c] < 0 && Math.abs(move) > 0.3 * Math.abs(lastMove[c]) ? 2 : 1;
        lastMove[c] = move;
        levels[c] = reach[c] == 1 ? best[c] : levels[c] + reach[c] * move;
        moving |=
            repeats && Math.abs(reach[c] * move) > SETTLED * (equations.max[c] - equations.min[c]);
      }
    }
  }

  /** Howard's policy iteration. */
  private void iteratePolicy(double[] shares, double[] values) {
    double[] steps = new double[shares.length];
    Arrays.fill(steps, 1 / equations.economy.discountRate());
    double moved = 1;
    for (int round = 0; moved > SETTLED; round++) {
      require(round, maximizer.in[equations.inputs.time()]);
      Arrays.fill(values, 0);
      equations.compiled.chain.stepBack(maximizer.flows.renew(), steps, values);
      maximizer.believe(values, shares);
      moved = maximizer.maximize(0);
    }
  }

  private static void require(int round, double now) {
    if (round == MOST_ROUNDS) {
      throw new ConvergenceException(
          "The agents' choices at time "
              + now
              + " do not settle: each best reply calls for another. A strictly convex cost on each choice avoids that.");
    }
  }
}
