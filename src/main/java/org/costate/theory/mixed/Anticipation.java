package org.costate.theory.mixed;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.costate.model.Action;
import org.costate.model.Contagion;
import org.costate.model.Controls;
import org.costate.model.Decision;
import org.costate.model.Transfers;
import org.costate.model.sis.Sis;
import org.costate.theory.Exploitability;
import org.costate.theory.sis.AgentCosts;

/**
 * Perfect foresight among SIS agents who differ. Each solves its own costate backward along one
 * anticipated path, and weighs that shadow cost against the prevalence it observes. The path is
 * iterated until it reproduces itself, starting from no disease for optimists and from everyone ill
 * for pessimists.
 *
 * <p>Agents renew their shadow cost at a limited number of times, closest where it changes most.
 */
public final class Anticipation {
  /** The most times at which agents renew their shadow cost in an era. */
  public static final int RENEWALS = 40;

  private static final int STEPS = 400;
  private static final int MAX_ROUNDS = 40;
  private static final double SETTLED = 5e-4;

  private final SisConduct conduct;
  private final List<Contagion> classes;
  private final double[] weights;
  private final double[] times = new double[STEPS + 1];
  private final double[] prevalence = new double[STEPS + 1];
  private final Transfers[] transfers = new Transfers[STEPS + 1];
  private List<MixedPath.Stage> stages = List.of();
  private boolean settled;
  private final Exploitability exploitability;

  /**
   * @param era when it begins, who is in it, and the policy
   * @param follow the mean field, of informed agents, that these stages of the era lead to
   */
  public Anticipation(
      MixedPath.Stage era,
      double[] weights,
      boolean optimistic,
      Function<List<MixedPath.Stage>, MixedPath> follow) {
    conduct = (SisConduct) era.conduct();
    classes = era.classes();
    this.weights = weights;
    Contagion typical = classes.get(classes.size() / 2);
    double scale = 1 / (typical.fastestRate() + typical.discountRate());
    double span = 10 / typical.discountRate() + 40 * scale;
    Arrays.setAll(
        times, step -> era.time() + scale * Math.expm1(Math.log1p(span / scale) * step / STEPS));
    Arrays.fill(prevalence, optimistic ? 0 : 1);
    double[] actual = prevalence;
    double damping = 1;
    double lastError = Double.POSITIVE_INFINITY;
    for (int round = 0; round < MAX_ROUNDS && !settled && damping > 0.02; round++) {
      plan();
      MixedPath path = follow.apply(stages);
      double[] found =
          IntStream.rangeClosed(0, STEPS)
              .mapToDouble(
                  step ->
                      path.meanPrevalence(
                          times[Math.min(step, STEPS - 1)], times[Math.min(STEPS, step + 1)]))
              .toArray();
      double highest = Arrays.stream(found).max().orElseThrow();
      double error =
          IntStream.rangeClosed(0, STEPS)
              .mapToDouble(step -> Math.abs(found[step] - prevalence[step]))
              .max()
              .orElseThrow();
      settled = error <= SETTLED * highest;
      // Shorter steps end the overshooting that prevention can cause.
      damping *= error > 0.9 * lastError ? 0.6 : 1;
      lastError = error;
      double pull = damping;
      Arrays.setAll(prevalence, step -> prevalence[step] + pull * (found[step] - prevalence[step]));
      actual = found;
    }
    exploitability = exploitability(actual);
  }

