package org.costate.declared.solver;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.costate.core.model.Exploitability;
import org.costate.core.model.Policy;
import org.costate.declared.model.Declared;
import org.costate.numerics.ConvergenceException;
import org.costate.runtime.Cores;

/**
 * Looks for the equilibria, or the planner's local optima, from several starts. What it finds is no
 * proof that there are no others.
 */
public final class Search {
  /** The error in welfare, as a share of what is at stake, that refinement aims below. */
  public static final double TOLERANCE = 1e-5;

  /**
   * Paths that are closer than this are one. With all but the same welfare, so are paths ten times
   * as far apart.
   */
  private static final double ALIKE = 0.02;

  private static final double NEARLY_EQUILIBRIUM = 1e-3;

  /** A path is solved anew at most this often, as discounting blurs it before the horizon. */
  private static final int MOST_EXTENSIONS = 60;

  /**
   * A path that a search found.
   *
   * @param error the change in welfare at the last refinement of the mesh, as a share of what is at
   *     stake
   * @param planned whether its choices are laid down, and are not the agents' own
   * @param restart there is none for a path that lies on no mesh
   * @param reachesHorizon whether the path, and not only its welfare, is accurate as far as it was
   *     asked for
   * @param failedStarts how many starts of the search led to no path that converged
   */
  public record Candidate(
      DeclaredPath path,
      boolean converged,
      double error,
      boolean planned,
      Exploitability exploitability,
      boolean reachesHorizon,
      int intervals,
      Optional<Restart> restart,
      int failedStarts) {

    private Candidate after(int failures) {
      return new Candidate(
          path,
          converged,
          error,
          planned,
          exploitability,
          reachesHorizon,
          intervals,
          restart,
          failures);
    }

    /**
     * Whether it is worth showing. Without converging, a planner's path can still be attained, and
     * agents may gain very little by leaving theirs.
     */
    public boolean isUsable() {
      return converged || planned || exploitability.relative() < NEARLY_EQUILIBRIUM;
    }

    /** In units of the path's welfare, so that {@code error} times it is an absolute error. */
    public double stake() {
      return path.stakeTo(Double.POSITIVE_INFINITY);
    }

    public boolean isAccurate() {
      return converged && error <= TOLERANCE;
    }
  }

  private final Problem problem;
  private final PathSolver.Watch watch;
  private final Policy.Type policy;

  /**
   * From these shares at the time {@code start}. The paths are to be accurate up to {@code
   * horizon}.
   */
  public Search(
      Equations equations, Viewpoint viewpoint, double start, double[] shares, double horizon) {
    this(
        Problem.of(equations, viewpoint, start, shares),
        new PathSolver.Watch(horizon, false),
        Policy.Type.NONE);
  }

  /** The same search, where an event comes at the horizon. */
  public Search beforeEvent() {
    return new Search(problem, new PathSolver.Watch(watch.time(), true), policy);
  }

  /**
   * The same search by a planner, which also finds what an agent gains by leaving its path under
   * this policy.
   */
  public Search enforcedBy(Policy.Type type) {
    return new Search(problem, watch, type);
  }

  Search(Problem problem, PathSolver.Watch watch, Policy.Type policy) {
    this.policy = policy;
    this.problem = problem;
    this.watch = watch;
  }

  /**
   * The same path of a model with no choices, with this viewpoint's values. They need a mesh, so
   * they are found only if they are asked for.
   */
  public Candidate valued(Candidate idle) {
    return new Candidate(
        idle.path.valuedBy(
            () ->
                attempts(List.of(idle.path), this::near, new ArrayList<>()).stream()
                    .findFirst()
                    .map(Candidate::path)),
        idle.converged,
        idle.error,
        problem.viewpoint() == Viewpoint.PLANNER,
        new Exploitability(0, 0, true),
        idle.reachesHorizon,
        idle.intervals,
        idle.restart,
        0);
  }

  /** The path that a start from another leads to. */
  public Candidate near(DeclaredPath other) {
    return near(startFrom(other));
  }

