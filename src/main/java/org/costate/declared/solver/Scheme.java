package org.costate.declared.solver;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.costate.core.model.Compartments;
import org.costate.core.model.State;
import org.costate.core.model.Transition;
import org.costate.declared.model.Declared;
import org.costate.declared.model.DeclaredFlows;
import org.costate.declared.model.Inputs;
import org.costate.formula.Program;
import org.costate.input.keys.Numbers;
import org.costate.numerics.ConvergenceException;
import org.hipparchus.util.MathArrays;

/**
 * The θ-method for the shares, and a {@link CostateStep} for the costates. With x̄ = x + θh·f(x̄,
 * u) a step keeps the sum of the shares, and none of them turns negative. For one thread only.
 */
final class Scheme {
  private static final int MOST_ROUNDS = 50;

  /** A share that has been positive stays above this, so that it can grow again. */
  private static final double TINIEST = 1e-150;

  /**
   * Gives an interval's choices, from the shares at its start. It is asked in the order of time.
   */
  @FunctionalInterface
  interface Policy {
    double[] levelsIn(int interval, double[] shares);
  }

  private final Problem problem;
  private final Declared economy;
  private final Inputs inputs;
  private final int n;
  private final int m;
  private final Program.Evaluator dynamics;
  private final Program.Evaluator conditions;
  private final double[] in;
  private final Derivatives.Linearized forward;
  private final Derivatives.Linearized backward;
  private final CostateStep back;
  private final double[] forwardWork;
  private final double[] backwardWork;
  private final double[] steps;
  private final double[] change;

  Scheme(Problem problem) {
    this.problem = problem;
    Equations equations = problem.equations();
    economy = equations.economy;
    inputs = equations.inputs;
    n = equations.states;
    m = equations.choices;
    forward = equations.compiled.dynamics;
    backward = equations.compiled.conditions(problem.viewpoint()).first();
    dynamics = forward.program().evaluator();
    conditions = backward.program().evaluator();
    back = new CostateStep(problem, problem.viewpoint());
    forwardWork = forward.system().workspace();
    backwardWork = backward.system().workspace();
    in = inputs.empty();
    steps = new double[n];
    change = new double[n];
  }

  /** Follows given choices on a new mesh, and sets its θ. */
  Iterate simulate(Mesh mesh, Policy levels) {
    Iterate path = new Iterate(problem, mesh);
    for (int j = 0; j < mesh.size; j++) {
      advanceAnew(path, j, mesh.bounds[j].clamp(levels.levelsIn(j, path.shares[j])));
    }
    if (!finish(path)) {
      throw new ConvergenceException("The values of the states are not finite.");
    }
    return path;
  }

  /**
   * Follows the choices of a nearby problem's path, with its mesh and θ. There is none where those
   * do not suit this problem.
   */
  Optional<Iterate> repeat(Iterate known) {
    Mesh mesh =
        new Mesh(
            problem,
            Arrays.copyOf(known.mesh.times, known.mesh.bounded() + 1),
            known.mesh.rounding);
    if (problem.span() != known.problem.span() || !Arrays.equals(mesh.times, known.mesh.times)) {
      return Optional.empty();
    }
    Iterate path = new Iterate(problem, mesh);
    for (int j = 0; j < mesh.size; j++) {
      mesh.theta[j] = known.mesh.theta[j];
      if (!advance(path, j, mesh.bounds[j].clamp(known.levels[j].clone()), guess(known, path, j))) {
        return Optional.empty();
      }
    }
    return finish(path) ? Optional.of(path) : Optional.empty();
  }

