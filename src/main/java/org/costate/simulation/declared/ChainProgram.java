package org.costate.simulation.declared;

import java.util.Collections;
import java.util.Map;
import java.util.WeakHashMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.costate.formula.Operation;
import org.costate.formula.Program;
import org.costate.formula.Tape;
import org.costate.model.declared.Declared;
import org.costate.model.declared.Symbols;

/**
 * What the exact engine needs after each transition, compiled. Only the shares vary between
 * decisions.
 */
final class ChainProgram {
  private static final Map<Declared, Program> COMPILED =
      Collections.synchronizedMap(new WeakHashMap<>());

  private ChainProgram() {}

  /**
   * After the model's own inputs come each transition's reference flow, and then a scale for each.
   * The outputs are each transition's flow per head, each one's cost, the mean payoff, the mean
   * transfer, and the sum of the squares of the flows' scaled distances from their references.
   */
  static Program of(Declared economy) {
    return COMPILED.computeIfAbsent(economy, ChainProgram::compile);
  }

  private static Program compile(Declared economy) {
    Symbols symbols = economy.symbols();
    Tape tape = symbols.tape();
    int[] rates = symbols.rates();
    int[] flows =
        economy.structure().transitions().stream()
            .mapToInt(move -> weighted(tape, move.from().index(), rates[move.index()]))
            .toArray();
    int first = economy.inputs().size();
    int drift =
        tape.sum(
            IntStream.range(0, flows.length)
                .map(
                    move ->
                        tape.multiply(
                            tape.subtract(flows[move], tape.input(first + move)),
                            tape.input(first + flows.length + move)))
                .map(distance -> tape.multiply(distance, distance)));
    int[] means = {mean(tape, symbols.payoffs()), mean(tape, symbols.transfers()), drift};
    return new Program(
        tape,
        Stream.of(flows, symbols.costs(), means).flatMapToInt(IntStream::of).toArray(),
        place -> place < economy.inputs().states() || place >= first);
  }

  /** A formula need not make sense where nobody is in its state. */
  private static int weighted(Tape tape, int state, int node) {
    return tape.apply(
        Double.isFinite(tape.valueOf(node)) ? Operation.MULTIPLY : Operation.WEIGH,
        tape.input(state),
        node);
  }

  private static int mean(Tape tape, int[] byState) {
    return tape.sum(
        IntStream.range(0, byState.length).map(state -> weighted(tape, state, byState[state])));
  }
}
