package org.costate.declared.solver;

import java.util.Arrays;
import java.util.List;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.costate.core.model.Structure;
import org.costate.declared.model.Bounds;
import org.costate.declared.model.Declared;
import org.costate.declared.model.Inputs;
import org.costate.numerics.Box;

/**
 * A declared economy's compiled {@link Derivatives}, with the bounds within which the solvers may
 * choose. Safe to share among threads.
 */
public final class Equations {
  /**
   * How far, as a share of its range, a choice keeps from a bound at which a formula is infinite.
   */
  private static final double MARGIN = 1e-7;

  final Declared economy;
  final Structure structure;
  final Inputs inputs;
  final int states;
  final int choices;
  final Derivatives compiled;

  /** The widest bounds that the choices ever have. */
  final double[] min;

  final double[] max;

  /** By the time from which they hold. */
  private final NavigableMap<Double, Box> boxes = new TreeMap<>();

  public Equations(Declared economy) {
    this.economy = economy;
    structure = economy.split();
    inputs = economy.inputs();
    states = inputs.states();
    choices = inputs.choices();
    compiled = economy.compiled(Derivatives.class, () -> new Derivatives(economy));
    economy
        .schedule()
        .rows()
        .forEach(
            row ->
                boxes.put(
                    boxes.isEmpty() ? Double.NEGATIVE_INFINITY : row.time(),
                    finiteBounds(row.time())));
    min =
        IntStream.range(0, choices)
            .mapToDouble(
                c -> boxes.values().stream().mapToDouble(box -> box.min()[c]).min().orElseThrow())
            .toArray();
    max =
        IntStream.range(0, choices)
            .mapToDouble(
                c -> boxes.values().stream().mapToDouble(box -> box.max()[c]).max().orElseThrow())
            .toArray();
  }

  public Declared economy() {
    return economy;
  }

  /** The defaults, within the bounds that the solvers use. */
  double[] idle(double time) {
    return boundsAt(time).clamp(economy.levels(Bounds::idle, time));
  }

  Box boundsAt(double time) {
    return Objects.requireNonNull(boxes.floorEntry(time)).getValue();
  }

  /** A payoff such as log(c) or sqrt(c) has no slope at 0. */
  private Box finiteBounds(double time) {
    double[] min = economy.levels(Bounds::min, time);
    double[] max = economy.levels(Bounds::max, time);

    double[] in = inputs.empty();
    Arrays.fill(in, 0, inputs.aggregate(inputs.aggregates()), 1.0 / states);
    System.arraycopy(economy.compartments().even(), 0, in, 0, states);
    inputs.setTime(in, time);
    in[inputs.time()] = time > 0 ? time : 1.0 / states;
    for (int choice = 0; choice < choices; choice++) {
      double margin = MARGIN * (max[choice] - min[choice]);
      for (double[] bound : List.of(min, max)) {
        for (int other = 0; other < choices; other++) {
          in[inputs.own(other)] = other == choice ? bound[choice] : (min[other] + max[other]) / 2;
          in[inputs.common(other)] = in[inputs.own(other)];
        }
        if (!Arrays.stream(compiled.objectives.get(choice).evaluator().at(in))
            .allMatch(Double::isFinite)) {
          bound[choice] += bound == min ? margin : -margin;
        }
      }
    }
    return new Box(min, max);
  }
}
