package org.costate.fit.spec;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.costate.formula.Formula;
import org.costate.formula.Operation;

/**
 * Moves each declared parameter that multiplies a count into that count, as its weight. Then each
 * agent or move counts with the value of its own group and time.
 *
 * @param quantities by the names that stand for them; the weighted ones are added
 */
record Weighting(Map<String, Quantity> quantities, Predicate<String> isDeclared) {
  Formula of(Formula formula) {
    return weighted(formula, Quantity.ONE);
  }

  private Formula weighted(Formula formula, Formula weight) {
    if (formula instanceof Formula.Name name
        && isLinearIn(formula, Quantity.Kind.NEW, Quantity.Kind.COUNT)) {
      Quantity plain = Objects.requireNonNull(quantities.get(name.name()));
      String standIn = name.name() + "*" + quantities.size();
      quantities.put(
          standIn,
          new Quantity(plain.kind(), plain.first(), plain.second(), plain.group(), weight));
      return new Formula.Name(standIn, 0);
    }
    if (!(formula instanceof Formula.Call call)) {
      return times(weight, formula);
    }
    return switch (call.operation()) {
      case ADD, SUBTRACT, NEGATE -> inside(call, weight);
      case MULTIPLY, DIVIDE -> product(call, weight);
      default -> times(weight, inside(call, Quantity.ONE));
    };
  }

  private Formula inside(Formula.Call call, Formula weight) {
    return new Formula.Call(
        call.operation(),
        call.arguments().stream().map(argument -> weighted(argument, weight)).toList());
  }

  /** Moves take the weight before the agents in a state do. */
  private Formula product(Formula.Call call, Formula outer) {
    List<Formula> factors = new ArrayList<>(factors(call).toList());
    Optional<Formula> count =
        Stream.of(Quantity.Kind.NEW, Quantity.Kind.COUNT)
            .flatMap(kind -> factors.stream().filter(factor -> isLinearIn(factor, kind)))
            .findFirst();
    if (count.isEmpty()) {
      return times(outer, inside(call, Quantity.ONE));
    }
    factors.remove(count.get());
    Formula weight = factors.stream().filter(this::isWeight).reduce(outer, Weighting::times);
    return factors.stream()
        .filter(factor -> !isWeight(factor))
        .map(this::of)
        .reduce(weighted(count.get(), weight), Weighting::times);
  }

  private static Stream<Formula> factors(Formula formula) {
    if (formula instanceof Formula.Call call && call.operation() == Operation.MULTIPLY) {
      return call.arguments().stream().flatMap(Weighting::factors);
    }
    if (formula instanceof Formula.Call call && call.operation() == Operation.DIVIDE) {
      return Stream.concat(
          factors(call.arguments().get(0)),
          factors(call.arguments().get(1))
              .map(
                  factor ->
                      new Formula.Call(Operation.POWER, List.of(factor, new Formula.Literal(-1)))));
    }
    return Stream.of(formula);
  }

  private boolean isWeight(Formula factor) {
    List<String> names = factor.names().stream().map(Formula.Name::name).toList();
    return names.stream().anyMatch(isDeclared)
        && names.stream().noneMatch(name -> name.equals("t") || quantities.containsKey(name));
  }

  /** Whether sums and products alone lead to a quantity of these kinds. */
  private boolean isLinearIn(Formula formula, Quantity.Kind... kinds) {
    if (!(formula instanceof Formula.Call call)) {
      Quantity quantity = formula instanceof Formula.Name name ? quantities.get(name.name()) : null;
      return quantity != null && List.of(kinds).contains(quantity.kind());
    }
    return switch (call.operation()) {
      case ADD, SUBTRACT, NEGATE, MULTIPLY ->
          call.arguments().stream().anyMatch(argument -> isLinearIn(argument, kinds));
      case DIVIDE -> isLinearIn(call.arguments().get(0), kinds);
      default -> false;
    };
  }

  private static Formula times(Formula one, Formula other) {
    return one.equals(Quantity.ONE)
        ? other
        : new Formula.Call(Operation.MULTIPLY, List.of(one, other));
  }
}
