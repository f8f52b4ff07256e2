package org.costate.declared.solver;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.costate.core.model.Exploitability;
import org.costate.declared.model.Declared;
import org.costate.declared.model.DeclaredFlows;
import org.hipparchus.util.MathArrays;

/**
 * One agent's best reply to a path, by backward induction with a global search at each step. An
 * agent who cannot tell some states apart chooses by its beliefs, which its own choices shape. Then
 * Krotov's sweeps improve the reply from the population's choices, and from either extreme.
 */
final class BestReply {
  private final Iterate path;
  private final Mesh mesh;
  private final Equations equations;
  private final ChoiceMaximizer maximizer;
  private final CostateStep back;
  private final double[] terminal;
  private final int n;

  /** The choices of the best reply found, by interval. */
  private final double[][] best;

  // By kind, the value of that reply, and of doing as the population does.
  private final double[] highest;
  private final double[] followed;

  /** By interval; empty where there are none. */
  private final double[][] prices;

  /** With {@code priced}, the path is a planner's, and the agent faces its Pigouvian prices. */
  BestReply(Iterate path, boolean priced) {
    this.path = path;
    mesh = path.mesh;
    equations =
        priced
            ? new Equations(path.problem.equations().economy.as(Declared.Variant.PRICED))
            : path.problem.equations();
    prices = new double[mesh.size][0];
    if (priced) {
      PigouvianPrices schedule = new PigouvianPrices(equations);
      Arrays.setAll(
          prices,
          j ->
              schedule.at(
                  path.meanShares[j],
                  path.meanCostates[j],
                  path.levels[j],
                  path.problem.start() + mesh.middle(j),
                  mesh.rounding));
    }
    maximizer = new ChoiceMaximizer(equations);
    n = equations.states;
    back =
        new CostateStep(
            path.problem,
            path.problem.viewpoint() == Viewpoint.PLANNER
                ? Viewpoint.PLANNER
                : Viewpoint.FORESIGHT);

    terminal = path.costates[mesh.size];
    best = Stream.of(path.levels).map(double[]::clone).toArray(double[][]::new);
    followed = sweep(path.levels.clone(), path.meanShares, false);
    highest = followed.clone();
    improve(path.levels.clone(), path.meanShares);
    if (equations.economy.split().choices().stream()
        .anyMatch(choice -> choice.states().size() > 1)) {
      for (double[] extreme : List.of(equations.min, equations.max)) {
        double[][] own = new double[mesh.size][];
        Arrays.setAll(own, j -> mesh.bounds[j].clamp(extreme));
        improve(own, beliefs(own));
        improve(own, beliefs(own));
      }
    }
  }

  Exploitability exploitability(boolean converged) {
    double gain = IntStream.range(0, highest.length).mapToDouble(this::gain).sum();
    return new Exploitability(
        gain,
        gain == 0 ? 0 : gain / Math.max(path.stake, Math.abs(Arrays.stream(followed).sum())),
        converged);
  }

  /** Of one kind, per head of the whole population. */
  double gain(int kind) {
    return highest[kind] - followed[kind];
  }

  double[] levelsAt(double time) {
    return best[mesh.intervalAt(time - path.problem.start())];
  }

  private void improve(double[][] own, double[][] beliefs) {
    double[] values = sweep(own, beliefs, true);
    int each = equations.economy.structure().choices().size();
    for (int kind = 0; kind < values.length; kind++) {
      if (values[kind] > highest[kind]) {
        highest[kind] = values[kind];
        for (int j = 0; j < mesh.size; j++) {
          System.arraycopy(own[j], kind * each, best[j], kind * each, each);
        }
      }
    }
  }

  private DeclaredFlows flows(int j, double[] own) {
    equations.inputs.fill(
        maximizer.in, path.meanShares[j], path.levels[j], path.problem.start() + mesh.middle(j));
    System.arraycopy(own, 0, maximizer.in, equations.inputs.own(0), own.length);
    equations.inputs.setPrices(maximizer.in, prices[j]);
    return maximizer.flows.renew();
  }

  /**
   * By kind, the value of the choices in {@code own}, which are first improved at each step if
   * {@code improving}.
   */
  private double[] sweep(double[][] own, double[][] beliefs, boolean improving) {
    double[] values = terminal.clone();
    for (int j = mesh.size - 1; j >= 0; j--) {
      back.enter(mesh, j);
      double[] mean = meanValues(j, own[j], values);
      double moved = improving ? 1 : 0;
      for (int round = 0; round < 20 && moved > 1e-3; round++) {
        maximizer.believe(mean, beliefs[j]);
        moved = maximizer.maximize(0);
        own[j] = maximizer.own();
        mean = moved > 0 ? meanValues(j, own[j], values) : mean;
      }
      for (int k = 0; k < n; k++) {
        values[k] = back.atStart(k, mean[k], back.carried(k) * values[k]);
      }
    }
    return path.byKind(values);
  }

  private double[] meanValues(int j, double[] own, double[] later) {
    double[] steps = back.steps();
    double[] values = new double[n];
    Arrays.setAll(
        values, k -> back.carried(k) * later[k] - steps[k] * path.problem.baseline().payoffs()[k]);
    equations.compiled.chain.stepBack(flows(j, own), steps, values);
    return values;
  }

  /** The chance of each state within each interval, for an agent who makes these choices. */
  private double[][] beliefs(double[][] own) {
    double[][] beliefs = new double[mesh.size][];
    double[] chances = path.shares[0].clone();
    for (int j = 0; j < mesh.size; j++) {
      beliefs[j] = chances.clone();
      equations.compiled.chain.stepForward(
          flows(j, own[j]), MathArrays.scale(mesh.step[j], mesh.theta[j]), beliefs[j]);
      for (int k = 0; k < n; k++) {
        chances[k] = Math.max(0, chances[k] + (beliefs[j][k] - chances[k]) / mesh.theta[j][k]);
      }
    }
    return beliefs;
  }
}
