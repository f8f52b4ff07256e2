package org.costate.declared.model;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.function.Function;
import java.util.function.IntUnaryOperator;
import java.util.function.Supplier;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import org.costate.core.model.Choice;
import org.costate.core.model.Compartments;
import org.costate.core.model.State;
import org.costate.core.model.Transition;
import org.costate.formula.Formula;
import org.costate.formula.Tape;
import org.costate.runtime.Lazy;

/**
 * A declared model on a tape, as one agent faces it: its own choices are inputs apart from the
 * population's, which enter through the aggregates. For one thread only.
 */
public final class Symbols {
  /** An aggregate as one kind meets it, or a state's name. */
  private record Named(String name, int kind) {}

  private final Tape tape = new Tape();
  private final Declared economy;
  private final Declaration model;
  private final Compartments compartments;
  private final Inputs inputs;
  private final Map<Named, Integer> nodes = new HashMap<>();
  private final Map<String, int[]> contributions = new HashMap<>();
  private final Supplier<int[]> payoffs = new Lazy<>(() -> byState(Declaration.StateTerms::payoff));
  private final Supplier<int[]> transfers = new Lazy<>(this::findTransfers);
  private final Supplier<int[]> rates = new Lazy<>(() -> byTransition(this::rate));
  private final Supplier<int[]> costs = new Lazy<>(() -> byTransition(this::cost));

  Symbols(Declared economy) {
    this.economy = economy;
    model = economy.declaration();
    compartments = economy.compartments();
    inputs = economy.inputs();
  }

  public Tape tape() {
    return tape;
  }

  public Inputs inputs() {
    return inputs;
  }

  private int coefficient(int kind, int number) {
    return economy.schedule().nodeOf(kind, number, tape, inputs);
  }

  private int node(Declaration.Term term, int compartment, IntUnaryOperator place) {
    return node(term.formula(), compartment, place);
  }

  /**
   * {@code place} gives the input of each choice. One that is not made in the state has its default
   * there.
   */
  private int node(Formula formula, int compartment, IntUnaryOperator place) {
    int kind = compartments.kindOf(compartment);
    OptionalInt number = economy.formulas().numberOf(formula);
    if (number.isPresent()) {
      return coefficient(kind, number.getAsInt());
    }
    if (formula instanceof Formula.Call call) {
      List<Formula> arguments = call.arguments();
      int left = node(arguments.get(0), compartment, place);
      return tape.apply(
          call.operation(),
          left,
          arguments.size() == 1 ? left : node(arguments.get(1), compartment, place));
    }
    return formula.onto(
        tape,
        name ->
            model.structure().choices().stream()
                .filter(choice -> choice.name().equals(name))
                .map(
                    choice ->
                        choice.states().contains(compartments.stateOf(compartment))
                            ? tape.input(
                                place.applyAsInt(compartments.firstChoice(kind) + choice.index()))
                            : coefficient(kind, choice.index()))
                .findFirst()
                .orElseGet(() -> named(name, kind)));
  }

  private int named(String name, int kind) {
    boolean isAggregate = model.aggregates().containsKey(name);
    Named named = new Named(name, isAggregate ? kind : 0);
    Integer node = nodes.get(named);
    if (node == null) {
      node =
          isAggregate
              ? met(name, kind)
              : name.equals("t")
                  ? tape.input(inputs.time())
                  : tape.sum(
                      all()
                          .filter(part -> compartments.stateOf(part).name().equals(name))
                          .map(tape::input));
      nodes.put(named, node);
    }
    return node;
  }

  private IntStream all() {
    return IntStream.range(0, compartments.size());
  }

  /** By compartment, what one person adds to an aggregate. */
  public int[] contributions(String aggregate) {
    List<Declaration.Term> terms = Objects.requireNonNull(model.aggregates().get(aggregate));
    return contributions.computeIfAbsent(
        aggregate,
        any ->
            all()
                .map(
                    part ->
                        node(terms.get(compartments.stateOf(part).index()), part, inputs::common))
                .toArray());
  }

