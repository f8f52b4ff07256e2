package org.costate.declared.engine;

import java.util.Arrays;
import java.util.Objects;
import java.util.stream.IntStream;
import org.apache.commons.lang3.ArrayUtils;
import org.apache.commons.rng.core.source64.XoRoShiRo128PlusPlus;
import org.costate.core.network.EdgeBuffer;
import org.costate.core.network.Graph;
import org.costate.core.network.SourceSet;
import org.costate.formula.Enclosure;
import org.costate.formula.Program;

/**
 * One era of a declared model on a network. Pair rates are played by trials along the ties of the
 * agents who cause them. Any other rate that depends on neighbors is bounded over all that an agent
 * could see, and is worked out for each candidate.
 */
final class Neighborhoods {
  private final Graph graph;
  private final Members members;
  private final SourceSet sources;
  private final EdgeBuffer anyTie;
  private final XoRoShiRo128PlusPlus random;
  private final ChainProgram chain;
  private final TieProgram program;
  private final Program.Evaluator evaluator;
  private final Enclosure.Evaluator enclosure;
  private final double[] in;
  private final int parts;
  private final double highestDegree;

  /** By compartment of the source and then of the target, the numbers of their pairs. */
  private final int[][] pairs;

  private final boolean[] isSource;

  /** By transition, whether trials along ties play it at present. */
  private final boolean[] carried;

  private double[] values = new double[0];
  private double pairBound;

  /** The most by which it can exceed the pair rate that sets it. */
  private double pairSlack;

  private double ratePerSlot;

  /** While sources are many it is faster to try all ties, which can be fetched ahead. */
  private boolean triesAll = true;

  private int source;
  private int target;

  /** The graph is one for trials. */
  Neighborhoods(
      Graph graph, Members members, ChainProgram chain, double[] in, XoRoShiRo128PlusPlus random) {
    this.random = random;
    anyTie = new EdgeBuffer(graph, random);
    this.graph = graph;
    this.members = members;
    this.chain = chain;
    this.in = in;
    program = Objects.requireNonNull(chain.ties);
    evaluator = program.program.evaluator();
    enclosure = program.enclosure.evaluator();
    parts = chain.inputs.states();
    carried = new boolean[chain.moves.size()];
    isSource = new boolean[parts];
    pairs = new int[parts * parts][];
    Arrays.fill(pairs, new int[0]);
    for (int pair = 0; pair < program.pairs.size(); pair++) {
      int cell =
          program.pairs.get(pair).source() * parts + program.pairs.get(pair).move().from().index();
      pairs[cell] = ArrayUtils.add(pairs[cell], pair);
      isSource[cell / parts] = true;
    }
    sources = new SourceSet(graph, members::compartmentOf);
    highestDegree = IntStream.range(0, graph.size()).map(graph::degree).max().orElse(0);
  }

  /** Two limits, so that the sources are listed anew at most once in many transitions. */
  private void review(RateBounds bounds) {
    double share =
        IntStream.range(0, parts)
            .filter(part -> isSource[part])
            .mapToDouble(part -> bounds.high[part])
            .sum();
    boolean wasAll = triesAll;
    triesAll = share > (triesAll ? 0.1 : 0.14);
    if (wasAll && !triesAll) {
      sources.clear();
      IntStream.range(0, members.size())
          .forEach(agent -> entered(agent, members.compartmentOf(agent)));
    }
  }

  void entered(int agent, int part) {
    if (isSource[part] && !triesAll) {
      sources.add(agent);
    }
  }

  /** After a decision. */
  void renew() {
    values = evaluator.at(in);
  }

  private double[] values() {
    return program.usesShares || program.isTimed ? evaluator.at(in) : values;
  }

  /** What a sum over neighbors is multiplied by. */
  private double perTie() {
    return graph.meanDegree() > 0 ? 1 / graph.meanDegree() : 0;
  }

  /** Whether the whole of a transition's rate is worked out for each candidate. */
  boolean isLocal(int move) {
    return program.local[move] && !carried[move];
  }

