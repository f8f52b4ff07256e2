package org.costate.papers.classes;

import java.util.stream.DoubleStream;
import org.costate.core.model.Snapshot;
import org.costate.papers.contagion.Action;
import org.costate.papers.contagion.ClassRules;
import org.costate.papers.contagion.Contagion;
import org.costate.papers.contagion.Controls;
import org.costate.papers.contagion.Prices;

/**
 * The share ill and the share susceptible in each class of an infinite population, and what each
 * class does. A class on its threshold also has an alternative action, with which it mixes.
 */
final class ClassShares {
  private static final Action[] ACTIONS = Action.values();

  final double[] weights;
  final double[] ill;
  final double[] well;

  /**
   * By class: the ordinal of its action, plus four times the bits in which its alternative differs.
   */
  final byte[] actions;

  /** By class: its costs of illness, of treatment and of prevention. */
  final double[] costs;

  ClassShares(double[] weights, Snapshot start) {
    this.weights = weights;
    ill = DoubleStream.generate(start::prevalence).limit(weights.length).toArray();
    well = DoubleStream.generate(start::susceptible).limit(weights.length).toArray();
    actions = new byte[weights.length];
    costs = new double[3 * weights.length];
  }

  /** Takes up the costs of a stage and its actions at a signal of 0, and returns its thresholds. */
  Thresholds enter(ClassRules<Contagion, BehaviorModel> stage) {
    Thresholds thresholds =
        new Thresholds(weights.length, kind -> stage.rules().rule(stage.classes().get(kind)));
    for (int kind = 0; kind < weights.length; kind++) {
      actions[kind] = (byte) thresholds.actionAt(kind, 0).ordinal();
      Prices own = stage.classes().get(kind).costs();
      costs[3 * kind] = own.illness();
      costs[3 * kind + 1] = own.treatment();
      costs[3 * kind + 2] = own.prevention();
    }
    return thresholds;
  }

  double prevalence() {
    return total(ill);
  }

  double susceptible() {
    return total(well);
  }

  private double total(double[] shares) {
    double sum = 0;
    for (int kind = 0; kind < weights.length; kind++) {
      sum += weights[kind] * shares[kind];
    }
    return sum;
  }

  Action action(int kind) {
    return ACTIONS[actions[kind] & 3];
  }

  void flip(int kind, int bits) {
    actions[kind] = (byte) (actions[kind] ^ bits);
  }

  /** Gives the class an alternative, or takes it away again. */
  void flipAlternative(int kind, int bits) {
    flip(kind, bits << 2);
  }

  /** What the class adds to the rate of change of prevalence. */
  double growth(int kind, Contagion biology, double prevalence) {
    Controls controls = action(kind).controls();
    return weights[kind]
        * (biology.exposure(controls) * prevalence * well[kind]
            - biology.recovery(controls) * ill[kind]);
  }
}
