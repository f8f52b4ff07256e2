package org.costate.theory.declared;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.costate.model.ChoiceRule;
import org.costate.model.Policy;
import org.costate.model.Snapshot;
import org.costate.model.declared.DeclaredReply;
import org.costate.theory.ConvergenceException;
import org.jspecify.annotations.Nullable;

/**
 * How the agents of one replication decide. With foresight they hold the values of an equilibrium;
 * static agents solve ρV = max H. Either way they maximize H against the shares that they observe
 * and against what they all choose at that moment. For one thread only.
 */
public final class AgentRule implements ChoiceRule {
  /**
   * A slope within this share of its gross size is the error of the path, and counts as
   * indifference.
   */
  private static final double INDIFFERENCE = 2e-4;

  private static final int MOST_ROUNDS = 60;

  /**
   * What the agents of an era go by.
   *
   * @param expected the equilibrium or, under a policy, the planner's path; empty for static agents
   * @param interval between decisions; infinite where one lasts for ever
   * @param replanInterval between solving the equilibrium again; infinite for never
   */
  public record Plan(
      Equations equations,
      double start,
      Optional<DeclaredPath> expected,
      double interval,
      double replanInterval,
      Policy.Type policy) {
    public Plan(
        Equations equations,
        double start,
        Optional<DeclaredPath> expected,
        double interval,
        double replanInterval) {
      this(equations, start, expected, interval, replanInterval, Policy.Type.NONE);
    }
  }

  private final Plan plan;
  private final Equations equations;
  private final ChoiceMaximizer maximizer;
  private final Optional<PigouvianPrices> schedule;
  private Optional<DeclaredPath> expected;
  private @Nullable DeclaredReply reply;
  private double nextDecision;
  private double nextReplan;

  public AgentRule(Plan plan) {
    this.plan = plan;
    equations = plan.equations;
    maximizer = new ChoiceMaximizer(equations);
    expected = plan.expected;
    schedule =
        plan.policy == Policy.Type.PIGOUVIAN
            ? Optional.of(new PigouvianPrices(equations))
            : Optional.empty();
    nextReplan = after(plan.start, plan.replanInterval);
  }

  /** The first multiple of an interval after a time, whatever the rounding. */
  public static double after(double time, double interval) {
    return (Math.floor(time / interval + 1e-6) + 1) * interval;
  }

  @Override
  public DeclaredReply reply(Snapshot observed, double time) {
    double now = plan.start + time;
    if (reply == null || now >= nextDecision * (1 - 1e-12)) {
      if (now >= nextReplan * (1 - 1e-12) && now < equations.economy.endsAt() * (1 - 1e-9)) {
        expected = expected.map(path -> replanned(path, observed.shares(), now));
        nextReplan = after(now, plan.replanInterval);
      }
      reply = decide(observed.shares(), now);
      nextDecision = after(now, plan.interval);
    }
    return reply;
  }

  private DeclaredPath replanned(DeclaredPath path, double[] shares, double now) {
    Search search =
        new Search(
            equations,
            plan.policy == Policy.Type.NONE ? Viewpoint.FORESIGHT : Viewpoint.PLANNER,
            now,
            shares,
            Math.min(equations.economy.endsAt(), now + plan.replanInterval));
    Search.Candidate near = search.near(path::levelsAt);
    return near.converged()
        ? near.path()
        : search.all(List.of()).stream()
            .filter(Search.Candidate::converged)
            .findFirst()
            .orElseThrow(
                () ->
                    new ConvergenceException(
                        "The agents found no equilibrium when they planned again at time "
                            + now
                            + ". Remove behavior.replanInterval."))
            .path();
  }

  /**
   * Damped best replies. A choice that overshoots halves its step, which finds the mixture at which
   * agents are indifferent.
   */
  DeclaredReply decide(double[] shares, double now) {
    double[] levels =
        expected
            .map(path -> equations.boundsAt(now).clamp(path.levelsAt(now)))
            .orElseGet(() -> equations.idle(now));
    double[] values = expected.map(path -> path.valuesAt(now)).orElse(new double[shares.length]);
    double[] reach = new double[levels.length];
    double[] lastMove = new double[levels.length];
    Arrays.fill(reach, 1);
    double[] prices =
        schedule.map(known -> known.along(expected.orElseThrow(), now)).orElse(new double[0]);
    equations.inputs.setPrices(maximizer.in, prices);
    boolean moving = levels.length > 0 && plan.policy != Policy.Type.PLANNER;
    for (int round = 0; moving && round < MOST_ROUNDS; round++) {
      equations.inputs.fill(maximizer.in, shares, levels, now);
      values = expected.isPresent() ? reply(values, shares) : staticReply(shares);
      double[] best = maximizer.own();
      moving = false;
      for (int c = 0; c < levels.length; c++) {
        double move = best[c] - levels[c];
        reach[c] /= move * lastMove[c] < 0 && Math.abs(move) > 0.3 * Math.abs(lastMove[c]) ? 2 : 1;
        lastMove[c] = move;
        levels[c] = reach[c] == 1 ? best[c] : levels[c] + reach[c] * move;
        moving |= Math.abs(reach[c] * move) > 1e-7 * (equations.max[c] - equations.min[c]);
      }
      moving &= expected.isPresent() ? equations.interacts : true;
    }
    return new DeclaredReply(levels, now, values, shares, prices);
  }

  private double[] reply(double[] values, double[] shares) {
    maximizer.believe(values, shares);
    maximizer.maximize(INDIFFERENCE);
    return values;
  }

  /** Howard's policy iteration. */
  private double[] staticReply(double[] shares) {
    double[] steps = new double[shares.length];
    Arrays.fill(steps, 1 / equations.economy.discountRate());
    double[] values = new double[shares.length];
    double moved = 1;
    for (int round = 0; round < MOST_ROUNDS && moved > 1e-7; round++) {
      Arrays.fill(values, 0);
      AgentValues.step(
          equations.economy.structure(), equations.economy.flowsAt(maximizer.in), steps, values);
      maximizer.believe(values, shares);
      moved = maximizer.maximize(0);
    }
    return values;
  }
}
