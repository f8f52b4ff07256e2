package org.costate.declared.solver;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.costate.numerics.ConvergenceException;
import org.costate.runtime.Cores;
import org.costate.runtime.Lazy;

/**
 * Finds one path that meets a viewpoint's conditions, from a start. Newton's steps are held back by
 * a {@link Damping}. For one thread only.
 */
final class PathSolver {

  static final double COARSEST = 0.12;

  /**
   * The gain from moving every choice to its best level, as a share of the stake, at which a path
   * has converged.
   */
  private static final double GAP = 2e-8;

  /** The same after many steps. It still certifies an equilibrium. */
  private static final double LOOSE_GAP = 4e-7;

  /** The same for a planner after still more. Where welfare is concave, the gap bounds its loss. */
  private static final double PLANNER_GAP = 0.4 * Search.TOLERANCE;

  /** The same after a restart, whose paths a likelihood compares with each other. */
  private static final double TIGHT_GAP = 1e-12;

  private static final int RESTART_STEPS = 10;
  private static final int PATIENCE = 40;
  private static final int STEPS_PER_MESH = 12;
  private static final int MOST_STEPS = 600;

  /**
   * With more compartments, Newton's steps take too long to be tried after secant steps have
   * failed.
   */
  private static final int MOST_DENSE = 200;

  /** In steps times intervals, where a step of a large model counts for more. */
  private static final double MOST_WORK = 4e6;

  /**
   * @param error the change in welfare at the last refinement, as a share of the stake
   * @param damping with {@code dissipation}, where the solver left off
   */
  record Found(
      Iterate path,
      boolean converged,
      double fineness,
      double error,
      Damping damping,
      double dissipation) {
    Found withError(double other) {
      return new Found(path, converged, fineness, other, damping, dissipation);
    }
  }

  /**
   * A time up to which welfare is reported. If an event comes then, the next era starts from the
   * shares, which must be as accurate.
   */
  record Watch(double time, boolean isEvent) {}

  private final Problem problem;
  private final Scheme scheme;
  private final Supplier<NewtonStep> newton;
  private final MeshDesign design;
  private final int choices;
  private Damping damping = new Damping(0);
  private int calmSteps;

  /**
   * The extra implicitness on singular arcs, over the fineness. It grows where chatter keeps an
   * equilibrium from converging. A planner's ascent needs no more.
   */
  private double dissipation = 2;

  PathSolver(Problem problem) {
    this.problem = problem;
    scheme = new Scheme(problem);
    newton = new Lazy<>(() -> new NewtonStep(problem, scheme));
    design = new MeshDesign(problem);
    choices = problem.equations().choices;
  }

  /** On a coarse mesh, from the choices that {@code start} gives for each time. */
  Found search(DoubleFunction<double[]> start) {
    Iterate path = follow(design.first(), start);
    for (int round = 0; round < 10; round++) {
      MeshSpacing spacing = design.spacing(path, COARSEST);
      if (round > 0 && spacing.coarseness(path.mesh) < 3) {
        break;
      }
      path = follow(spacing.mesh(problem), start);
    }
    damping =
        Damping.first(IntStream.range(0, choices).mapToDouble(path::typicalSlope).max().orElse(0));
    return settle(path, COARSEST, 30);
  }

  /** Static agents need no guess: their rule at the start of each interval is the start. */
  private Iterate follow(Mesh mesh, DoubleFunction<double[]> levels) {
    Decision decision = new Decision(problem.equations());
    return scheme.simulate(
        mesh,
        (j, shares) -> {
          double time = problem.start() + mesh.middle(j);
          return scheme.isStatic()
              ? decision.asIfForEver(shares, time).levels()
              : levels.apply(time);
        });
  }