  /** Σ_h C_gh·a_h, where a_h is the mean of what the members of group h add. */
  private int met(String aggregate, int kind) {
    if (economy.is(Declared.Variant.ON_NETWORK)) {
      return tape.input(inputs.aggregate(model.aggregates().headMap(aggregate).size()));
    }
    int[] terms = contributions(aggregate);
    IntUnaryOperator added = part -> tape.multiply(tape.input(part), terms[part]);
    Strata strata = economy.strata();
    if (strata.contacts().length == 0) {
      return tape.sum(all().map(added));
    }
    double[] contacts = strata.contacts()[strata.kinds().get(kind).group()];
    return tape.sum(
        IntStream.range(0, contacts.length)
            .filter(group -> strata.shareOf(group) > 0)
            .map(
                group ->
                    tape.multiply(
                        tape.constant(contacts[group] / strata.shareOf(group)),
                        tape.sum(
                            all()
                                .filter(
                                    part ->
                                        strata.kinds().get(compartments.kindOf(part)).group()
                                            == group)
                                .map(added)))));
  }

  private int[] byState(Function<Declaration.StateTerms, Declaration.Term> term) {
    return all()
        .map(
            part ->
                node(
                    term.apply(model.states().get(compartments.stateOf(part).index())),
                    part,
                    inputs::own))
        .toArray();
  }

  private int[] byTransition(ToIntFunction<Transition> node) {
    return compartments.split().transitions().stream().mapToInt(node).toArray();
  }

  /**
   * Each of a state's k stages ends at k times the sum of its exits' rates, and the last one by
   * those exits.
   */
  private int rate(Transition move) {
    int from = move.from().index();
    State state = compartments.stateOf(from);
    int own = compartments.moveOf(move.index());
    IntStream exits =
        own == Compartments.NEXT_STAGE
            ? model.structure().exits(state).stream().mapToInt(Transition::index)
            : IntStream.of(own);
    return tape.multiply(
        tape.constant(compartments.stages(state)),
        tape.sum(exits.map(exit -> node(model.transitions().get(exit).rate(), from, inputs::own))));
  }

  private int cost(Transition move) {
    int own = compartments.moveOf(move.index());
    return own == Compartments.NEXT_STAGE
        ? tape.constant(0)
        : node(model.transitions().get(own).cost(), move.from().index(), inputs::own);
  }

  private int[] findTransfers() {
    if (!economy.is(Declared.Variant.PRICED)) {
      return economy.is(Declared.Variant.NO_TRANSFERS)
          ? all().map(part -> tape.constant(0)).toArray()
          : byState(Declaration.StateTerms::transfer);
    }
    int[] prices = all().map(part -> tape.input(inputs.statePrice(part))).toArray();
    for (Choice choice : compartments.split().choices()) {
      int paid =
          tape.multiply(
              tape.input(inputs.choicePrice(choice.index())),
              tape.input(inputs.own(choice.index())));
      choice
          .states()
          .forEach(state -> prices[state.index()] = tape.add(prices[state.index()], paid));
    }
    return prices;
  }

  // The caller must not change the arrays of the next four.
  public int[] payoffs() {
    return payoffs.get();
  }

  public int[] transfers() {
    return transfers.get();
  }

  public int[] rates() {
    return rates.get();
  }

  public int[] costs() {
    return costs.get();
  }

  /** By compartment, H = payoff + transfer + Σ rate·(V_to − V_from − cost). */
  public int[] hamiltonians(boolean withTransfers) {
    int[] sums =
        all()
            .map(
                part ->
                    withTransfers ? tape.add(payoffs()[part], transfers()[part]) : payoffs()[part])
            .toArray();
    for (Transition move : compartments.split().transitions()) {
      int from = move.from().index();
      int gain =
          tape.subtract(
              tape.input(inputs.value(move.to().index())), tape.input(inputs.value(from)));
      sums[from] =
          tape.add(
              sums[from],
              tape.multiply(rates()[move.index()], tape.subtract(gain, costs()[move.index()])));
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
    int each = model.choices().size();
    return tape.substitute(
        roots,
        place ->
            inputs.isOwn(place)
                ? coefficient((place - inputs.own(0)) / each, (place - inputs.own(0)) % each)
                : tape.input(place));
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
