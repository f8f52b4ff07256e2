package org.costate.declared.engine;

import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.costate.core.model.Transition;
import org.costate.core.scenario.Scenario;
import org.costate.declared.model.Declaration;
import org.costate.declared.model.Declared;
import org.costate.declared.model.Forcing;
import org.costate.declared.model.Inputs;
import org.costate.declared.model.Symbols;
import org.costate.declared.model.TimeCells;
import org.costate.formula.Enclosure;
import org.costate.formula.Tape;
import org.costate.runtime.Lazy;
import org.jspecify.annotations.Nullable;

/**
 * What the exact engine needs of one era. Its formulas are compiled once, for all replications and
 * all values of the parameters.
 */
public final class ChainProgram {
  /**
   * @param costVaries by transition, whether its cost can change between two decisions
   * @param payoffsVary whether some payoff or transfer depends on the shares
   * @param payoffsAreLocal whether one depends on an agent's neighbors
   * @param payoffsAreTimed whether one depends on the time
   * @param ties on a network
   */
  private record Compiled(
      Enclosure rates,
      boolean ratesAreTimed,
      boolean[] costVaries,
      boolean payoffsVary,
      boolean payoffsAreLocal,
      boolean payoffsAreTimed,
      @Nullable TieProgram ties) {
    static Compiled of(Declared economy) {
      Symbols symbols = economy.symbols();
      Tape tape = symbols.tape();
      Inputs inputs = economy.inputs();
      IntPredicate time = place -> place == inputs.time();
      boolean[] costVaries = new boolean[symbols.costs().length];
      IntStream.range(0, costVaries.length)
          .forEach(
              move ->
                  costVaries[move] = tape.uses(new int[] {symbols.costs()[move]}, inputs::varies));
      int[] flows =
          IntStream.concat(IntStream.of(symbols.payoffs()), IntStream.of(symbols.transfers()))
              .toArray();
      TieProgram ties =
          economy.is(Declared.Variant.ON_NETWORK) ? new TieProgram(economy, symbols) : null;
      boolean local = tape.uses(flows, inputs::isAggregate);
      return new Compiled(
          new Enclosure(tape, symbols.rates()),
          tape.uses(symbols.rates(), time) || (ties != null && ties.isTimed),
          costVaries,
          tape.uses(flows, place -> place < inputs.states())
              || (local && ties != null && ties.usesShares),
          local,
          tape.uses(flows, time) || (local && ties != null && ties.isTimed),
          ties);
    }
  }

  final Declared economy;
  final Inputs inputs;
  final List<Transition> moves;
  final double horizon;
  final Enclosure rates;
  final boolean ratesAreTimed;
  final boolean[] costVaries;
  final boolean payoffsVary;
  final boolean payoffsAreTimed;
  final @Nullable TieProgram ties;

  /**
   * Of the formulas of t, from the era's start to the next change that is known, or to the horizon.
   */
  final Supplier<TimeCells> cells;

  private final boolean payoffsAreLocal;

  /**
   * For the agents of a scenario, whose kinds have whole numbers of members, in an era that begins
   * at {@code start}.
   */
  public ChainProgram(Scenario scenario, Declared meanField, double start) {
    Declared finite = meanField.among(scenario.population().kindSizes());
    economy =
        scenario.environment().network().isPresent()
            ? finite.as(Declared.Variant.ON_NETWORK)
            : finite;
    inputs = economy.inputs();
    moves = economy.split().transitions();
    horizon = scenario.simulation().horizon();
    cells =
        new Lazy<>(
            () ->
                new Forcing(meanField)
                    .cells(start, Math.min(horizon, meanField.schedule().nextChange(start))));
    Compiled compiled = economy.compiled(Compiled.class, () -> Compiled.of(economy));
    rates = compiled.rates;
    ratesAreTimed = compiled.ratesAreTimed;
    costVaries = compiled.costVaries;
    payoffsVary = compiled.payoffsVary;
    payoffsAreLocal = compiled.payoffsAreLocal;
    payoffsAreTimed = compiled.payoffsAreTimed;
    ties = compiled.ties;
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