  /**
   * Halves the mesh at least three times, since two coarse meshes can agree by chance, and until
   * welfare changes by less than the tolerance, after a change that was in keeping with that.
   */
  Found refine(Found coarse, Watch watch) {
    Found best = coarse;
    Found last = coarse;
    double before = Double.NaN;
    double expected = 2 * Search.TOLERANCE;
    for (int failures = 0;
        failures < 3
            && last.path.mesh.size < MeshDesign.MOST_INTERVALS * 0.7
            && !(best.converged
                && best.error <= Search.TOLERANCE
                && best.fineness < COARSEST / 6); ) {
      Found finer;
      try {
        finer = halved(last);
      } catch (ConvergenceException e) {
        // The path so far stands, with its error.
        break;
      }
      double change = change(last.path, finer.path, watch);
      // A planner who is stuck can be as far short on every mesh.
      double shortfall =
          problem.viewpoint() == Viewpoint.PLANNER
              ? finer.path.gap() / (finer.path.stake + Double.MIN_NORMAL)
              : 0;
      last =
          found(
              finer.path,
              finer.converged,
              finer.fineness,
              Math.max(Math.max(change, shortfall), expected));
      // A coarser path that has converged is kept over a finer one that has not, with the distance
      // between them as its error.
      boolean keeps = best.converged && !last.converged && best.error < Double.POSITIVE_INFINITY;
      best =
          keeps
              ? found(
                  best.path,
                  true,
                  best.fineness,
                  Math.max(best.error, change(best.path, last.path, watch)))
              : last;
      failures += last.converged ? 0 : 1;
      // The next mesh's error is a twelfth of this change at second order. That is doubled, unless
      // the changes have been falling faster.
      expected = change / (before >= 6 * change ? 12 : 6);
      before = change;
    }
    return best;
  }

  Found halved(Found coarse) {
    return remeshed(coarse, coarse.fineness / 2);
  }

  Found remeshed(Found known, double fineness) {
    damping = known.damping;
    dissipation = known.dissipation;
    return settle(
        moved(known.path, design.spacing(known.path, fineness).mesh(problem), fineness),
        fineness,
        1);
  }

  /**
   * Newton's method from the solution of a nearby problem. Its mesh is kept for as long as it
   * suits, which makes the path a smooth function of the parameters. Its error is taken over.
   */
  Found restart(Found known) {
    damping = known.damping;
    dissipation = known.dissipation;
    Iterate path =
        scheme
            .repeat(known.path)
            .orElseGet(
                () -> {
                  double span = problem.span();
                  double[] nodes =
                      DoubleStream.concat(
                              Arrays.stream(known.path.mesh.times)
                                  .filter(time -> time < span * (1 - 1e-9)),
                              DoubleStream.of(span))
                          .toArray();
                  return moved(
                      known.path,
                      new Mesh(problem, nodes, known.path.mesh.rounding),
                      known.fineness);
                });
    for (int step = 0; step < RESTART_STEPS && !SecantSteps.suit(path); step++) {
      if (path.gap() <= TIGHT_GAP * path.stake) {
        if (!path.resembles(known.path)
            && design.spacing(path, known.fineness).coarseness(path.mesh) > 6) {
          break;
        }
        return found(path, true, known.fineness, known.error);
      }
      path = step(path, 1);
    }
    return settle(path, known.fineness, 1).withError(known.error);
  }

  private double change(Iterate coarse, Iterate fine, Watch watch) {
    double time = Math.min(problem.span(), Math.max(0, watch.time - problem.start()));
    double change =
        Math.max(
                Math.abs(fine.welfare - coarse.welfare),
                Math.abs(fine.welfareTo(time) - coarse.welfareTo(time)))
            / (fine.stake + Double.MIN_NORMAL);
    for (int k = 0; watch.isEvent && k < problem.shares().length; k++) {
      int state = k;
      double highest =
          Arrays.stream(fine.shares, 0, fine.mesh.intervalAt(time) + 2)
              .mapToDouble(shares -> shares[state])
              .max()
              .orElseThrow();
      // The finer path's own error is a third of the change.
      change =
          Math.max(
              change,
              Math.exp(-problem.discountRate() * time)
                  * Math.abs(fine.shareAt(time, k) - coarse.shareAt(time, k))
                  / (3 * highest + Double.MIN_NORMAL));
    }
    return change;
  }

  private Found found(Iterate path, boolean converged, double fineness, double error) {
    return new Found(path, converged, fineness, error, damping, dissipation);
  }

  private Iterate moved(Iterate path, Mesh mesh, double fineness) {
    MeshDesign.dampSingularArcs(mesh, path, fineness, dissipation);
    return scheme.simulate(
        mesh,
        (j, shares) ->
            mesh.isEndless(j)
                ? path.levels[path.mesh.size - 1]
                : path.meanLevels(mesh.times[j], mesh.times[j + 1]));
  }

