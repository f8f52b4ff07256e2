package org.costate.declared.solver;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import org.costate.core.model.Exploitability;
import org.costate.core.model.Policy;
import org.costate.declared.model.Division;
import org.costate.declared.model.Strategy;
import org.costate.numerics.Elimination;
import org.hipparchus.util.MathArrays;

/**
 * Finds a mixed equilibrium by generating strategies, as the double oracle method does. A best
 * reply that beats the path becomes a kind of its own, and damped Newton steps move the kinds'
 * shares until all strategies in use are equally good. For one thread only.
 */
final class MixtureSearch {
  private static final int MOST_ROUNDS = 6;
  private static final int MOST_STEPS = 40;

  /**
   * Kinds are numbered in a byte, and Newton's steps on the path grow with the cube of the
   * compartments.
   */
  private static final int MOST_COMPARTMENTS = 120;

  /**
   * A new strategy starts with this part of its kind, and one that falls below a hundredth of that
   * is given up.
   */
  private static final double FIRST_SHARE = 0.02;

  /** The most that a share moves in one step. */
  private static final double REACH = 0.1;

  private static final double DIFFERENCE = 1e-4;

  /** Strategies whose choices differ by less than this part of their range, on average, are one. */
  private static final double ALIKE = 1e-4;

  /**
   * A divided economy's path. The economy's own shares may be stale, since only those of the start
   * enter the equations.
   */
  private record Trial(Division division, PathSolver.Found found) {
    Iterate path() {
      return found.path();
    }

    double share(int strategy) {
      return division.strategies().get(strategy).share();
    }
  }

  private final Problem whole;
  private final PathSolver.Watch watch;

  /** The choices of one kind. */
  private final int each;

  MixtureSearch(Problem whole, PathSolver.Watch watch) {
    this.whole = whole;
    this.watch = watch;
    each = whole.equations().economy.structure().choices().size();
  }

  /** There is none unless it is certified. */
  Optional<Mixture> from(PathSolver.Found rejected) {
    Trial trial =
        new Trial(
            new Division(
                IntStream.range(0, whole.equations().economy.compartments().kinds())
                    .mapToObj(kind -> new Strategy(kind, 1))
                    .toList()),
            rejected);
    for (int round = 0; round <= MOST_ROUNDS && trial.found.converged(); round++) {
      BestReply reply = new BestReply(trial.path(), false);
      Exploitability own = reply.exploitability(true);
      double gain = own.gain() + regret(trial);
      Exploitability all =
          new Exploitability(gain, gain == 0 ? 0 : gain / trial.path().stake, true);
      if (all.certified()) {
        return Optional.of(
            new Mixture(
                trial.division,
                new Search(trial.path().problem, watch, Policy.Type.NONE)
                    .extended(trial.found, all, PathSolver.COARSEST)));
      }
      if (round == MOST_ROUNDS || trial.path().problem.shares().length > MOST_COMPARTMENTS) {
        break;
      }
      trial = refined(balanced(own.gain() > gain / 2 ? withReplies(trial, reply) : trial));
    }
    return Optional.empty();
  }

  /** The shares are balanced again on the fine mesh, which they move too little to spoil. */
  private Trial refined(Trial coarse) {
    Trial fresh = solved(coarse.division, time -> levelsAt(coarse, time));
    Trial fine =
        balanced(
            new Trial(
                fresh.division, new PathSolver(fresh.path().problem).refine(fresh.found, watch)));
    return new Trial(fine.division, new PathSolver(problem(fine.division)).restart(fine.found));
  }

  private Problem problem(Division division) {
    return Problem.of(
        new Equations(whole.equations().economy.divided(division)),
        Viewpoint.FORESIGHT,
        whole.start(),
        division.spread(whole.shares()));
  }

  private Trial solved(Division division, DoubleFunction<double[]> start) {
    PathSolver solver = new PathSolver(problem(division));
    return new Trial(division, solver.halved(solver.search(start)));
  }

  private double[] levelsAt(Trial trial, double time) {
    return trial.path().levels[trial.path().mesh.intervalAt(time - whole.start())];
  }