  /**
   * Bounds every rate over the box. Returns whether the bounds can be used; those of local rates
   * must be finite only.
   */
  boolean enclose(RateBounds bounds) {
    setRanges(bounds, 0);
    enclosure.over(bounds.low, bounds.high);
    bounds.enclose(move -> true);
    for (int move = 0; move < carried.length; move++) {
      carried[move] = program.affine[move] && bounds.isSound(move);
    }
    for (int pair = 0; pair < program.pairs.size(); pair++) {
      carried[program.pairs.get(pair).move().index()] &=
          !isPossible(pair, bounds)
              || (enclosure.lowest(pair) >= 0
                  && enclosure.highest(pair) < Double.POSITIVE_INFINITY);
    }
    pairBound = 0;
    pairSlack = 0;
    for (TieProgram.Pair one : program.pairs) {
      double most = 0;
      double least = 0;
      for (int pair : pairs[one.source() * parts + one.move().from().index()]) {
        if (isPossible(pair, bounds) && carried[program.pairs.get(pair).move().index()]) {
          most += enclosure.highest(pair);
          least += enclosure.lowest(pair);
        }
      }
      pairSlack = most > pairBound ? most - least : pairSlack;
      pairBound = Math.max(pairBound, most);
    }
    ratePerSlot = pairBound * perTie();
    review(bounds);
    if (IntStream.range(0, carried.length).anyMatch(this::isLocal)) {
      setRanges(bounds, highestDegree * perTie());
      bounds.enclose(this::isLocal);
    }
    return IntStream.range(0, carried.length)
        .allMatch(
            move ->
                isLocal(move)
                    ? bounds.highest[move] < Double.POSITIVE_INFINITY
                    : bounds.isSound(move));
  }

  private boolean isPossible(int pair, RateBounds bounds) {
    return bounds.isOccupied(program.pairs.get(pair).source())
        && bounds.isOccupied(program.pairs.get(pair).move().from().index());
  }

  /**
   * What an agent can see of each aggregate, if its neighbors are at most {@code reach} times the
   * usual number.
   */
  private void setRanges(RateBounds bounds, double reach) {
    for (int aggregate = 0; aggregate < chain.inputs.aggregates(); aggregate++) {
      double least = 0;
      double most = 0;
      for (int part = 0; part < parts && reach > 0; part++) {
        int root = program.pairs.size() + aggregate * parts + part;
        least = bounds.isOccupied(part) ? Math.min(least, enclosure.lowest(root)) : least;
        most = bounds.isOccupied(part) ? Math.max(most, enclosure.highest(root)) : most;
      }
      bounds.low[chain.inputs.aggregate(aggregate)] = reach * least;
      bounds.high[chain.inputs.aggregate(aggregate)] = reach * most;
    }
  }

  /** The rate of trials. */
  double rate() {
    return ratePerSlot * (double) (triesAll ? anyTie.size() : sources.slots());
  }

  /** The part of that rate which is owed to the width of the bounds. */
  double excess() {
    return pairSlack > 0 ? rate() * pairSlack / pairBound : 0;
  }

  /** Tries one tie. Returns the transition that {@link #target} makes, or −1. */
  int trial() {
    if (triesAll) {
      long tie = anyTie.next();
      source = (int) (tie >> 32);
      target = (int) tie;
      return along(anyTie.weight());
    }
    source = sources.draw(random);
    if (source < 0) {
      return -1;
    }
    if (!isSource[members.compartmentOf(source)]) {
      sources.removeDrawn();
      return -1;
    }
    int slot = sources.drawnSlot();
    if (slot >= graph.degree(source)) {
      return -1;
    }
    target = graph.neighbor(source, slot);
    return along(graph.weight(source, slot));
  }

  private int along(double weight) {
    int[] possible = pairs[members.compartmentOf(source) * parts + members.compartmentOf(target)];
    if (possible.length > 0) {
      double pick = random.nextDouble() * pairBound / weight;
      double[] rates = values();
      for (int pair : possible) {
        int move = program.pairs.get(pair).move().index();
        pick -= carried[move] ? rates[pair] : 0;
        if (pick < 0) {
          return move;
        }
      }
    }
    return -1;
  }

  int source() {
    return source;
  }

  int target() {
    return target;
  }

  /** Puts what this agent sees into the input; with no agent, what one with no neighbors sees. */
  void look(int agent) {
    double[] added = values();
    for (int aggregate = 0; aggregate < chain.inputs.aggregates(); aggregate++) {
      int first = program.pairs.size() + aggregate * parts;
      double sum = 0;
      for (int tie = 0; agent >= 0 && tie < graph.degree(agent); tie++) {
        sum +=
            graph.weight(agent, tie)
                * added[first + members.compartmentOf(graph.neighbor(agent, tie))];
      }
      in[chain.inputs.aggregate(aggregate)] = sum * perTie();
    }
  }

  /** One of an agent's infected neighbors, by the weight of its tie. */
  int blame(int agent, XoRoShiRo128PlusPlus apart) {
    return graph.drawNeighbor(
        agent,
        other -> chain.economy.compartments().stateOf(members.compartmentOf(other)).isInfected(),
        apart);
  }
}
