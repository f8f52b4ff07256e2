package org.costate.declared.model;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;
import org.costate.formula.Formula;
import org.costate.input.keys.Fault;

/**
 * Works out parameters that are defined by each other, depth first, and finds any cycle among them.
 */
public final class ParameterValues implements ToDoubleFunction<String> {
  private final Map<String, Integer> places;
  private final List<Declaration.Term> definitions;
  private final Consumer<Fault> faults;
  private final double[] values;
  private final boolean[] known;
  private final List<String> waiting = new ArrayList<>();

  /** {@code places} gives each name's place among the definitions. */
  public ParameterValues(
      Map<String, Integer> places, List<Declaration.Term> definitions, Consumer<Fault> faults) {
    this.places = places;
    this.definitions = definitions;
    this.faults = faults;
    values = new double[definitions.size()];
    known = new boolean[values.length];
    for (int place = 0; place < values.length; place++) {
      known[place] = definitions.get(place).formula() instanceof Formula.Literal;
      values[place] = known[place] ? definitions.get(place).formula().value(this) : Double.NaN;
    }
    places.keySet().forEach(this::applyAsDouble);
  }

  @Override
  public double applyAsDouble(String name) {
    int place = Objects.requireNonNull(places.get(name));
    if (!known[place] && waiting.contains(name)) {
      faults.accept(
          definitions
              .get(place)
              .fault(
                  "depends on itself: "
                      + String.join(" -> ", waiting.subList(waiting.indexOf(name), waiting.size()))
                      + " -> "
                      + name
                      + ". Give one of them a number."));
    } else if (!known[place]) {
      waiting.add(name);
      values[place] = of(definitions.get(place));
      waiting.remove(waiting.size() - 1);
    }
    known[place] = true;
    return values[place];
  }

  double[] all() {
    return values;
  }

  /** Of a formula of the parameters alone. It is not a number if it is faulty. */
  public double of(Declaration.Term term) {
    return finite(term, this, faults);
  }

  /** A fault is told only where it arises. A plain number has been checked as it was read. */
  static double finite(
      Declaration.Term term, ToDoubleFunction<String> parameters, Consumer<Fault> faults) {
    double value = term.formula().value(parameters);
    if (Double.isFinite(value) || term.formula() instanceof Formula.Literal) {
      return value;
    }
    if (term.formula().names().stream()
        .noneMatch(name -> Double.isNaN(parameters.applyAsDouble(name.name())))) {
      faults.accept(
          term.fault(
              "is not a finite number. Check it for a division by zero, or a logarithm or root out of its range."));
    }
    return Double.NaN;
  }
}