  private double[] ofStrategy(double[] levels, int strategy) {
    return Arrays.copyOfRange(levels, strategy * each, (strategy + 1) * each);
  }

  /** Each kind with much to gain gets its best reply as one more strategy. */
  private Trial withReplies(Trial trial, BestReply reply) {
    int count = trial.division.strategies().size();
    double most = IntStream.range(0, count).mapToDouble(reply::gain).max().orElseThrow();
    List<Strategy> strategies = new ArrayList<>();
    List<DoubleFunction<double[]>> plans = new ArrayList<>();
    for (int old = 0; old < count; old++) {
      int strategy = old;
      int kind = trial.division.kindOf(old);
      boolean splits =
          reply.gain(old) > most / 10
              && strategies(trial, kind)
                  .allMatch(
                      other ->
                          reply.gain(other) / trial.share(other)
                              <= reply.gain(strategy) / trial.share(strategy));
      double part = splits ? Math.min(FIRST_SHARE, trial.share(old) / 2) : 0;
      strategies.add(new Strategy(kind, trial.share(old) - part));
      plans.add(time -> ofStrategy(levelsAt(trial, time), strategy));
      if (splits) {
        strategies.add(new Strategy(kind, part));
        plans.add(time -> ofStrategy(reply.levelsAt(time), strategy));
      }
    }
    return solved(
        new Division(strategies),
        time -> plans.stream().flatMapToDouble(plan -> Arrays.stream(plan.apply(time))).toArray());
  }

  private static IntStream strategies(Trial trial, int kind) {
    return IntStream.range(0, trial.division.strategies().size())
        .filter(strategy -> trial.division.kindOf(strategy) == kind);
  }

  /** By strategy, its value per head of those who follow it, times its kind's share. */
  private static double[] values(Trial trial) {
    double[] values = trial.path().byKind(trial.path().costates[0]);
    Arrays.setAll(values, strategy -> values[strategy] / trial.share(strategy));
    return values;
  }

  /** What one agent gains by taking the best of its kind's strategies. */
  private static double regret(Trial trial) {
    double[] values = values(trial);
    return IntStream.range(0, values.length)
        .mapToDouble(
            strategy ->
                trial.share(strategy)
                    * (strategies(trial, trial.division.kindOf(strategy))
                            .mapToDouble(other -> values[other])
                            .max()
                            .orElseThrow()
                        - values[strategy]))
        .sum();
  }

  /** The first strategy of the same kind, which takes what the others leave. */
  private static int first(Trial trial, int strategy) {
    return strategies(trial, trial.division.kindOf(strategy)).findFirst().orElseThrow();
  }

  private static double[] advantages(Trial trial, int[] free) {
    double[] values = values(trial);
    return IntStream.of(free)
        .mapToDouble(strategy -> values[strategy] - values[first(trial, strategy)])
        .toArray();
  }

  /**
   * Moves the shares until no strategy has an advantage, or for as long as that works. The caller
   * certifies the result.
   */
  private Trial balanced(Trial start) {
    Trial trial = start;
    double reach = REACH;
    for (int step = 0; step < MOST_STEPS && trial.found.converged() && reach > DIFFERENCE; step++) {
      Trial now = trial;
      OptionalInt spent =
          IntStream.range(0, now.division.strategies().size())
              .filter(strategy -> now.share(strategy) < FIRST_SHARE / 100 || repeats(now, strategy))
              .findFirst();
      if (spent.isPresent()) {
        trial = without(now, spent.getAsInt());
        continue;
      }
      if (regret(now) <= Exploitability.CERTIFIED_BELOW / 20 * now.path().stake) {
        break;
      }
      int[] free =
          IntStream.range(0, now.division.strategies().size())
              .filter(strategy -> first(now, strategy) != strategy)
              .toArray();
      Trial next = shifted(now, free, newtonStep(now, free, reach));
      // A long step can carry a strategy past the fold at which it ceases to be a local optimum.
      boolean lost =
          !next.found.converged()
              || (reach > REACH / 8
                  && IntStream.of(free).anyMatch(strategy -> repeats(next, strategy)));
      reach /= lost || SecantSteps.dot(advantages(now, free), advantages(next, free)) < 0 ? 2 : 1;
      trial = lost ? now : next;
    }
    return trial;
  }

