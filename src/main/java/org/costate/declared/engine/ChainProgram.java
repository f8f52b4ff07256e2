package org.costate.declared.engine;

import java.util.List;
import java.util.stream.IntStream;
import org.costate.core.model.Transition;
import org.costate.core.scenario.Scenario;
import org.costate.declared.model.Declaration;
import org.costate.declared.model.Declared;
import org.costate.declared.model.Inputs;
import org.costate.declared.model.Symbols;
import org.costate.formula.Enclosure;
import org.costate.formula.Tape;
import org.jspecify.annotations.Nullable;

/** What the exact engine needs of one era's formulas, compiled once for all replications. */
public final class ChainProgram {
  final Declared economy;
  final Inputs inputs;
  final List<Transition> moves;
  final Enclosure rates;

  /** By transition, whether its cost can change between two decisions. */
  final boolean[] costVaries;

  /** Whether some payoff or transfer depends on the shares. */
  final boolean payoffsVary;

  /** Whether some payoff or transfer depends on an agent's neighbors. */
  private final boolean payoffsAreLocal;

  /** On a network. */
  final @Nullable TieProgram ties;

  /** For the agents of a scenario, whose kinds have whole numbers of members. */
  public ChainProgram(Scenario scenario, Declared meanField) {
    Declared finite = meanField.among(scenario.population().kindSizes());
    economy =
        scenario.environment().network().isPresent()
            ? finite.as(Declared.Variant.ON_NETWORK)
            : finite;
    inputs = economy.inputs();
    moves = economy.split().transitions();
    Symbols symbols = economy.symbols();
    Tape tape = symbols.tape();
    rates = new Enclosure(tape, symbols.rates());
    costVaries = new boolean[moves.size()];
    moves.forEach(
        move ->
            costVaries[move.index()] =
                tape.uses(new int[] {symbols.costs()[move.index()]}, inputs::varies));
    int[] flows =
        IntStream.concat(IntStream.of(symbols.payoffs()), IntStream.of(symbols.transfers()))
            .toArray();
    ties = economy.is(Declared.Variant.ON_NETWORK) ? new TieProgram(economy, symbols) : null;
    payoffsAreLocal = tape.uses(flows, inputs::isAggregate);
    payoffsVary =
        tape.uses(flows, place -> place < inputs.states())
            || (payoffsAreLocal && ties != null && ties.varies);
  }

  public boolean payoffsAreLocal() {
    return payoffsAreLocal;
  }

  /** Whether each transition touches every agent. */
  public boolean isSlow() {
    return payoffsAreLocal && payoffsVary;
  }

  /**
   * Whether a neighbor's tie may take an agent out of a compartment. It does not depend on the
   * parameters.
   */
  boolean isTarget(int part) {
    Declaration model = economy.declaration();
    return ties != null
        && model.structure().exits(economy.compartments().stateOf(part)).stream()
            .flatMap(
                move -> model.transitions().get(move.index()).rate().formula().names().stream())
            .anyMatch(name -> model.aggregates().containsKey(name.name()));
  }
}
