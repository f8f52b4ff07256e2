package org.costate.declared.solver;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.DoubleFunction;
import java.util.function.UnaryOperator;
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
  // An endemic economy can call for a continuum of strategies, so the search has to stop somewhere.
  private static final int COARSE_ROUNDS = 8;
  private static final int FINE_ROUNDS = 2;
  private static final int MOST_STEPS = 25;

  /**
   * A split that leaves more than this share of the stake to gain is not worth a fine mesh, on
   * which it can take minutes.
   */
  private static final double PROMISING = 1e-4;

  private static final int CHORD_STEPS = 5;

  /**
   * In intervals times squared compartments, over all paths that are solved; the fine mesh gets as
   * much again.
   */
  private static final double MOST_WORK = 1.5e7;

  /** Newton's steps on the path grow with the cube of the compartments. */
  private static final int MOST_COMPARTMENTS = 120;

  /**
   * A new strategy starts with this part of its kind, and one that falls below a hundredth of that
   * is given up.
   */
  private static final double FIRST_SHARE = 0.02;

  /** The most that a share moves in one step. */
  private static final double REACH = 0.1;

  private static final double DIFFERENCE = 1e-4;

  private final Problem whole;
  private final PathSolver.Watch watch;

  /** The choices of one kind. */
  private final int each;

  private double work;

  MixtureSearch(Problem whole, PathSolver.Watch watch) {
    this.whole = whole;
    this.watch = watch;
    each = whole.equations().economy.structure().choices().size();
  }

  /**
   * The best that is found, which may not be certified. There is none unless it at least halves the
   * gain from a best reply.
   */
  Optional<Mixture> from(PathSolver.Found rejected) {
    DividedPath alike =
        new DividedPath(
            new Division(
                IntStream.range(0, whole.equations().economy.compartments().kinds())
                    .mapToObj(kind -> new Strategy(kind, 1))
                    .toList()),
            rejected);
    Judged first = new Judged(alike);
    Judged coarse = improved(first, COARSE_ROUNDS, trial -> trial);
    if (!(coarse.gain() < first.gain() && coarse.exploitability().relative() < PROMISING)) {
      return Optional.empty();
    }
    work = 0;
    return Optional.of(
            improved(
                new Judged(refined(coarse.trial)),
                coarse.exploitability().certified() ? FINE_ROUNDS : 0,
                this::refined))
        .filter(best -> best.trial.found().converged() && best.gain() < first.gain() / 2)
        .map(
            best ->
                new Mixture(
                    best.trial.division(),
                    new Search(best.trial.path().problem, watch, Policy.Type.NONE)
                        .extended(best.trial.found(), best.exploitability(), PathSolver.COARSEST)));
  }

  /** A trial with the best reply to it. */
  private record Judged(DividedPath trial, BestReply reply) {
    Judged(DividedPath trial) {
      this(trial, new BestReply(trial.path(), false));
    }

    double gain() {
      return reply.exploitability(true).gain() + trial.regret();
    }

    Exploitability exploitability() {
      return new Exploitability(
          gain(), gain() == 0 ? 0 : gain() / trial.path().stake, trial.found().converged());
    }
  }

  /** Adds strategies, and returns the trial that leaves the least to gain. */
  private Judged improved(Judged start, int rounds, UnaryOperator<DividedPath> finish) {
    Judged best = start;
    Judged last = start;
    for (int round = 0;
        round < rounds
            && !best.exploitability().certified()
            && work < MOST_WORK
            && last.trial.path().shares[0].length <= MOST_COMPARTMENTS;
        round++) {
      DividedPath next =
          finish.apply(
              balanced(
                  last.trial.regret() < last.gain() / 2
                      ? withReplies(last.trial, last.reply)
                      : last.trial));
      if (!next.found().converged()) {
        break;
      }
      last = new Judged(next);
      best = last.gain() < best.gain() ? last : best;
    }
    return best;
  }

  private DividedPath counted(Division division, PathSolver.Found found) {
    // A path that fails has taken hundreds of steps, where others take a few.
    work +=
        found.converged()
            ? found.path().mesh.size * Math.pow(found.path().shares[0].length, 2)
            : MOST_WORK / 2;
    return new DividedPath(division, found);
  }

  /**
   * The shares are balanced again on the fine mesh, by the chord method with the slopes of the
   * coarse one.
   */
  private DividedPath refined(DividedPath coarse) {
    DividedPath fresh = solved(coarse.division(), time -> levelsAt(coarse, time));
    DividedPath fine =
        counted(
            fresh.division(), new PathSolver(fresh.path().problem).refine(fresh.found(), watch));
    int[] free = fine.free();
    double[] slopes = slopes(fresh, free);
    for (int step = 0; step < CHORD_STEPS && !fine.isBalanced(); step++) {
      DividedPath next = shifted(fine, free, newtonStep(fine.advantages(free), slopes, REACH / 4));
      if (!next.found().converged() || !(next.regret() < fine.regret())) {
        break;
      }
      fine = next;
    }
    return new DividedPath(
        fine.division(), new PathSolver(problem(fine.division())).restart(fine.found()));
  }

  private Problem problem(Division division) {
    return Problem.of(
        new Equations(whole.equations().economy.divided(division)),
        Viewpoint.FORESIGHT,
        whole.start(),
        division.spread(whole.shares()));
  }

  private DividedPath solved(Division division, DoubleFunction<double[]> start) {
    PathSolver solver = new PathSolver(problem(division));
    return counted(division, solver.halved(solver.search(start)));
  }

  private double[] levelsAt(DividedPath trial, double time) {
    return trial.path().levels[trial.path().mesh.intervalAt(time - whole.start())];
  }

  private double[] ofStrategy(double[] levels, int strategy) {
    return Arrays.copyOfRange(levels, strategy * each, (strategy + 1) * each);
  }

  /** Each kind with much to gain gets its best reply as one more strategy. */
  private DividedPath withReplies(DividedPath trial, BestReply reply) {
    int count = trial.division().strategies().size();
    double most = IntStream.range(0, count).mapToDouble(reply::gain).max().orElseThrow();
    List<Strategy> strategies = new ArrayList<>();
    List<DoubleFunction<double[]>> plans = new ArrayList<>();
    for (int old = 0; old < count; old++) {
      int strategy = old;
      int kind = trial.division().kindOf(old);
      boolean splits =
          reply.gain(old) > most / 10
              && trial
                  .strategies(kind)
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

  /**
   * Moves the shares until no strategy has an advantage, or for as long as that works. The caller
   * certifies the result.
   */
  private DividedPath balanced(DividedPath start) {
    DividedPath trial = start;
    double reach = REACH;
    for (int step = 0;
        step < MOST_STEPS && trial.found().converged() && reach > DIFFERENCE && work < MOST_WORK;
        step++) {
      DividedPath now = trial;
      OptionalInt spent =
          IntStream.range(0, now.division().strategies().size())
              .filter(strategy -> now.share(strategy) < FIRST_SHARE / 100 || now.repeats(strategy))
              .findFirst();
      if (spent.isPresent()) {
        trial = without(now, spent.getAsInt());
        continue;
      }
      if (now.isBalanced()) {
        break;
      }
      int[] free = now.free();
      DividedPath next =
          shifted(now, free, newtonStep(now.advantages(free), slopes(now, free), reach));
      // A long step can carry a strategy past the fold at which it ceases to be a local optimum.
      boolean lost =
          !next.found().converged()
              || (reach > REACH / 8
                  && IntStream.of(free).anyMatch(strategy -> next.repeats(strategy)));
      reach /= lost || SecantSteps.dot(now.advantages(free), next.advantages(free)) < 0 ? 2 : 1;
      trial = lost ? now : next;
    }
    return trial;
  }

  /** Of the advantages by the shares, row by row. */
  private double[] slopes(DividedPath trial, int[] free) {
    double[] advantages = trial.advantages(free);
    double[] slopes = new double[free.length * free.length];
    for (int column = 0; column < free.length; column++) {
      double[] moves = new double[free.length];
      moves[column] = DIFFERENCE;
      double[] moved = shifted(trial, free, moves).advantages(free);
      for (int row = 0; row < free.length; row++) {
        slopes[row * free.length + column] = (moved[row] - advantages[row]) / DIFFERENCE;
      }
    }
    return slopes;
  }

  /**
   * Pseudo-transient continuation: agents drift to the better strategy, in an implicit step that
   * becomes Newton's as the advantages vanish.
   */
  private static double[] newtonStep(double[] advantages, double[] slopes, double reach) {
    double damping = Arrays.stream(advantages).map(Math::abs).max().orElseThrow() / reach;
    double[] matrix = new double[slopes.length];
    Arrays.setAll(
        matrix, cell -> (cell % (advantages.length + 1) == 0 ? damping : 0) - slopes[cell]);
    double[] moves = advantages.clone();
    Elimination.solve(matrix, moves.length, moves, 1);
    double longest = Arrays.stream(moves).map(Math::abs).max().orElseThrow();
    return SecantSteps.dot(moves, advantages) > 0
        ? MathArrays.scale(Math.min(1, reach / longest), moves)
        : MathArrays.scale(1 / damping, advantages);
  }

  /**
   * On the same mesh, so that the values are smooth in the shares. No share falls below a tenth of
   * what it was.
   */
  private DividedPath shifted(DividedPath trial, int[] free, double[] moves) {
    double[] changes = new double[trial.division().strategies().size()];
    for (int place = 0; place < free.length; place++) {
      changes[free[place]] += moves[place];
      changes[trial.first(free[place])] -= moves[place];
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
                            trial.division().kindOf(strategy),
                            trial.share(strategy) + part * changes[strategy]))
                .toList());
    return counted(
        division,
        new PathSolver(trial.path().problem.from(whole.start(), division.spread(whole.shares())))
            .restart(trial.found()));
  }

  /** Its followers go to the nearest strategy of their kind. */
  private DividedPath without(DividedPath trial, int spent) {
    int nearest =
        trial
            .strategies(trial.division().kindOf(spent))
            .filter(other -> other != spent)
            .boxed()
            .min(Comparator.comparingDouble(other -> trial.distance(spent, other)))
            .orElseThrow();
    int[] kept =
        IntStream.range(0, trial.division().strategies().size())
            .filter(strategy -> strategy != spent)
            .toArray();
    return solved(
        new Division(
            IntStream.of(kept)
                .mapToObj(
                    strategy ->
                        new Strategy(
                            trial.division().kindOf(strategy),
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