  /**
   * Steps, and fits the mesh anew, until a path has converged on a mesh that suits it. {@code
   * slack} widens the tolerances.
   */
  private Found settle(Iterate start, double fineness, double slack) {
    if (SecantSteps.suit(start)) {
      Found found =
          settle(
              start,
              fineness,
              slack,
              Optional.of(
                  problem.viewpoint() == Viewpoint.PLANNER
                      ? new LimitedMemoryAscent(scheme)
                      : new AndersonSteps(scheme)));
      return found.converged || problem.shares().length > MOST_DENSE
          ? found
          : settle(found.path, fineness, slack, Optional.empty());
    }
    return settle(start, fineness, slack, Optional.empty());
  }

  private Found settle(Iterate start, double fineness, double slack, Optional<SecantSteps> secant) {
    Iterate path = start;
    double cost = secant.isPresent() ? 1 : Math.max(1, Math.pow(problem.shares().length / 20.0, 3));
    boolean plans = problem.viewpoint() == Viewpoint.PLANNER;
    Iterate closest = start;
    double lowestGap = Double.POSITIVE_INFINITY;
    double work = 0;
    int refits = 0;
    calmSteps = 0;
    for (int step = 1;
        step <= (secant.isPresent() ? MOST_STEPS / 2 : MOST_STEPS) && work <= MOST_WORK;
        step++) {
      Cores.stopIfInterrupted();
      double gap = path.gap() / (path.stake + Double.MIN_NORMAL);
      closest = gap < lowestGap ? path : closest;
      lowestGap = Math.min(lowestGap, gap);
      boolean converged =
          gap <= 1e-15
              || (gap <= slack * (step < PATIENCE ? GAP : LOOSE_GAP) && calmSteps >= 2)
              || (plans && step >= 2 * PATIENCE && gap <= slack * PLANNER_GAP);
      // Where a choice chatters, each new mesh shows more switches, and would be chased for ever.
      if (!converged
          && !plans
          && secant.isEmpty()
          && fineness < COARSEST
          && step >= 2 * STEPS_PER_MESH
          && lowestGap <= LOOSE_GAP) {
        return found(closest, true, fineness, Double.POSITIVE_INFINITY);
      }
      if (converged || step % STEPS_PER_MESH == 0) {
        MeshSpacing spacing = design.spacing(path, fineness);
        // Each fit is more lenient, so that a switch cannot move to and fro between two meshes for
        // ever.
        boolean slow =
            !converged
                && secant.isEmpty()
                && Integer.bitCount(step / STEPS_PER_MESH) == 1
                && step > STEPS_PER_MESH;
        if ((slow || spacing.coarseness(path.mesh) > 3 + (converged ? 2 * refits : 0))
            && path.mesh.size < MeshDesign.MOST_INTERVALS) {
          dissipation *= slow && !plans && step > 2 * STEPS_PER_MESH ? 4 : 1;
          path = moved(path, spacing.mesh(problem), fineness);
          refits += converged ? 1 : 0;
          calmSteps = 0;
          continue;
        }
        if (converged) {
          return found(path, true, fineness, Double.POSITIVE_INFINITY);
        }
      }
      path = secant.isPresent() ? step(path, slack, secant.get()) : step(path, slack);
      work += cost * path.mesh.size;
    }
    return found(closest, false, fineness, Double.POSITIVE_INFINITY);
  }

  /** These steps converge more slowly than Newton's, so a calm one must be calmer. */
  private Iterate step(Iterate path, double slack, SecantSteps secant) {
    Iterate next = secant.from(path);
    calmSteps =
        Math.abs(next.welfare - path.welfare) <= slack * 5e-8 * path.stake ? calmSteps + 1 : 0;
    return next;
  }

  private Iterate step(Iterate path, double slack) {
    damping = damping.within(path.flow());
    double[] curvatures = new double[choices];
    Arrays.setAll(
        curvatures,
        c -> problem.range(c) > 0 ? damping.penalty() / (problem.range(c) * problem.range(c)) : 1);
    Iterate next = newton.get().from(path, curvatures).orElse(null);
    double left =
        next == null ? Double.NaN : next.gap(path, curvatures) / path.gap(path, curvatures);
    double gain = next == null ? Double.NaN : (next.welfare - path.welfare) / path.stake;
    boolean ascends = problem.viewpoint() == Viewpoint.PLANNER;
    calmSteps = Math.abs(gain) <= slack * 1e-7 ? calmSteps + 1 : 0;
    if (next == null || !(ascends ? gain > 0 || (gain > -1e-9 && left < 0.5) : left < 1)) {
      damping = damping.afterFailure();
      return path;
    }
    damping = damping.afterSuccess(left, ascends);
    return next;
  }
}
