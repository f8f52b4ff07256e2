package org.costate.declared.engine;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.costate.core.model.State;
import org.costate.core.model.Transition;
import org.costate.declared.model.Declared;
import org.costate.declared.model.Inputs;
import org.costate.declared.model.Symbols;
import org.costate.formula.Enclosure;
import org.costate.formula.Program;
import org.costate.formula.Tape;

/**
 * A model's rates as ties carry them. A rate that is affine in the aggregates is a base rate plus a
 * <em>pair rate</em> for each neighbor, which depends on that neighbor's compartment.
 */
final class TieProgram {
  /**
   * The rate of a transition that one neighbor in the compartment {@code source} causes, times the
   * mean degree.
   */
  record Pair(int source, Transition move) {}

  /** By transition, whether its rate depends on neighbors, and whether it is affine in them. */
  final boolean[] local;

  final boolean[] affine;

  /** In the order of their sources. */
  final List<Pair> pairs = new ArrayList<>();

  /** The pair rates, and then by aggregate and compartment what one neighbor adds. */
  final Program program;

  final Enclosure enclosure;

  /** Whether any of those depends on the shares, and whether any depends on the time. */
  final boolean usesShares;

  final boolean isTimed;

  TieProgram(Declared economy, Symbols symbols) {
    Tape tape = symbols.tape();
    Inputs inputs = economy.inputs();
    List<Transition> moves = economy.split().transitions();
    List<int[]> added =
        economy.declaration().aggregates().keySet().stream().map(symbols::contributions).toList();
    local = new boolean[moves.size()];
    affine = new boolean[moves.size()];
    int[][] slopes = new int[moves.size()][];
    for (int move = 0; move < slopes.length; move++) {
      int[] rate = {symbols.rates()[move]};
      slopes[move] = symbols.jacobian(rate, inputs.aggregate(0), added.size());
      local[move] = tape.uses(rate, inputs::isAggregate);
      affine[move] = local[move] && !tape.uses(slopes[move], inputs::isAggregate);
    }
    IntStream.Builder nodes = IntStream.builder();
    for (State source : economy.split().states()) {
      for (Transition move : moves.stream().filter(one -> affine[one.index()]).toList()) {
        int node =
            tape.sum(
                IntStream.range(0, added.size())
                    .map(
                        aggregate ->
                            tape.multiply(
                                slopes[move.index()][aggregate],
                                added.get(aggregate)[source.index()])));
        if (tape.valueOf(node) != 0) {
          pairs.add(new Pair(source.index(), move));
          nodes.add(node);
        }
      }
    }
    int[] roots =
        IntStream.concat(nodes.build(), added.stream().flatMapToInt(IntStream::of)).toArray();
    program = Program.of(tape, roots);
    enclosure = new Enclosure(tape, roots);
    usesShares = tape.uses(roots, place -> place < inputs.states());
    isTimed = tape.uses(roots, place -> place == inputs.time());
  }
}
