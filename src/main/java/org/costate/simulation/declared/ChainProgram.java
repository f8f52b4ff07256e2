package org.costate.simulation.declared;

import java.util.Collections;
import java.util.Map;
import java.util.WeakHashMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.costate.formula.Operation;
import org.costate.formula.Program;
import org.costate.formula.Tape;
import org.costate.model.Transition;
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
   * Its outputs are the running sum of the transitions' rates in the whole population, each
   * transition's cost, the mean payoff, the mean transfer, and the lowest of those rates.
   */
  static Program of(Declared economy) {
    return COMPILED.computeIfAbsent(economy, ChainProgram::compile);
  }

  private static Program compile(Declared economy) {
    Symbols symbols = economy.symbols();
    Tape tape = symbols.tape();
    int[] rates = symbols.rates();
    int[] costs = symbols.costs();
    int[] sums = new int[rates.length];
    int total = tape.constant(0);
    int lowest = total;
    for (Transition move : economy.structure().transitions()) {
      int flow = weighted(tape, move.from().index(), rates[move.index()]);
      total = tape.add(total, flow);
      sums[move.index()] = total;
      lowest =
          tape.valueOf(rates[move.index()]) >= 0 ? lowest : tape.apply(Operation.MIN, lowest, flow);
    }
    int[] totals = {mean(tape, symbols.payoffs()), mean(tape, symbols.transfers()), lowest};
    return new Program(
        tape,
        Stream.of(sums, costs, totals).flatMapToInt(IntStream::of).toArray(),
        place -> place < economy.inputs().states());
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