  /**
   * Takes a step for the first time. At most half of a state may leave in the explicit part of it.
   * Its stages count as one, since more implicit steps would blur the length of a spell.
   */
  private void advanceAnew(Iterate path, int j, double[] levels) {
    Mesh mesh = path.mesh;
    double time = problem.start() + mesh.middle(j);

    for (double[] tried :
        m == 0 ? List.of(levels) : List.of(levels, mesh.bounds[j].min(), mesh.bounds[j].max())) {
      DeclaredFlows flows = economy.flows(path.shares[j], tried, time);
      Arrays.fill(change, 0);
      for (Transition move : economy.split().transitions()) {
        change[move.from().index()] += flows.rate(move);
      }
      for (int k = 0; k < n; k++) {
        int stages = economy.compartments().stages(economy.compartments().stateOf(k));
        double needed = 1 - 0.5 * stages / (mesh.step[j] * change[k]);
        mesh.theta[j][k] = change[k] > 0 && needed > mesh.theta[j][k] ? needed : mesh.theta[j][k];
      }
    }
    if (!advance(path, j, levels, path.shares[j].clone())) {
      Arrays.fill(mesh.theta[j], 1);
      double[] guess = path.shares[j].clone();
      if (!advance(path, j, levels, guess)) {
        economy.flows(path.shares[j], levels, time).checked();
        throw new ConvergenceException(
            "It could not be followed past time "
                + Numbers.rounded(problem.start() + mesh.times[j], 4)
                + ". "
                + economy.flows(guess, levels, time).adviceOnFastest());
      }
    }
  }

  /**
   * One step, from a {@code guess} at its mean shares that it overwrites. It fails if the mesh is
   * too coarse there.
   */
  boolean advance(Iterate path, int j, double[] levels, double[] guess) {
    Mesh mesh = path.mesh;
    double[] from = path.shares[j];
    for (int k = 0; k < n; k++) {
      steps[k] = mesh.theta[j][k] * mesh.step[j];
    }
    inputs.fill(in, from, levels, problem.start() + mesh.middle(j));
    in[inputs.rounding()] = mesh.rounding;
    if (!settle(from, guess, false) && !settle(from, fromAbove(from, guess), true)) {
      return false;
    }
    double[] next = new double[n];
    for (int k = 0; k < n; k++) {
      next[k] = from[k] + (guess[k] - from[k]) / mesh.theta[j][k];
      if (next[k] < guess[k] / 10) {
        return false;
      }
      next[k] = guess[k] > 0 ? Math.max(TINIEST, next[k]) : 0;
      in[k] = guess[k];
    }
    double[] out = dynamics.at(in);
    double payoffs = out[n + Derivatives.PAYOFFS];
    double level = SecantSteps.dot(problem.baseline().payoffs(), guess);
    double gain = payoffs - level - out[n + Derivatives.COSTS];
    if (!(out[n + Derivatives.LOWEST_FLOW] >= 0) || !Double.isFinite(gain)) {
      economy.flows(guess, levels, in[inputs.time()]).checked();
    }
    path.levels[j] = levels;
    path.meanShares[j] = guess;
    path.shares[j + 1] = next;
    path.gains[j] = gain;
    path.welfare += mesh.weight[j] * path.gains[j];
    path.stake +=
        mesh.weight[j] * (Baseline.stake(payoffs, level) + out[n + Derivatives.GROSS_COSTS]);
    return true;
  }

  /**
   * Where a step is longer than an outbreak takes to grow, its solution lies far above the last
   * prevalence.
   */
  private double[] fromAbove(double[] from, double[] guess) {
    Compartments compartments = economy.compartments();
    List<State> states = economy.split().states();
    double infected =
        (double) states.stream().filter(State::isInfected).count() / compartments.kinds();
    Arrays.setAll(
        guess,
        k ->
            0.01 * from[k]
                + (states.get(k).isInfected()
                    ? 0.99 * compartments.share(compartments.kindOf(k)) / infected
                    : 0));
    return guess;
  }

  /**
   * Newton's method, kept positive. A pivot below zero marks the wrong root. If it is {@code
   * patient}, it then takes shorter steps, which follow the dynamics to the stable root, as where
   * one strain displaces another.
   */
  private boolean settle(double[] from, double[] mean, boolean patient) {
    double part = 1;
    for (int round = 0; round < (patient ? 10 : 1) * MOST_ROUNDS; round++) {
      System.arraycopy(mean, 0, in, 0, n);
      double[] out = dynamics.at(in);
      for (int k = 0; k < n; k++) {
        change[k] = part * (from[k] + steps[k] * out[k] - mean[k]);
      }
      forward
          .system()
          .solve(
              forwardWork,
              part == 1 ? steps : MathArrays.scale(part, steps),
              out,
              n + Derivatives.JACOBIAN,
              change);
      boolean sound = true;
      for (int k = 0; k < n; k++) {
        sound &=
            Double.isFinite(change[k]) && (forwardWork[k] > 0 || (mean[k] == 0 && change[k] == 0));
      }
      if (!sound && !patient) {
        return false;
      }
      boolean settled = sound && part == 1;
      for (int k = 0; k < n && sound; k++) {
        mean[k] = Math.max(mean[k] + change[k], 1e-6 * mean[k]);
        settled &= Math.abs(change[k]) <= 1e-7 * mean[k];
      }
      if (settled) {
        return true;
      }
      part = sound ? Math.min(1, 2 * part) : part / 3;
    }
    return false;
  }