  /**
   * The path that continues the solution of a nearby problem, with no certificate. There is none if
   * it does not converge.
   */
  public Optional<Candidate> from(Restart known) {

    try {
      return Optional.of(new PathSolver(problem).restart(known.found))
          .filter(PathSolver.Found::converged)
          .map(found -> extended(found, Exploitability.UNKNOWN, found.fineness()));
    } catch (ConvergenceException e) {
      return Optional.empty();
    }
  }

  /** Where all kinds must choose alike, they start from the mean of their choices. */
  private DoubleFunction<double[]> startFrom(DeclaredPath other) {
    return problem.equations().economy.is(Declared.Variant.UNIFORM)
        ? time -> other.at(time).levels()
        : other::levelsAt;
  }

  /**
   * An equilibrium in which like agents split between strategies, from a path that their best reply
   * rejects.
   */
  public Optional<Mixture> mixture(Candidate rejected) {
    try {
      return rejected.restart.flatMap(known -> new MixtureSearch(problem, watch).from(known.found));
    } catch (ConvergenceException e) {
      // The caller says that the path is not certified.
      return Optional.empty();
    }
  }

  /** The path that one start leads to. */
  public Candidate near(DoubleFunction<double[]> start) {
    PathSolver solver = new PathSolver(problem);
    return certified(solver.refine(solver.search(start), watch));
  }

  /**
   * The distinct paths that the usual starts and these {@code others} lead to, the best first. It
   * throws the first {@link ConvergenceException} if there is none.
   */
  public List<Candidate> all(List<DeclaredPath> others) {
    List<DoubleFunction<double[]>> starts = new ArrayList<>();
    Starts.of(problem).forEach(levels -> starts.add(time -> levels));
    others.forEach(path -> starts.add(startFrom(path)));
    List<ConvergenceException> failures = new ArrayList<>();
    List<PathSolver.Found> coarse =
        attempts(starts, start -> new PathSolver(problem).search(start), failures);
    List<PathSolver.Found> fine =
        attempts(
            distinct(coarse),
            found -> new PathSolver(problem).refine(bestLike(found, coarse), watch),
            failures);
    List<Candidate> all = attempts(distinct(fine), this::certified, failures);
    if (all.isEmpty()) {
      throw failures.get(0);
    }
    long unsettled =
        Stream.of(coarse, fine).flatMap(List::stream).filter(found -> !found.converged()).count();
    return all.stream()
        .map(found -> found.after((int) Math.min(starts.size(), failures.size() + unsettled)))
        .sorted(Comparator.comparingDouble(found -> -found.path.welfare()))
        .toList();
  }

  /** Adds to the {@code failures} in the order of the inputs. */
  private static <A, B> List<B> attempts(
      List<A> inputs, Function<A, B> solver, List<ConvergenceException> failures) {
    Map<Integer, ConvergenceException> thrown = new ConcurrentSkipListMap<>();
    List<B> results =
        Cores.shared(IntStream.range(0, inputs.size()).boxed())
            .<B>mapMulti(
                (place, sink) -> {
                  try {
                    sink.accept(solver.apply(inputs.get(place)));
                  } catch (ConvergenceException e) {
                    thrown.put(place, e);
                  }
                })
            .toList();
    failures.addAll(thrown.values());
    return results;
  }

  private static boolean differ(Iterate one, Iterate other) {
    return one.distanceTo(other)
        > ALIKE * (Math.abs(one.welfare - other.welfare) < 1e-4 * one.stake ? 10 : 1);
  }

  /**
   * Plans that differ only late count as one, and the errors of their coarse meshes can hide which
   * is best. So they are compared on one mesh.
   */
  private PathSolver.Found bestLike(PathSolver.Found first, List<PathSolver.Found> all) {
    Scheme scheme = new Scheme(problem);
    return all.stream()
        .filter(
            other ->
                problem.viewpoint() == Viewpoint.PLANNER
                    && other.converged()
                    && other.path().mesh != first.path().mesh
                    && !differ(other.path(), first.path()))
        .reduce(
            first,
            (best, other) ->
                scheme.welfareBeside(other.path(), best.path())
                        > scheme.welfareBeside(best.path(), other.path())
                    ? other
                    : best);
  }

