package org.costate.declared.model;

import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.costate.core.model.Compartments;
import org.costate.core.model.State;
import org.costate.core.model.Transition;

/**
 * How fast a declared model moves, judged from its formulas with no solving. Rates are read in the
 * populations that are nearly all in one state, with the choices at their defaults and at either
 * bound.
 */
public record Pace(Declared economy) {
  /** The part of the epidemic's time scale that passes between two decisions. */
  private static final double OF_EPIDEMIC = 0.1;

  /** The part of the briefest feature in t that does. */
  private static final double OF_FEATURE = 1.0 / 40;

  /** By compartment, the highest finite rate at which one agent makes some of its transitions. */
  private double[] highest(Predicate<Transition> counted, double time) {
    List<State> states = economy.structure().states();
    double[] highest = new double[economy.compartments().size()];
    double[] in = economy.inputs().empty();
    DeclaredFlows flows = economy.flowsAt(in);
    List<double[]> choices =
        List.of(
            economy.levels(Bounds::idle, time),
            economy.levels(Bounds::min, time),
            economy.levels(Bounds::max, time));
    for (State most : states) {
      double[] shares =
          economy
              .compartments()
              .spread(
                  states.stream()
                      .mapToDouble(state -> state == most ? 0.99 : 0.01 / states.size())
                      .toArray());
      for (double[] levels : choices) {
        economy.inputs().fill(in, shares, levels, time);
        flows.renew();
        double[] exits = new double[shares.length];
        for (Transition move : economy.split().transitions()) {
          exits[move.from().index()] += counted.test(move) ? flows.rate(move) : 0;
        }
        Arrays.setAll(
            highest,
            part ->
                Double.isFinite(exits[part])
                    ? Math.max(highest[part], exits[part])
                    : highest[part]);
      }
    }
    return highest;
  }

  double fastestExit(double time) {
    return Arrays.stream(highest(move -> true, time)).max().orElse(0);
  }

  /**
   * The usual time between decisions, over which the shares and the formulas of t change little.
   * Shares move no faster than people are infected or act on their choices, and prevalence falls
   * about as fast as they leave the slowest infected state; a brief stage beside it sets no pace.
   */
  public double decisionInterval(double horizon) {
    Compartments compartments = economy.compartments();
    double[] exits = highest(move -> move.from().isInfected(), 0);
    double falling =
        IntStream.range(0, exits.length)
            .mapToDouble(part -> exits[part] / compartments.stages(compartments.stateOf(part)))
            .filter(rate -> rate > 0)
            .min()
            .orElse(0);
    Symbols symbols = economy.symbols();
    double rising =
        Arrays.stream(
                highest(
                    move ->
                        move.isInfection()
                            || symbols
                                .tape()
                                .uses(
                                    new int[] {symbols.rates()[move.index()]},
                                    economy.inputs()::isOwn),
                    0))
            .max()
            .orElse(0);
    return Math.min(
        OF_EPIDEMIC / Math.max(economy.discountRate(), Math.max(rising, falling)),
        OF_FEATURE * economy.briefestFeature(horizon));
  }
}