  /**
   * Pseudo-transient continuation: agents drift to the better strategy, in an implicit step that
   * becomes Newton's as the advantages vanish.
   */
  private double[] newtonStep(Trial trial, int[] free, double reach) {
    double[] advantages = advantages(trial, free);
    double damping = Arrays.stream(advantages).map(Math::abs).max().orElseThrow() / reach;
    double[] matrix = new double[free.length * free.length];
    for (int column = 0; column < free.length; column++) {
      double[] moves = new double[free.length];
      moves[column] = DIFFERENCE;
      double[] moved = advantages(shifted(trial, free, moves), free);
      for (int row = 0; row < free.length; row++) {
        matrix[row * free.length + column] =
            (row == column ? damping : 0) - (moved[row] - advantages[row]) / DIFFERENCE;
      }
    }
    double[] moves = advantages.clone();
    Elimination.solve(matrix, free.length, moves, 1);
    double longest = Arrays.stream(moves).map(Math::abs).max().orElseThrow();
    return SecantSteps.dot(moves, advantages) > 0
        ? MathArrays.scale(Math.min(1, reach / longest), moves)
        : MathArrays.scale(1 / damping, advantages);
  }

  /**
   * On the same mesh, so that the values are smooth in the shares. No share falls below a tenth of
   * what it was.
   */
  private Trial shifted(Trial trial, int[] free, double[] moves) {
    double[] changes = new double[trial.division.strategies().size()];
    for (int place = 0; place < free.length; place++) {
      changes[free[place]] += moves[place];
      changes[first(trial, free[place])] -= moves[place];
    }
    double part =
        IntStream.range(0, changes.length)
            .filter(strategy -> changes[strategy] < 0)
            .mapToDouble(strategy -> -0.9 * trial.share(strategy) / changes[strategy])
            .reduce(1, Math::min);
    Division division =
        new Division(
            IntStream.range(0, changes.length)
                .mapToObj(
                    strategy ->
                        new Strategy(
                            trial.division.kindOf(strategy),
                            trial.share(strategy) + part * changes[strategy]))
                .toList());
    return new Trial(
        division,
        new PathSolver(trial.path().problem.from(whole.start(), division.spread(whole.shares())))
            .restart(trial.found));
  }

  /** Whether it has become an earlier strategy of its kind. */
  private boolean repeats(Trial trial, int strategy) {
    return strategies(trial, trial.division.kindOf(strategy))
        .anyMatch(other -> other < strategy && distance(trial.path(), strategy, other) < ALIKE);
  }

  private double distance(Iterate path, int one, int other) {
    double apart = 0;
    double weight = Double.MIN_NORMAL;
    for (int j = 0; j < path.mesh.size; j++) {
      for (int c = 0; c < each; c++) {
        double own =
            path.mesh.weight[j] * (path.mass(j, one * each + c) + path.mass(j, other * each + c));
        weight += own;
        apart +=
            own
                * Math.abs(path.levels[j][one * each + c] - path.levels[j][other * each + c])
                / (path.problem.range(one * each + c) + Double.MIN_NORMAL);
      }
    }
    return apart / weight;
  }

  /** Its followers go to the nearest strategy of their kind. */
  private Trial without(Trial trial, int spent) {
    int nearest =
        strategies(trial, trial.division.kindOf(spent))
            .filter(other -> other != spent)
            .boxed()
            .min(Comparator.comparingDouble(other -> distance(trial.path(), spent, other)))
            .orElseThrow();
    int[] kept =
        IntStream.range(0, trial.division.strategies().size())
            .filter(strategy -> strategy != spent)
            .toArray();
    return solved(
        new Division(
            IntStream.of(kept)
                .mapToObj(
                    strategy ->
                        new Strategy(
                            trial.division.kindOf(strategy),
                            trial.share(strategy) + (strategy == nearest ? trial.share(spent) : 0)))
                .toList()),
        time ->
            IntStream.of(kept)
                .boxed()
                .flatMapToDouble(
                    strategy -> Arrays.stream(ofStrategy(levelsAt(trial, time), strategy)))
                .toArray());
  }
}
