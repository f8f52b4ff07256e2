package org.costate.papers.classes;

import java.util.List;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.TreeSet;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.costate.core.model.Exploitability;
import org.costate.core.model.Trajectory;
import org.costate.papers.contagion.Action;
import org.costate.papers.contagion.BestReplies;
import org.costate.papers.contagion.ClassRules;
import org.costate.papers.contagion.Contagion;
import org.costate.papers.contagion.Controls;
import org.costate.papers.contagion.Foresight;
import org.costate.papers.sis.MeanFieldPath;
import org.costate.papers.sis.Sis;
import org.hipparchus.stat.StatUtils;
import org.hipparchus.util.MathArrays;
import org.jspecify.annotations.Nullable;

/**
 * Perfect foresight among SIS agents who differ: a search, by damped best replies, for a path that
 * comes about when agents expect it.
 *
 * <p>A rough search starts from no disease for optimists and from everyone ill for pessimists. Its
 * plan is kept if the accurate mean field confirms it. Otherwise, or if the average agent's
 * equilibrium suits their expectations better, an accurate search starts from that equilibrium and,
 * failing that, from either extreme. It is a search, not a proof that there is no other
 * equilibrium.
 */
public final class Anticipation {

  private static final double SETTLED = 5e-4;
  private static final double RUNAWAY = 0.2;
  private static final double NUDGE = 0.25;

  /**
   * Two paths whose ends differ by less than this share of the highest prevalence have one fate.
   */
  private static final double SAME_FATE = 0.05;

  private static final int STEPS = 400;
  private static final int ROUGH_ROUNDS = 40;
  private static final int ROUNDS = 60;

  /**
   * A plan, the staircase of what it leads to, and the largest relative gap from what was expected.
   */
  private record Trial(
      List<ClassRules<Contagion, BehaviorModel>> stages,
      Trajectory path,
      AnticipatedPath actual,
      double miss) {
    boolean holds() {
      return miss <= Exploitability.PATH_TOLERANCE;
    }
  }

  private final ClassTrajectory.Problem problem;
  private final List<ClassRules<Contagion, BehaviorModel>> earlier;
  private final double start;
  private final List<Sis> classes;
  private final SisBehaviorModel policy;
  private final boolean optimistic;
  private final Sis typical;

  /** Of the era that begins at {@code start}, after the {@code earlier} stages. */
  public Anticipation(
      ClassTrajectory.Problem problem,
      List<ClassRules<Contagion, BehaviorModel>> earlier,
      double start,
      List<Sis> classes,
      SisBehaviorModel policy,
      boolean optimistic) {
    this.problem = problem.informed();
    this.earlier = earlier;
    this.start = start;
    this.classes = classes;
    this.policy = policy;
    this.optimistic = optimistic;
    typical = classes.get(classes.size() / 2);
  }

  public Foresight<Contagion, BehaviorModel> solve() {
    Trial rough = searchRoughly();
    Trial best = improve(rough);
    return new Foresight<>(
        best.stages,
        best.actual.exploitability(best.stages, problem.weights(), best.holds()),
        !best.equals(rough));
  }

  private List<ClassRules<Contagion, BehaviorModel>> afterEarlier(
      List<ClassRules<Contagion, BehaviorModel>> stages) {
    return Stream.concat(earlier.stream(), stages.stream()).toList();
  }

  /** Even in the logarithm of time, until discounting ends it and for at least {@code least}. */
  private double[] logTimes(double least) {
    double scale = 1 / (typical.fastestRate() + typical.discountRate());
    double span = Math.max(least, 10 / typical.discountRate() + 40 * scale);
    return IntStream.rangeClosed(0, STEPS)
        .mapToDouble(step -> start + scale * Math.expm1(Math.log1p(span / scale) * step / STEPS))
        .toArray();
  }

  /** Like {@link FixedStepPath}, this fixes the draws of stored runs and must not change. */
  private Trial searchRoughly() {
    double[] times = logTimes(0);
    AnticipatedPath extreme = staircase(times, time -> optimistic ? 0 : 1);
    AnticipatedPath expected =
        extreme.with(
            BestReplies.iterate(
                extreme.levels(),
                belief -> {
                  FixedStepPath path =
                      new FixedStepPath(
                          problem, afterEarlier(extreme.with(belief).stages(false)), times[STEPS]);
                  return IntStream.rangeClosed(0, STEPS)
                      .mapToDouble(
                          step ->
                              path.meanPrevalence(
                                  times[Math.min(step, STEPS - 1)],
                                  times[Math.min(STEPS, step + 1)]))
                      .toArray();
                },
                new RoughDamping()));
    return follow(expected, expected.stages(false));
  }

