package org.costate.model.declared;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.IntUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.costate.formula.Formula;
import org.costate.formula.Tape;
import org.costate.model.State;
import org.costate.model.Transition;

/**
 * A declared model on a tape, as one agent faces it: its own choices are inputs apart from the
 * population's, which enter through the aggregates. For one thread only.
 */
public final class Symbols {
  private final Tape tape = new Tape();
  private final Declaration model;
  private final NavigableMap<Double, Declaration> announced;
  private final boolean priced;
  private final Inputs inputs;
  private final Map<String, Integer> nodes = new HashMap<>();

  Symbols(
      Declaration model,
      NavigableMap<Double, Declaration> announced,
      boolean priced,
      Inputs inputs) {
    this.priced = priced;
    this.model = model;
    this.announced = announced;
    this.inputs = inputs;
    nodes.put("t", tape.input(inputs.time()));
    model
        .parameters()
        .keySet()
        .forEach(
            name ->
                nodes.put(
                    name, overTime(then -> Objects.requireNonNull(then.parameters().get(name)))));
    List<State> states = model.structure().states();
    states.forEach(state -> nodes.put(state.name(), tape.input(state.index())));
    model
        .aggregates()
        .forEach(
            (name, terms) ->
                nodes.put(
                    name,
                    tape.sum(
                        states.stream()
                            .mapToInt(
                                state ->
                                    tape.multiply(
                                        tape.input(state.index()),
                                        node(
                                            terms.get(state.index()).formula(),
                                            state,
                                            inputs::common))))));
  }

  /** A number that steps to a new value at each announced change. */
  private int overTime(ToDoubleFunction<Declaration> number) {
    double last = number.applyAsDouble(model);
    int node = tape.constant(last);
    for (Map.Entry<Double, Declaration> change : announced.entrySet()) {
      double next = number.applyAsDouble(change.getValue());
      node =
          next == last
              ? node
              : tape.either(
                  tape.subtract(tape.input(inputs.time()), tape.constant(change.getKey())),
                  tape.constant(next),
                  node);
      last = next;
    }
    return node;
  }

  private int idleLevel(int choice) {
    return overTime(then -> then.choices().get(choice).idle());
  }

  public Tape tape() {
    return tape;
  }

  /** A choice that is not made in the state has its default there. */
  private int node(Formula formula, State state, IntUnaryOperator place) {
    return formula.onto(
        tape,
        name ->
            model.structure().choices().stream()
                .filter(choice -> choice.name().equals(name))
                .map(
                    choice ->
                        choice.states().contains(state)
                            ? tape.input(place.applyAsInt(choice.index()))
                            : idleLevel(choice.index()))
                .findFirst()
                .orElseGet(() -> Objects.requireNonNull(nodes.get(name))));
  }

  private int[] byState(Function<Declaration.StateTerms, Declaration.Term> term) {
    return model.structure().states().stream()
        .mapToInt(
            state ->
                node(term.apply(model.states().get(state.index())).formula(), state, inputs::own))
        .toArray();
  }

  private int[] byTransition(Function<Declaration.TransitionTerms, Declaration.Term> term) {
    return model.structure().transitions().stream()
        .mapToInt(
            move ->
                node(
                    term.apply(model.transitions().get(move.index())).formula(),
                    move.from(),
                    inputs::own))
        .toArray();
  }

  public int[] payoffs() {
    return byState(Declaration.StateTerms::payoff);
  }

  public int[] transfers() {
    if (!priced) {
      return byState(Declaration.StateTerms::transfer);
    }
    return model.structure().states().stream()
        .mapToInt(
            state ->
                tape.add(
                    tape.input(inputs.statePrice(state.index())),
                    tape.sum(
                        model.structure().choices().stream()
                            .filter(choice -> choice.states().contains(state))
                            .mapToInt(
                                choice ->
                                    tape.multiply(
                                        tape.input(inputs.choicePrice(choice.index())),
                                        tape.input(inputs.own(choice.index())))))))
        .toArray();
  }

  public int[] rates() {
    return byTransition(Declaration.TransitionTerms::rate);
  }

  public int[] costs() {
    return byTransition(Declaration.TransitionTerms::cost);
  }

  /** By state, H = payoff + transfer + Σ rate·(V_to − V_from − cost). */
  public int[] hamiltonians(boolean withTransfers) {
    int[] sums = payoffs();
    int[] transfers = transfers();
    int[] rates = rates();
    int[] costs = costs();
    for (int state = 0; withTransfers && state < sums.length; state++) {
      sums[state] = tape.add(sums[state], transfers[state]);
    }
    for (Transition move : model.structure().transitions()) {
      int from = move.from().index();
      int gain =
          tape.subtract(
              tape.input(inputs.value(move.to().index())), tape.input(inputs.value(from)));
      sums[from] =
          tape.add(
              sums[from],
              tape.multiply(rates[move.index()], tape.subtract(gain, costs[move.index()])));
    }
    return sums;
  }

  /** The same expressions for an agent who does as all others do. */
  public int[] conforming(int... roots) {
    return tape.substitute(
        roots, place -> tape.input(inputs.isOwn(place) ? place - inputs.choices() : place));
  }

  /** The same expressions for an agent with no behavior. */
  int[] idle(int... roots) {
    return tape.substitute(
        roots, place -> inputs.isOwn(place) ? idleLevel(place - inputs.own(0)) : tape.input(place));
  }

  /**
   * A row for each expression, and a column for each of {@code count} inputs from {@code first} on.
   */
  public int[] jacobian(int[] roots, int first, int count) {
    return IntStream.range(0, roots.length * count)
        .map(cell -> tape.derivative(roots[cell / count], first + cell % count))
        .toArray();
  }
}
