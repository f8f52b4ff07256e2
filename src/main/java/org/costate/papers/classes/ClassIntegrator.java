package org.costate.papers.classes;

import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.costate.numerics.PiecewiseCubic;
import org.costate.numerics.Rosenbrock;
import org.costate.numerics.Tail;
import org.costate.papers.contagion.ClassRules;
import org.costate.papers.contagion.Contagion;

/**
 * Follows the classes of a mean field from one change of action to the next. Each change is located
 * on the integrator's dense output: where the signal crosses a threshold or, with news, at the
 * first publication that does.
 */
final class ClassIntegrator {
  private static final double TOLERANCE = 1e-8;
  private static final int MAX_STEPS = 300_000;

  /**
   * A crossing counts only beyond rounding, or a path that grazes a threshold would never leave it.
   */
  private static final double MARGIN = 1e-12;

  private static final double MIX_MARGIN = 1e-9;

  /** Setting up a class's rule, and taking a step, in units of updating one class. */
  private static final int RULE_WORK = 300;

  private static final int STEP_WORK = 1000;

  private final ClassShares classes;
  private final ClassTrajectory.Problem problem;
  private final PiecewiseCubic record = new PiecewiseCubic();
  private final Tail tail;
  private final double tailStart;
  private final double fastest;
  private double time;
  private double welfare;
  private double stepSize;
  private double work;
  private long nextNews;

  ClassIntegrator(
      ClassTrajectory.Problem problem, List<ClassRules<Contagion, BehaviorModel>> stages) {
    this.problem = problem;
    classes = new ClassShares(problem.weights(), problem.start());
    fastest =
        stages.stream()
            .mapToDouble(stage -> stage.classes().get(0).fastestRate())
            .reduce(1 / problem.horizon(), Math::max);
    stepSize = 0.01 / (fastest + problem.discountRate());
    tailStart = Math.max(problem.horizon(), stages.get(stages.size() - 1).time());
    tail =
        new Tail(
            tailStart,
            Math.max(1e-3 * tailStart, Math.max(1 / fastest, 20 * problem.lag())),
            problem.discountRate(),
            fastest);
    for (int index = 0; index < stages.size() && !isOver(); index++) {
      new StageRun(
              stages.get(index),
              index + 1 < stages.size() ? stages.get(index + 1).time() : Double.POSITIVE_INFINITY)
          .follow();
    }
  }

  private boolean isOver() {
    return tail.isSettled() || record.steps() >= MAX_STEPS;
  }

  PiecewiseCubic record() {
    return record;
  }

  Tail tail() {
    return tail;
  }

  double timeReached() {
    return time;
  }

  /** In updates of one class. */
  double work() {
    return work + (double) STEP_WORK * record.steps();
  }

  /** The time in which the rules of one stage hold. */
  private final class StageRun {
    private final BehaviorModel behavior;
    private final Contagion biology;
    private final SwitchLevels levels;
    private final double until;

    /**
     * Below this prevalence the disease is gone. It can come back from far less after an event or
     * late news.
     */
    private final double negligible;

    private int position;

    /** On a threshold, the position on its other side; otherwise the same. */
    private int alternative;

    private double growth;

    StageRun(ClassRules<Contagion, BehaviorModel> stage, double until) {
      this.until = until;
      behavior = stage.rules();
      biology = stage.classes().get(0);
      levels = new SwitchLevels(classes.enter(stage), classes.weights.length, problem.resolution());
      work += (double) RULE_WORK * classes.weights.length;
      negligible =
          Double.isInfinite(until) && problem.lag() == 0
              ? Math.max(1e-250, 1e-40 * classes.prevalence())
              : 1e-250;
    }

    void follow() {
      moveTo(
          problem.lag() > 0
              ? published(Math.max(0, nextNews - 1))
              : levels.positionOf(
                  behavior.signal(Math.min(1, classes.prevalence()), classes.susceptible())));
      while (time < until && !isOver()) {
        followActions();
      }
    }

    private void moveTo(int next) {
      levels.cross(position, next, classes::flip);
      position = next;
      alternative = next;
    }

    /** Integrates until an action changes, and makes the change. */
    private void followActions() {
      PooledEquations equations =
          new PooledEquations(classes, biology, problem.discountRate(), time, welfare);
      work += 2.0 * classes.weights.length;
      Rosenbrock integrator = new Rosenbrock(equations, equations.start(), stepSize, TOLERANCE);
      Predicate<double[]> holds = unchanged(equations);
      double[] state = equations.start();
      boolean changed = false;
      while (!changed && time < until && !isOver()) {
        double stop = Math.min(until, time < tailStart ? tailStart : tail.nextStop());
        Rosenbrock.Step step = integrator.step(stop - time);
        double end = step.length() == stop - time ? stop : time + step.length();
        double share = step.firstFailure(holds);
        changed = !Double.isNaN(share);
        double reached = changed ? Math.min(end, time + share * step.length()) : end;
        share = changed ? share : 1;
        double[][] samples = sample(equations, step, share);
        record.add(time, reached - time, samples);
        double news = problem.lag() > 0 ? firstChangingNews(reached) : Double.NaN;
        if (news <= reached) {
          changed = true;
          reached = news;
          share = (news - time) / step.length();
          samples = sample(equations, step, share);
          record.removeLast();
          record.add(time, reached - time, samples);
        }
        state = step.at(share);
        advance(reached, samples);
      }
      stepSize = integrator.proposedStep();
      equations.update(state);
      if (changed) {
        change(equations, state);
      }
    }

