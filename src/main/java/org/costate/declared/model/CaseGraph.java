package org.costate.declared.model;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.costate.core.model.State;
import org.costate.core.model.Transition;

/**
 * The moves that one case makes, in a given population. A move out of a healthy state is a new
 * infection as far as its rate depends on the infected. What remains without them is spontaneous,
 * as a relapse is, and a healthy state from which spontaneous moves lead to an infected one holds
 * <em>carriers</em>. Their cases go on. From a susceptible state, such a move is an import.
 */
final class CaseGraph {
  /**
   * How the rate of a move out of a healthy compartment changes with the share of a {@code source}.
   */
  record Slope(Transition move, State source, double value) {}

  private final Declared economy;
  private final List<Transition> moves;
  private final List<Slope> slopes = new ArrayList<>();

  /**
   * By transition, whether it leaves a healthy compartment at a rate that depends on the infected.
   */
  private final BitSet contagious = new BitSet();

  private final double[] spontaneous;

  /** The compartments of the infected and the carriers. */
  private final BitSet cases;

  CaseGraph(Declared economy, double[] shares, double[] levels, double time) {
    this.economy = economy;
    moves = economy.split().transitions();
    List<State> parts = economy.split().states();
    double[] in = economy.inputs().empty();
    economy.inputs().fill(in, shares, levels, time);
    economy
        .rateSlopes()
        .forEach(
            in,
            (move, part, slope) -> {
              if (!moves.get(move).from().isInfected()) {
                slopes.add(new Slope(moves.get(move), parts.get(part), slope));
                contagious.set(move, contagious.get(move) || parts.get(part).isInfected());
              }
            });
    DeclaredFlows flows = economy.flowsAt(in);
    spontaneous = moves.stream().mapToDouble(move -> Math.max(0, flows.rate(move))).toArray();
    BitSet infected = new BitSet();
    parts.forEach(part -> infected.set(part.index(), part.isInfected()));
    infected.stream().forEach(part -> in[part] = 0);
    flows.renew();
    contagious.stream()
        .forEach(
            move ->
                spontaneous[move] =
                    flows.rate(moves.get(move)) > 0
                        ? Math.min(spontaneous[move], flows.rate(moves.get(move)))
                        : 0);
    cases =
        leadingTo(infected, move -> spontaneous[move.index()] > 0 && !isSusceptible(move.from()));
  }

  /** These compartments, and all from which some of the moves lead to them. */
  private BitSet leadingTo(BitSet ends, Predicate<Transition> open) {
    BitSet found = (BitSet) ends.clone();
    for (int known = 0; known < found.cardinality(); ) {
      known = found.cardinality();
      for (Transition move : moves) {
        if (found.get(move.to().index()) && !found.get(move.from().index()) && open.test(move)) {
          found.set(move.from().index());
        }
      }
    }
    return found;
  }

  private BitSet leadingTo(State end, Predicate<Transition> open) {
    BitSet ends = new BitSet();
    ends.set(end.index());
    return leadingTo(ends, open);
  }

  /**
   * People can be infected there, and it is the rest or others do not come there by infection
   * alone.
   */
  private boolean isSusceptible(State part) {
    BitSet exposed = new BitSet();
    contagious.stream().forEach(move -> exposed.set(moves.get(move).from().index()));
    if (!exposed.get(part.index()) || isRest(part)) {
      return exposed.get(part.index());
    }
    exposed.and(leadingTo(part, any -> true));
    exposed.andNot(
        leadingTo(part, move -> !move.from().isInfected() && !contagious.get(move.index())));
    return exposed.isEmpty();
  }

  boolean isRest(State part) {
    return InitialShares.restOf(economy, economy.compartments().kindOf(part.index())).orElse(-1)
        == part.index();
  }

  boolean holdsCases(State part) {
    return cases.get(part.index());
  }

  /** The rate at which a case makes a move without being infected anew. */
  double rate(Transition move) {
    return spontaneous[move.index()];
  }

  private boolean startsCase(Transition move) {
    return contagious.get(move.index()) && holdsCases(move.to());
  }

  /** Those of the new infections. */
  List<Slope> slopes() {
    return slopes.stream().filter(slope -> startsCase(slope.move)).toList();
  }

  /** The healthy compartments from which a new infection leads to this one. */
  Set<State> sourcesOf(State part) {
    BitSet earlier = leadingTo(part, move -> holdsCases(move.from()));
    return moves.stream()
        .filter(move -> startsCase(move) && earlier.get(move.to().index()))
        .map(Transition::from)
        .collect(Collectors.toSet());
  }
}