  /** A path that has not converged is kept only if it is the best that there is. */
  private List<PathSolver.Found> distinct(List<PathSolver.Found> all) {
    List<PathSolver.Found> kept = new ArrayList<>();
    for (PathSolver.Found found :
        all.stream()
            .sorted(
                Comparator.comparing((PathSolver.Found one) -> !one.converged())
                    .thenComparingDouble(one -> -one.path().welfare))
            .toList()) {
      boolean best =
          kept.stream()
              .allMatch(
                  other ->
                      problem.viewpoint() == Viewpoint.PLANNER
                          && found.path().welfare
                              > other.path().welfare + 1e-3 * other.path().stake);
      if (found.converged()
          ? kept.stream().allMatch(other -> differ(found.path(), other.path()))
          : best) {
        kept.add(found);
      }
    }
    return kept;
  }

  /**
   * Where H is not concave, a path can meet the local conditions and be no best reply. The search
   * then goes on from the reply.
   */
  private Candidate certified(PathSolver.Found first) {
    PathSolver.Found found = first;
    if (problem.viewpoint() == Viewpoint.PLANNER) {
      return extended(
          found,
          policy == Policy.Type.NONE || problem.equations().economy.is(Declared.Variant.UNIFORM)
              ? Exploitability.UNKNOWN
              : new BestReply(found.path(), policy == Policy.Type.PIGOUVIAN)
                  .exploitability(found.converged()),
          PathSolver.COARSEST);
    }
    BestReply reply = new BestReply(found.path(), false);
    for (int round = 0;
        round < 2
            && problem.viewpoint() == Viewpoint.FORESIGHT
            && found.converged()
            && !reply.exploitability(true).certified();
        round++) {
      PathSolver solver = new PathSolver(problem);
      PathSolver.Found next = solver.refine(solver.search(reply::levelsAt), watch);
      BestReply again = new BestReply(next.path(), false);
      if (next.converged()
          && again.exploitability(true).gain() < reply.exploitability(true).gain()) {
        found = next;
        reply = again;
      }
    }
    return extended(found, reply.exploitability(found.converged()), PathSolver.COARSEST);
  }

  /**
   * Both problems are consistent over time, so a path can be solved again from where discounting
   * begins to blur it.
   */
  Candidate extended(PathSolver.Found found, Exploitability exploitability, double fineness) {
    DeclaredPath path = DeclaredPath.of(found.path());
    boolean sound = true;
    double horizon = watch.time();
    for (int round = 0; round < MOST_EXTENSIONS && path.sharpUntil() < horizon && sound; round++) {
      DeclaredPath known = path;
      double time = known.sharpUntil();
      PathSolver solver = new PathSolver(problem.from(time, known.sharesAt(time)));
      DoubleFunction<double[]> levels = startFrom(known);
      double lastSharp = time + 4 / problem.discountRate();
      try {
        PathSolver.Found later =
            solver.refine(solver.search(at -> levels.apply(Math.min(at, lastSharp))), watch);
        while (later.converged()
            && later.fineness() > fineness
            && later.path().mesh.size < MeshDesign.MOST_INTERVALS / 2) {
          later = solver.halved(later);
        }
        sound = later.converged();
        path = sound ? known.then(DeclaredPath.of(later.path())) : known;
      } catch (ConvergenceException e) {
        sound = false;
      }
    }
    return new Candidate(
        path,
        found.converged(),
        found.error(),
        problem.viewpoint() == Viewpoint.PLANNER,
        exploitability,
        path.sharpUntil() >= horizon * (1 - 1e-12),
        found.path().mesh.size,
        Optional.of(new Restart(found)),
        0);
  }
}