    private double signal(PooledEquations equations, double[] state) {
      return behavior.signal(
          Math.min(1, equations.prevalence(state)), equations.susceptible(state));
    }

    private Predicate<double[]> unchanged(PooledEquations equations) {
      if (alternative != position) {
        return state -> Math.abs(equations.mixture(state) - 0.5) <= 0.5 + MIX_MARGIN;
      }
      double first = signal(equations, equations.start());
      double lowest = Math.min(first, levels.below(position)) * (1 - MARGIN);
      double highest = Math.max(first, levels.above(position)) * (1 + MARGIN);
      boolean gone = equations.prevalence(equations.start()) == 0;
      return state -> {
        double signal = signal(equations, state);
        return gone
            || (equations.prevalence(state) > negligible
                && (problem.lag() > 0 || (signal >= lowest && signal <= highest)));
      };
    }

    private double[][] sample(PooledEquations equations, Rosenbrock.Step step, double share) {
      double[][] samples = new double[PiecewiseCubic.SAMPLES][];
      Arrays.setAll(samples, index -> equations.observe(step.at(share * index / 3)));
      return samples;
    }

    private void advance(double reached, double[][] samples) {
      if (time >= tailStart) {
        tail.add(
            IntStream.range(0, samples.length)
                .mapToObj(
                    index ->
                        new Tail.Sample(
                            index == 3 ? reached : time + (reached - time) * index / 3,
                            samples[index][PooledEquations.PREVALENCE],
                            samples[index][PooledEquations.PAYOFF],
                            samples[index][PooledEquations.WELFARE]))
                .toList());
      }
      time = reached;
      welfare = samples[3][PooledEquations.WELFARE];
    }

    private void change(PooledEquations equations, double[] state) {
      double prevalence = equations.prevalence(state);
      if (prevalence <= negligible) {
        Arrays.fill(classes.ill, 0);
      }
      if (problem.lag() > 0) {
        moveTo(published(Math.max(0, nextNews - 1)));
      } else if (prevalence <= negligible) {
        moveTo(levels.positionOf(behavior.signal(0, equations.susceptible(state))));
      } else if (alternative != position) {
        levels.cross(position, alternative, classes::flipAlternative);
        moveTo(equations.mixture(state) > 0.5 ? alternative : position);
      } else {
        cross(
            signal(equations, state) > levels.above(position) ? 1 : -1,
            prevalence,
            equations.growth(state));
      }
    }

    /** Goes over the next threshold, and stays on it if prevalence would turn back from there. */
    private void cross(int direction, double prevalence, double growthBefore) {
      growth = growthBefore;
      levels.cross(
          position,
          position + direction,
          (kind, bits) -> {
            growth -= classes.growth(kind, biology, prevalence);
            classes.flip(kind, bits);
            growth += classes.growth(kind, biology, prevalence);
          });
      boolean slides =
          !biology.hasImmunity() && growthBefore * direction > 0 && growth * direction < 0;
      alternative = slides ? position : position + direction;
      position += direction;
      levels.cross(position, alternative, classes::flipAlternative);
    }

    /** The position that the measurement with this number leads to. */
    private int published(long measurement) {
      double when = (double) measurement * problem.interval();
      return levels.positionOf(
          measurement == 0
              ? behavior.signal(problem.start().prevalence(), problem.start().susceptible())
              : behavior.signal(
                  Math.min(1, record.at(PooledEquations.PREVALENCE, when)),
                  Math.max(0, record.at(PooledEquations.SUSCEPTIBLE, when))));
    }

    /**
     * Passes over the publications up to {@code end} until one changes an action, and returns its
     * time. Where measurements are closer than the steps, a few of each step are read and the
     * change is found by bisection.
     */
    private double firstChangingNews(double end) {
      double interval = problem.interval();
      long last = (long) Math.min(0x1p61, Math.floor((end - problem.delay()) / interval));
      while (nextNews <= last) {
        long stride =
            (long) Math.min(0x1p61, record.stepAt((double) nextNews * interval) / 4 / interval);
        long probe = Math.min(last, nextNews + stride);
        if (published(probe) != position) {
          while (nextNews < probe) {
            long middle = (nextNews + probe) >>> 1;
            if (published(middle) == position) {
              nextNews = middle + 1;
            } else {
              probe = middle;
            }
          }
          return Math.max(time, Math.min(end, (double) nextNews++ * interval + problem.delay()));
        }
        nextNews = probe + 1;
      }
      return Double.NaN;
    }
  }
}
