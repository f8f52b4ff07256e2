package org.costate.declared.solver;

import java.util.List;
import java.util.Optional;
import org.costate.core.model.ChoiceRule;
import org.costate.core.model.Policy;
import org.costate.core.model.Snapshot;
import org.costate.declared.model.Declared;
import org.costate.declared.model.DeclaredReply;
import org.costate.numerics.ConvergenceException;
import org.jspecify.annotations.Nullable;

/**
 * How the agents of one replication decide. With foresight they hold the values of an equilibrium;
 * static agents solve ρV = max H. Either way they maximize H against the shares that they observe
 * and against what they all choose at that moment. For one thread only.
 */
public final class AgentRule implements ChoiceRule {

  /**
   * What the agents of an era go by.
   *
   * @param expected the equilibrium or, under a policy, the planner's path; empty for static
   *     agents, and where there is nothing to choose
   * @param replanned the equations by which that path is found again
   * @param interval between decisions; infinite where one lasts for ever
   * @param replanInterval between solving the equilibrium again; infinite for never
   */
  public record Plan(
      Equations equations,
      double start,
      Optional<DeclaredPath> expected,
      Equations replanned,
      double interval,
      double replanInterval,
      Policy.Type policy) {
    /** Of agents who never decide. */
    public static Plan idle(Declared economy, double start) {
      Equations equations = new Equations(economy);
      return new Plan(
          equations,
          start,
          Optional.empty(),
          equations,
          Double.POSITIVE_INFINITY,
          Double.POSITIVE_INFINITY,
          Policy.Type.NONE);
    }
  }

  private final Plan plan;
  private final Equations equations;
  private final Decision decision;
  private final Optional<PigouvianPrices> schedule;
  private Optional<DeclaredPath> expected;
  private @Nullable DeclaredReply reply;
  private double nextDecision;
  private double nextReplan;

  public AgentRule(Plan plan) {
    this.plan = plan;
    equations = plan.equations;
    decision = new Decision(equations);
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
    return reply.at(now);
  }

  private DeclaredPath replanned(DeclaredPath path, double[] shares, double now) {
    Search search =
        new Search(
            plan.replanned,
            plan.policy == Policy.Type.NONE ? Viewpoint.FORESIGHT : Viewpoint.PLANNER,
            now,
            shares,
            Math.min(equations.economy.endsAt(), now + plan.replanInterval));
    Search.Candidate near = search.near(path);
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

  /** One decision, with no regard to the earlier ones. */
  public DeclaredReply decide(double[] shares, double now) {
    if (expected.isEmpty()) {
      return decision.asIfForEver(shares, now);
    }
    DeclaredPath path = expected.get();
    double[] levels = equations.boundsAt(now).clamp(path.levelsAt(now));
    double[] prices = schedule.map(known -> known.along(path, now)).orElse(new double[0]);
    return plan.policy == Policy.Type.PLANNER
        ? new DeclaredReply(levels, now, path.valuesAt(now), shares, prices)
        : decision.withValues(shares, now, levels, path.valuesAt(now), prices);
  }
}
