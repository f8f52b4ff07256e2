package org.costate.papers.classes;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import org.costate.numerics.Discounting;
import org.costate.papers.contagion.Action;
import org.costate.papers.contagion.ClassRules;
import org.costate.papers.contagion.Contagion;
import org.costate.papers.contagion.Controls;

/**
 * A rough path of prevalence for the first search for an anticipated path. Within a step the
 * actions are fixed, and each class follows its linear equation at the prevalence predicted for the
 * middle. No result is read from it, but its arithmetic fixes the agents' plans, and so the draws
 * of every stored run with foresight among agents who differ: it must not change.
 */
final class FixedStepPath {
  /** The step times the fastest rate. */
  private static final double RESOLUTION = 2e-3;

  private static final double MAX_WORK = 4e7;
  private static final int MAX_STEPS = 600_000;
  private static final Action[] ACTIONS = Action.values();

  private final ClassShares classes;
  private final double[] times;
  private final double[] prevalence;
  private final double[][] moves = new double[ACTIONS.length][];

  /** Of informed agents, up to {@code wanted} or as far as its budget of steps goes. */
  FixedStepPath(
      ClassTrajectory.Problem problem,
      List<ClassRules<Contagion, BehaviorModel>> stages,
      double wanted) {
    classes = new ClassShares(problem.weights(), problem.start());
    double fastest =
        stages.stream()
            .mapToDouble(stage -> stage.classes().get(0).fastestRate())
            .reduce(1 / problem.horizon(), Math::max);
    int steps = (int) Math.min(MAX_STEPS, MAX_WORK / classes.weights.length);
    double least = 2 * problem.horizon();
    double step = Math.max(RESOLUTION / fastest, least / steps);
    double end =
        Math.min(
            wanted + 2 * step,
            Math.max(
                least,
                Math.min(Math.max(20 / problem.discountRate(), 400 / fastest), steps * step)));
    DoubleStream.Builder moments = DoubleStream.builder();
    DoubleStream.Builder levels = DoubleStream.builder();
    double time = 0;
    for (int index = 0; index < stages.size() && time < end; index++) {
      Thresholds thresholds = classes.enter(stages.get(index));
      Contagion biology = stages.get(index).classes().get(0);
      int position = Thresholds.origin();
      double until = index + 1 < stages.size() ? Math.min(end, stages.get(index + 1).time()) : end;
      while (time < until) {
        double level = classes.prevalence();
        moments.add(time);
        levels.add(level);
        position = thresholds.move(position, Math.min(1, level), classes::flip);
        double next = Math.min(until, time + step);
        advance(biology, Math.min(1, level), next - time);
        time = next;
      }
    }
    times = moments.add(end).build().toArray();
    prevalence = levels.add(classes.prevalence()).build().toArray();
  }

  private void advance(Contagion biology, double level, double duration) {
    double susceptible = classes.susceptible();
    double treating = 0;
    double protecting = 0;
    for (int kind = 0; kind < classes.weights.length; kind++) {
      treating += classes.action(kind).treats() ? classes.weights[kind] * classes.ill[kind] : 0;
      protecting +=
          classes.action(kind).protects() ? classes.weights[kind] * classes.well[kind] : 0;
    }
    Controls mean =
        new Controls(
            treating / Math.max(Double.MIN_NORMAL, level),
            protecting / Math.max(Double.MIN_NORMAL, susceptible));
    double middle =
        Math.min(
            1,
            level
                * Math.exp(
                    duration
                        / 2
                        * (biology.exposure(mean) * susceptible - biology.recovery(mean))));
    for (Action action : ACTIONS) {
      double risk = biology.exposure(action.controls()) * middle;
      double recovery = biology.recovery(action.controls());
      double turned = Discounting.annuity(risk + recovery, duration);
      moves[action.ordinal()] =
          new double[] {1 - recovery * turned, risk * turned, recovery * turned, 1 - risk * turned};
    }
    for (int kind = 0; kind < classes.weights.length; kind++) {
      double[] move = moves[classes.actions[kind]];
      double ill = move[0] * classes.ill[kind] + move[1] * classes.well[kind];
      double well = move[2] * classes.ill[kind] + move[3] * classes.well[kind];
      classes.ill[kind] = ill < 1e-200 ? 0 : ill;
      classes.well[kind] = well < 1e-200 ? 0 : well;
    }
  }

  private int rowAt(double time) {
    int found = Arrays.binarySearch(times, time);
    return found >= 0 ? found : -found - 2;
  }

  /** Over the steps that begin between two times, which evens out their chatter on a threshold. */
  double meanPrevalence(double from, double to) {
    int first = rowAt(from) + 1;
    int last = rowAt(to);
    if (last - first >= 4) {
      return Arrays.stream(prevalence, first, last + 1).average().orElseThrow();
    }
    double time = (from + to) / 2;
    int row = rowAt(time);
    return row == times.length - 1
        ? prevalence[row]
        : prevalence[row]
            + (time - times[row])
                / (times[row + 1] - times[row])
                * (prevalence[row + 1] - prevalence[row]);
  }
}
