package org.costate.declared.model;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.costate.core.model.Compartments;
import org.costate.core.model.State;
import org.costate.core.model.Transition;
import org.costate.numerics.PerronRoot;

/** Reproduction numbers, as the spectral radius of Diekmann's next-generation matrix F·V⁻¹. */
public final class NextGeneration {
  private NextGeneration() {}

  /** At time 0, with no behavior, and with the first cases put back where they came from. */
  public static double basic(Declared economy, double[] shares) {
    return effective(economy, beforeInfection(economy, shares), economy.levels(Bounds::idle, 0), 0);
  }

  /**
   * Cases return to the rest if infection leads from it to them, and otherwise to their sources in
   * proportion.
   */
  private static double[] beforeInfection(Declared economy, double[] shares) {
    CaseGraph graph = new CaseGraph(economy, shares, economy.levels(Bounds::idle, 0), 0);
    Compartments compartments = economy.compartments();
    double[] before = shares.clone();
    for (State ill : economy.split().states()) {
      if (ill.isInfected() && shares[ill.index()] > 0) {
        Set<State> sources = graph.sourcesOf(ill);
        List<State> healthy =
            economy.split().states().stream()
                .filter(
                    part ->
                        !part.isInfected()
                            && compartments.kindOf(part.index())
                                == compartments.kindOf(ill.index()))
                .toList();
        Proportions.ofFirst(
                healthy,
                List.of(
                    part -> sources.contains(part) && graph.isRest(part) ? 1 : 0,
                    part -> sources.contains(part) ? shares[part.index()] : 0,
                    part -> sources.contains(part) || graph.isRest(part) ? 1 : 0,
                    part -> shares[part.index()]))
            .forEach((part, share) -> before[part.index()] += share * shares[ill.index()]);
        before[ill.index()] = 0;
      }
    }
    return before;
  }

  /**
   * The states that are not marked as infected, though a new infection enters them or those in them
   * infect others.
   */
  public static List<State> unmarked(Declared economy, double[] shares) {
    double[] before = beforeInfection(economy, shares);
    CaseGraph graph = new CaseGraph(economy, before, economy.levels(Bounds::idle, 0), 0);
    return graph.slopes().stream()
        .filter(
            slope ->
                slope.value() > 0 && (slope.source().isInfected() || graph.rate(slope.move()) == 0))
        .flatMap(slope -> Stream.of(slope.move().to(), slope.source()))
        .filter(part -> !part.isInfected())
        .map(part -> economy.compartments().stateOf(part.index()))
        .distinct()
        .toList();
  }

  /**
   * The infections that one more case would cause if all stayed as it is. It is infinite where a
   * case infects others for ever.
   */
  public static double effective(Declared economy, double[] shares, double[] levels, double time) {
    CaseGraph graph = new CaseGraph(economy, shares, levels, time);
    List<CaseGraph.Slope> slopes =
        graph.slopes().stream()
            .filter(
                slope ->
                    graph.holdsCases(slope.source()) && shares[slope.move().from().index()] != 0)
            .toList();
    Map<State, Integer> entered = new LinkedHashMap<>();
    slopes.forEach(slope -> entered.putIfAbsent(slope.move().to(), entered.size()));
    double[][] offspring = new double[shares.length][entered.size()];
    for (CaseGraph.Slope slope : slopes) {
      if (!Double.isFinite(slope.value())) {
        return Double.NaN;
      }
      offspring[slope.source().index()][Objects.requireNonNull(entered.get(slope.move().to()))] +=
          shares[slope.move().from().index()] * slope.value();
    }
    // A case never changes its kind, so each kind is a chain of its own.
    int each = shares.length / economy.compartments().kinds();
    double[][] rates = new double[shares.length][each + 1];
    for (Transition move : economy.split().transitions()) {
      if (graph.holdsCases(move.from())) {
        rates[move.from().index()][graph.holdsCases(move.to()) ? move.to().index() % each : each] +=
            graph.rate(move);
      }
    }
    for (int first = 0; first < shares.length; first += each) {
      addUp(
          Arrays.copyOfRange(rates, first, first + each),
          Arrays.copyOfRange(offspring, first, first + each));
    }
    return PerronRoot.of(
        entered.keySet().stream()
            .map(
                part ->
                    Arrays.stream(offspring[part.index()])
                        .map(cases -> Math.max(0, cases))
                        .toArray())
            .toArray(double[][]::new));
  }

  /**
   * Turns each state's {@code offspring} per unit of time into that of the whole case from there
   * on, by Grassmann, Taksar and Heyman's state reduction. It never subtracts, so a way out is
   * exactly zero where the graph has none. The last of a state's {@code rates} ends the case.
   */
  private static void addUp(double[][] rates, double[][] offspring) {
    int size = rates.length;
    for (int state = 0; state < size; state++) {
      double[] own = rates[state];
      double[] caused = offspring[state];
      double out = Arrays.stream(own, state + 1, size + 1).sum();
      Arrays.setAll(caused, type -> out == 0 && caused[type] <= 0 ? 0 : caused[type] / out);
      // Whoever enters a state with no way out is lost to the others.
      Arrays.setAll(own, next -> out == 0 ? (next == size ? 1 : 0) : own[next] / out);
      for (int later = state + 1; later < size; later++) {
        add(offspring[later], rates[later][state], caused);
        add(rates[later], rates[later][state], own);
      }
    }
    for (int state = size - 1; state >= 0; state--) {
      for (int later = state + 1; later < size; later++) {
        add(offspring[state], rates[state][later], offspring[later]);
      }
    }
  }

  private static void add(double[] sums, double factor, double[] terms) {
    for (int place = 0; place < sums.length && factor != 0; place++) {
      sums[place] += factor * terms[place];
    }
  }
}