  /**
   * Shorter steps, whenever the error hardly falls, end the overshooting that prevention can cause.
   */
  private static final class RoughDamping implements BestReplies.Damping {
    private double share = 1;
    private double lastError = Double.POSITIVE_INFINITY;

    @Override
    public double share(int round, double[] belief, double[] outcome) {
      double error = MathArrays.distanceInf(outcome, belief);
      share *= error > 0.9 * lastError ? 0.6 : 1;
      lastError = error;
      return error <= SETTLED * StatUtils.max(outcome) || share <= 0.02 || round + 1 == ROUGH_ROUNDS
          ? 0
          : share;
    }
  }

  private Trial improve(Trial rough) {
    double prevalence = rough.path.prevalenceAt(start);
    if (Double.isNaN(prevalence)) {
      return rough;
    }
    MeanFieldPath average = policy.averagePath(prevalence);
    // Only treatment can make two fates self-fulfilling.
    if (rough.holds() && (!typical.canTreat() || lead(average, rough) == 0)) {
      return rough;
    }
    // Just outside an overlap, a path can all but reproduce itself and yet be no equilibrium. A
    // true
    // one draws the replies back when they start part of the way toward the average agent's.
    DoubleUnaryOperator plain = time -> average.prevalenceAt(time - start);
    DoubleUnaryOperator nudged =
        time -> (1 - NUDGE) * rough.path.prevalenceAt(time) + NUDGE * plain.applyAsDouble(time);
    boolean confirmed = rough.holds() && confirms(searchFrom(nudged, new double[0]), rough);
    if (confirmed && lead(average, rough) < 0) {
      return rough;
    }
    double[] switches =
        average.switches().stream().mapToDouble(change -> start + change.time()).toArray();
    Trial found = searchFrom(plain, switches);
    if (confirmed) {
      return found.holds() && lead(found.path, rough) > 0 ? found : rough;
    }
    for (double extreme : optimistic ? List.of(0.0, 1.0) : List.of(1.0, 0.0)) {
      found = found.holds() ? found : search(staircase(found.actual.times(), time -> extreme));
    }
    return found.holds() && !(rough.holds() && confirms(found, rough)) ? found : rough;
  }

  private boolean confirms(Trial found, Trial rough) {
    return found.holds() && lead(found.path, rough) == 0;
  }

  /**
   * 1 if a path's fate suits the agents' expectations better than the trial's, −1 if worse, and 0
   * if it is the same.
   */
  private int lead(Trajectory path, Trial trial) {
    double lower = trial.path.longRunPrevalence() - path.longRunPrevalence();
    return Math.abs(lower) <= SAME_FATE * StatUtils.max(trial.actual.levels())
        ? 0
        : (lower > 0) == optimistic ? 1 : -1;
  }

  private Trial searchFrom(DoubleUnaryOperator path, double[] switches) {
    return search(staircase(timesFor(path, switches), path));
  }

  /** Until a path holds, the steps are fitted anew to the latest one after ever more rounds. */
  private Trial search(AnticipatedPath first) {
    Search search = new Search(first);
    for (int rounds = 4; !search.isOver(); rounds *= 2) {
      AnticipatedPath steps = search.expected;
      search.pauseAfter = search.rounds + rounds;
      BestReplies.iterate(steps.levels(), belief -> search.tryOut(steps.with(belief)), search);
      search.expected =
          staircase(
              timesFor(Objects.requireNonNull(search.latest).path::prevalenceAt, new double[0]),
              search.expected::at);
    }
    return Objects.requireNonNull(search.closest);
  }

  /** The state of an accurate search, which keeps the trial that came closest. */
  private final class Search implements BestReplies.Damping {
    AnticipatedPath expected;
    @Nullable Trial latest;
    @Nullable Trial closest;
    int rounds;
    int pauseAfter;
    private int stalled;
    private double share = 1;
    private boolean overshot;
    private double[] lastGap = new double[0];

    Search(AnticipatedPath first) {
      expected = first;
    }