  private void plan() {
    Arrays.setAll(transfers, step -> conduct.transfers(prevalence[step]));
    Plan plan = new Plan(prevalence.clone(), transfers.clone());
    List<double[]> sample =
        IntStream.range(0, classes.size())
            .filter(kind -> kind % (classes.size() / 8 + 1) == 0)
            .mapToObj(kind -> plan.shadowCosts((Sis) classes.get(kind)))
            .toList();
    double[] travel = new double[STEPS + 1];
    for (int step = 1; step <= STEPS; step++) {
      int at = step;
      travel[at] =
          travel[at - 1]
              + sample.stream()
                  .mapToDouble(
                      m ->
                          Math.abs(m[at] - m[at - 1])
                              / (Math.abs(m[at]) + Math.abs(m[at - 1]) + 1e-300))
                  .max()
                  .orElseThrow();
    }
    double stride = Math.max(2e-5, travel[STEPS] / (RENEWALS - 1));
    int[] firsts =
        IntStream.rangeClosed(0, STEPS)
            .filter(
                step ->
                    step == 0 || (int) (travel[step] / stride) > (int) (travel[step - 1] / stride))
            .toArray();
    Map<Contagion, float[]> solved = new ConcurrentHashMap<>();
    Function<Contagion, float[]> solve =
        own -> {
          double[] all = plan.shadowCosts((Sis) own);
          float[] held = new float[firsts.length];
          IntStream.range(0, held.length)
              .forEach(
                  slot ->
                      held[slot] =
                          (float)
                              (slot + 1 < held.length
                                  ? meanOver(all, firsts[slot], firsts[slot + 1])
                                  : all[STEPS]));
          return held;
        };
    stages =
        IntStream.range(0, firsts.length)
            .mapToObj(
                slot ->
                    new MixedPath.Stage(
                        times[firsts[slot]],
                        classes,
                        conduct.holding(own -> solved.computeIfAbsent(own, solve)[slot])))
            .toList();
  }

  private double meanOver(double[] values, int from, int to) {
    double area = 0;
    for (int step = from; step < to; step++) {
      area += duration(step) * (values[step] + values[step + 1]) / 2;
    }
    return area / (times[to] - times[from]);
  }

  /** A path as a staircase. */
  private final class Plan {
    private final double[] levels;
    private final Transfers[] payments;

    Plan(double[] levels, Transfers[] payments) {
      this.levels = levels;
      this.payments = payments;
    }

    double[] shadowCosts(Sis own) {
      double[] shadowCosts = new double[STEPS + 1];
      AgentCosts costs = new AgentCosts(own);
      Controls controls = Action.NEITHER.controls();
      for (int step = STEPS; step >= 0; step--) {
        controls =
            costs.optimize(
                duration(step), levels[step], controls, own.costs().after(payments[step]));
        shadowCosts[step] = costs.shadowCost();
      }
      return shadowCosts;
    }
  }

  private double duration(int step) {
    return step == STEPS ? Double.POSITIVE_INFINITY : times[step + 1] - times[step];
  }

  /** The mean over the classes, against the path that they in fact produce. */
  private Exploitability exploitability(double[] actual) {
    double gain = 0;
    double stake = 0;
    for (int kind = 0; kind < classes.size(); kind++) {
      Sis own = (Sis) classes.get(kind);
      AgentCosts follower = new AgentCosts(own);
      AgentCosts optimizer = new AgentCosts(own);
      int slot = stages.size() - 1;
      for (int step = STEPS; step >= 0; step--) {
        slot -= stages.get(slot).time() > times[step] ? 1 : 0;
        Decision decision = stages.get(slot).conduct().rule(own).decide(actual[step]);
        follower.rewind(
            duration(step), actual[step], decision.action().controls(), decision.prices());
        optimizer.optimize(
            duration(step), actual[step], decision.action().controls(), decision.prices());
      }
      gain +=
          weights[kind] * Math.max(0, follower.expected(actual[0]) - optimizer.expected(actual[0]));
      stake += weights[kind] * Math.abs(follower.expected(actual[0]));
    }
    return new Exploitability(gain, gain == 0 ? 0 : gain / stake, settled);
  }

  /** The agents' rules from each renewal on. */
  public List<MixedPath.Stage> stages() {
    return stages;
  }

  public Exploitability exploitability() {
    return exploitability;
  }
}
