package org.costate.declared.engine;

import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.costate.core.model.Choice;
import org.costate.core.model.Compartments;
import org.costate.core.model.Transition;
import org.costate.core.simulation.Census;
import org.costate.core.simulation.Totals;

/** The counts of one replication, and the records that they have set. */
final class Tally {
  /** By compartment. */
  private final int[] counts;

  private final Compartments compartments;
  private final int[] byState;
  private final int[] peaks;

  // By transition.

  private final int[] fromState;
  private final int[] toState;
  private final int[] infectedChange;
  private final long[] played;

  private int infected;
  private int peak;
  private double lastExtinction;

  /** The chain keeps the {@code counts}. */
  Tally(Compartments compartments, int[] counts) {
    this.compartments = compartments;
    this.counts = counts;
    byState = compartments.pool(counts);
    peaks = byState.clone();
    infected = Census.of(compartments.pooled(), byState, new double[0]).infected();
    peak = infected;
    List<Transition> moves = compartments.split().transitions();
    fromState =
        moves.stream()
            .mapToInt(move -> compartments.stateOf(move.from().index()).index())
            .toArray();
    toState =
        moves.stream().mapToInt(move -> compartments.stateOf(move.to().index()).index()).toArray();
    infectedChange =
        moves.stream()
            .mapToInt(move -> Boolean.compare(move.to().isInfected(), move.from().isInfected()))
            .toArray();
    played = new long[moves.size()];
  }

  void play(int move, double now) {

    byState[fromState[move]]--;
    int state = toState[move];
    peaks[state] = Math.max(peaks[state], ++byState[state]);
    played[move]++;
    infected += infectedChange[move];
    peak = Math.max(peak, infected);
    if (infected == 0 && infectedChange[move] != 0) {
      lastExtinction = now;
    }
  }

  Census splitCensus() {
    return new Census(infected, counts.clone(), compartments.split().unknownLevels());
  }

  /** {@code levels} are by split choice. */
  Census census(double[] levels) {
    double[] means =
        compartments.pool(splitCensus().inShares().shares(), levels, any -> true).levels().clone();
    for (Choice choice : compartments.pooled().choices()) {
      if (choice.states().stream().allMatch(state -> byState[state.index()] == 0)) {
        means[choice.index()] = Double.NaN;
      }
    }
    return new Census(infected, byState.clone(), means);
  }

  Totals totals(double welfare, double outlay) {
    return new Totals(
        welfare,
        outlay,
        playedWhere(move -> fromState[move] != toState[move]),
        playedWhere(move -> infectedChange[move] > 0),
        peak,
        infected == 0 ? lastExtinction : Double.NaN,
        peaks.clone());
  }

  private long playedWhere(IntPredicate some) {
    return IntStream.range(0, played.length).filter(some).mapToLong(move -> played[move]).sum();
  }
}