    double[] tryOut(AnticipatedPath belief) {
      Trial trial = follow(belief, belief.stages(true));
      double record = closest == null ? Double.POSITIVE_INFINITY : closest.miss;
      // A path that the replies then run away from was only near an equilibrium.
      boolean abandoned = trial.miss > RUNAWAY;
      stalled = abandoned || trial.miss < 0.8 * record ? 0 : stalled + (overshot ? 1 : 0);
      closest = abandoned || trial.miss < record ? trial : closest;
      latest = trial;
      expected = belief;
      rounds++;
      return trial.actual.levels();
    }

    boolean isOver() {
      return closest != null
          && (rounds >= ROUNDS
              || closest.miss <= SETTLED
              || Double.isInfinite(closest.miss)
              || (closest.holds() && stalled > 3));
    }

    @Override
    public double share(int round, double[] belief, double[] outcome) {
      double[] gap = MathArrays.ebeSubtract(outcome, belief);
      // A gap that changes sign is an overshoot; one that keeps it is a front on its way.
      overshot = gap.length == lastGap.length && MathArrays.linearCombination(gap, lastGap) < 0;
      lastGap = gap;
      share = overshot ? share / 2 : Math.min(1, share * 1.3);
      return isOver() || (rounds >= pauseAfter && !Objects.requireNonNull(closest).holds())
          ? 0
          : share;
    }
  }

  /** A prevalence at which the risk of falling ill begins to weigh on the shadow cost. */
  private double noticeable() {
    Controls idle = Action.NEITHER.controls();
    return (typical.discountRate() + typical.recovery(idle)) / typical.exposure(idle);
  }

  private Trial follow(
      AnticipatedPath expected, List<ClassRules<Contagion, BehaviorModel>> stages) {
    ClassTrajectory path = new ClassTrajectory(problem, afterEarlier(stages));
    AnticipatedPath actual = staircase(expected.times(), path::prevalenceAt);
    double[] levels = actual.levels();
    double highest = StatUtils.max(levels);
    double miss = 0;
    for (int step = 0; step < levels.length; step++) {
      double gap = Math.abs(levels[step] - expected.levels()[step]);
      miss = Math.max(miss, gap == 0 ? 0 : gap / Math.min(highest, levels[step] + noticeable()));
    }
    return new Trial(stages, path, actual, Double.isNaN(miss) ? Double.POSITIVE_INFINITY : miss);
  }

  /** Each step has the path's mean, by Gauss's two points, and the last has its long run. */
  private AnticipatedPath staircase(double[] times, DoubleUnaryOperator path) {
    double[] levels = new double[times.length];
    for (int step = 0; step + 1 < times.length; step++) {
      double middle = (times[step] + times[step + 1]) / 2;
      double reach = (times[step + 1] - times[step]) / Math.sqrt(12);
      levels[step] = (path.applyAsDouble(middle - reach) + path.applyAsDouble(middle + reach)) / 2;
    }
    levels[times.length - 1] = path.applyAsDouble(Double.POSITIVE_INFINITY);
    return new AnticipatedPath(classes, policy, times, levels);
  }

  /** Steps that reach well past the path's arrival, halved until it moves little within each. */
  private double[] timesFor(DoubleUnaryOperator path, double[] switches) {
    double end = path.applyAsDouble(Double.POSITIVE_INFINITY);
    double highest = DoubleStream.of(logTimes(0)).map(path).reduce(end, Math::max);
    double floor = 0.1 * Math.min(highest, noticeable());
    double arrival = 1 / (typical.fastestRate() + typical.discountRate());
    while (arrival < 1e30
        && Math.abs(path.applyAsDouble(start + arrival) - end) > 1e-4 * (end + floor)) {
      arrival *= 2;
    }
    NavigableSet<Double> times = new TreeSet<>();
    DoubleStream.concat(DoubleStream.of(logTimes(30 * arrival)), DoubleStream.of(switches))
        .forEach(times::add);
    double from = start;
    for (Double to = times.higher(from); to != null; to = times.higher(from)) {
      double change =
          Math.log((path.applyAsDouble(to) + floor) / (path.applyAsDouble(from) + floor));
      if (Math.abs(change) > 0.005 && to - from > 1e-9 * to) {
        times.add((from + to) / 2);
      } else {
        from = to;
      }
    }
    return times.stream().mapToDouble(Double::doubleValue).toArray();
  }
}