  /** Of a path's choices, on a mesh that has the nodes of both. */
  double welfareBeside(Iterate path, Iterate other) {
    double[] nodes =
        Stream.of(path.mesh, other.mesh)
            .flatMapToDouble(mesh -> Arrays.stream(mesh.times, 0, mesh.bounded() + 1))
            .sorted()
            .distinct()
            .toArray();
    Mesh mesh = new Mesh(problem, nodes, path.mesh.rounding);
    return simulate(mesh, (j, shares) -> path.levels[path.mesh.intervalAt(mesh.middle(j))]).welfare;
  }

  boolean isStatic() {
    return problem.viewpoint() == Viewpoint.STATIC;
  }

  /**
   * A guess at an interval's mean shares on the path {@code next}, from those of an earlier path.
   */
  static double[] guess(Iterate path, Iterate next, int j) {
    double[] guess = new double[path.shares[j].length];
    for (int k = 0; k < guess.length; k++) {
      double was = path.shares[j][k];
      double now = next.shares[j][k];
      guess[k] = was > 0 && now < 2 * was ? path.meanShares[j][k] * (now / was) : now;
    }
    return guess;
  }

  double[] terminalValues() {
    return economy.split().states().stream()
        .mapToDouble(
            state ->
                problem.isFinite()
                    ? economy.terminal(state) - problem.baseline().terminals()[state.index()]
                    : 0)
        .toArray();
  }

  /** Adds the terminal value, and sweeps the costates back. It fails if they are not finite. */
  boolean finish(Iterate path) {
    Mesh mesh = path.mesh;
    path.costates[mesh.size] = terminalValues();
    for (int k = 0; k < n; k++) {
      double end =
          Math.exp(-problem.discountRate() * problem.span())
              * path.shares[mesh.size][k]
              * path.costates[mesh.size][k];
      path.welfare += end;
      path.stake += Math.abs(end);
    }
    double check = path.welfare;
    for (int j = mesh.size - 1; j >= 0; j--) {
      check += stepBack(path, j);
    }
    return Double.isFinite(check);
  }

  /** Returns a number that is finite if all the slopes are. */
  private double stepBack(Iterate path, int j) {
    Mesh mesh = path.mesh;
    inputs.fill(in, path.meanShares[j], path.levels[j], problem.start() + mesh.middle(j));
    in[inputs.rounding()] = mesh.rounding;
    double[] out = conditions.at(in);
    int rows = n + 2 * m;
    back.enter(mesh, j);
    double[] later = path.costates[j + 1];
    double[] mean = new double[n];
    for (int k = 0; k < n; k++) {
      mean[k] =
          back.carried(k) * later[k] + back.steps()[k] * (out[k] - problem.baseline().payoffs()[k]);
    }
    backward.system().solve(backwardWork, back.steps(), out, rows, mean);
    double[] values = Arrays.copyOf(out, rows);
    backward.jacobian().addProduct(out, rows, mean, values);
    double[] start = new double[n];
    for (int k = 0; k < n; k++) {
      start[k] = back.atStart(k, mean[k], back.carried(k) * later[k]);
    }
    path.meanCostates[j] = mean;
    path.costates[j] = start;
    path.slopes[j] = new double[m];
    path.curvatures[j] = new double[m];
    double check = 0;
    for (int c = 0; c < m; c++) {
      path.slopes[j][c] = problem.range(c) > 0 ? values[n + c] : 0;
      path.curvatures[j][c] = problem.range(c) > 0 ? values[n + m + c] : 0;
      check += 0 * path.slopes[j][c];
    }
    return check;
  }
}
