package org.costate.fit.spec;

import java.util.List;
import java.util.stream.Stream;
import org.costate.formula.Formula;
import org.costate.formula.Program;

/**
 * How one column of data comes about.
 *
 * @param program gives the mean and the spread from the {@code quantities}, the time and the {@code
 *     names}, in that order
 * @param delay gives how long before its row an observation took place, from the same input
 * @param isBare whether the formula is one quantity and nothing else
 */
public record Measurement(
    String formula,
    Noise noise,
    List<Quantity> quantities,
    List<String> names,
    Program program,
    Program delay,
    boolean isBare) {
  /** Its {@code names}, and those in the weights. */
  Stream<String> allNames() {
    return Stream.concat(
        names.stream(),
        quantities.stream()
            .flatMap(quantity -> quantity.weight().names().stream())
            .map(Formula.Name::name));
  }

  /** Whether it counts moves, and so covers the time since the row before. */
  public boolean accumulates() {
    return quantities.stream().anyMatch(quantity -> quantity.kind() == Quantity.Kind.NEW);
  }
}
