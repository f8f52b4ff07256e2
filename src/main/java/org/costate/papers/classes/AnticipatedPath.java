package org.costate.papers.classes;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.costate.core.model.Exploitability;
import org.costate.core.model.Transfers;
import org.costate.papers.contagion.Action;
import org.costate.papers.contagion.ClassRules;
import org.costate.papers.contagion.Contagion;
import org.costate.papers.contagion.Controls;
import org.costate.papers.contagion.Decision;
import org.costate.papers.sis.AgentCosts;
import org.costate.papers.sis.Sis;

/**
 * A path of prevalence that SIS agents expect, as a staircase whose last step is endless, and the
 * rules that follow from it. Each agent solves its costate backward along the path, and renews the
 * shadow cost that it holds at a limited number of times, closest where it changes most.
 *
 * @param classes the economy of each class
 * @param policy under which they act
 * @param times at which the steps begin
 */
record AnticipatedPath(
    List<Sis> classes, SisBehaviorModel policy, double[] times, double[] levels) {
  private static final int RENEWALS = 40;
  private static final int RENEWALS_AT_SWITCHES = 10;

  private int last() {
    return times.length - 1;
  }

  private double duration(int step) {
    return step == last() ? Double.POSITIVE_INFINITY : times[step + 1] - times[step];
  }

  /** The level that is expected at a time. */
  double at(double time) {
    int found = Arrays.binarySearch(times, time);
    return levels[found >= 0 ? found : -found - 2];
  }

  /** Other levels on the same steps. */
  AnticipatedPath with(double[] other) {
    return new AnticipatedPath(classes, policy, times, other);
  }

  /**
   * The agents' rules from each renewal on.
   *
   * @param atSwitches whether some renewals go where a typical agent changes its action
   */
  List<ClassRules<Contagion, BehaviorModel>> stages(boolean atSwitches) {

    Transfers[] transfers =
        Arrays.stream(levels).mapToObj(policy::transfers).toArray(Transfers[]::new);
    List<Sis> sample =
        IntStream.range(0, classes.size())
            .filter(kind -> kind % (classes.size() / 8 + 1) == 0)
            .mapToObj(classes::get)
            .toList();
    List<double[]> costs = sample.stream().map(own -> shadowCosts(own, transfers)).toList();
    int[] switches =
        atSwitches
            ? IntStream.range(0, sample.size())
                .flatMap(index -> switches(sample.get(index), costs.get(index), transfers))
                .distinct()
                .limit(RENEWALS_AT_SWITCHES)
                .toArray()
            : new int[0];
    int[] firsts =
        IntStream.concat(renewals(costs, RENEWALS - switches.length), IntStream.of(switches))
            .distinct()
            .sorted()
            .toArray();
    List<Contagion> all = Collections.unmodifiableList(classes);
    Map<Sis, float[]> solved = new ConcurrentHashMap<>();
    Function<Sis, float[]> solve = own -> held(shadowCosts(own, transfers), firsts);
    return IntStream.range(0, firsts.length)
        .mapToObj(
            slot ->
                new ClassRules<>(
                    times[firsts[slot]],
                    all,
                    policy.holding(own -> solved.computeIfAbsent(own, solve)[slot])))
        .toList();
  }

  private double[] shadowCosts(Sis own, Transfers[] transfers) {
    double[] shadowCosts = new double[times.length];
    AgentCosts costs = new AgentCosts(own);
    Controls controls = Action.NEITHER.controls();
    for (int step = last(); step >= 0; step--) {
      controls =
          costs.optimize(
              duration(step), levels[step], controls, policy.prices(own, transfers[step]));
      shadowCosts[step] = costs.shadowCost();
    }
    return shadowCosts;
  }

  /** The steps at which the shadow costs have changed by equal shares. */
  private IntStream renewals(List<double[]> costs, int count) {
    double[] travel = new double[times.length];
    for (int step = 1; step <= last(); step++) {
      int at = step;
      travel[at] =
          travel[at - 1]
              + costs.stream()
                  .mapToDouble(
                      m ->
                          Math.abs(m[at] - m[at - 1])
                              / (Math.abs(m[at]) + Math.abs(m[at - 1]) + 1e-300))
                  .max()
                  .orElseThrow();
    }
    double stride = Math.max(2e-5, travel[last()] / (count - 1));
    return IntStream.rangeClosed(0, last())
        .filter(
            step -> step == 0 || (int) (travel[step] / stride) > (int) (travel[step - 1] / stride));
  }

  /** The first steps at which an agent changes its action, judged in the middle of each. */
  private IntStream switches(Sis own, double[] costs, Transfers[] transfers) {
    IntFunction<Action> action =
        step ->
            own.decision(
                    levels[step],
                    (costs[step] + costs[Math.min(last(), step + 1)]) / 2,
                    policy.prices(own, transfers[step]))
                .action();
    return IntStream.rangeClosed(1, last())
        .filter(step -> action.apply(step) != action.apply(step - 1))
        .limit(3);
  }

  /** The mean shadow cost from each renewal to the next; after the last, its long run. */
  private float[] held(double[] costs, int[] firsts) {
    float[] held = new float[firsts.length];
    for (int slot = 0; slot + 1 < held.length; slot++) {
      double area = 0;
      for (int step = firsts[slot]; step < firsts[slot + 1]; step++) {
        area += duration(step) * (costs[step] + costs[step + 1]) / 2;
      }
      held[slot] = (float) (area / (times[firsts[slot + 1]] - times[firsts[slot]]));
    }
    held[held.length - 1] = (float) costs[last()];
    return held;
  }

  /**
   * The mean over the classes that follow {@code stages}, where this path is the one that comes.
   */
  Exploitability exploitability(
      List<ClassRules<Contagion, BehaviorModel>> stages, double[] weights, boolean converged) {
    double gain = 0;
    double stake = 0;
    for (int kind = 0; kind < weights.length; kind++) {
      Sis own = classes.get(kind);
      AgentCosts follower = new AgentCosts(own);
      AgentCosts optimizer = new AgentCosts(own);
      int slot = stages.size() - 1;
      for (int step = last(); step >= 0; step--) {
        slot -= stages.get(slot).time() > times[step] ? 1 : 0;
        Decision decision = stages.get(slot).rules().rule(own).decide(levels[step]);
        follower.rewind(
            duration(step), levels[step], decision.action().controls(), decision.prices());
        optimizer.optimize(
            duration(step), levels[step], decision.action().controls(), decision.prices());
      }
      gain +=
          weights[kind] * Math.max(0, follower.expected(levels[0]) - optimizer.expected(levels[0]));
      stake += weights[kind] * Math.abs(follower.expected(levels[0]));
    }
    return new Exploitability(gain, gain == 0 ? 0 : gain / stake, converged);
  }
}
