package org.costate.declared.model;

import java.util.List;
import java.util.stream.IntStream;
import org.costate.core.model.State;
import org.costate.core.model.Transition;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.MatrixFeatures_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;

/** Reproduction numbers, as the spectral radius of Diekmann's next-generation matrix F·V⁻¹. */
public final class NextGeneration {
  private NextGeneration() {}

  /** At time 0, with no behavior, and with the first cases put back among the susceptible. */
  public static double basic(Declared economy, double[] shares) {
    double[] healthy = shares.clone();
    for (State state : economy.split().states()) {
      if (state.isInfected()) {
        healthy[economy.compartments().susceptibleLike(state.index())] += healthy[state.index()];
        healthy[state.index()] = 0;
      }
    }
    return effective(economy, healthy, economy.levels(Bounds::idle, 0), 0);
  }

  /**
   * The infections that one more case would cause if all stayed as it is. It is infinite where a
   * case never ends.
   */
  public static double effective(Declared economy, double[] shares, double[] levels, double time) {
    List<Transition> moves = economy.split().transitions();
    List<State> infected = economy.split().states().stream().filter(State::isInfected).toList();
    List<State> entered =
        moves.stream().filter(Transition::isInfection).map(Transition::to).distinct().toList();
    int[] places = economy.split().states().stream().mapToInt(infected::indexOf).toArray();
    double[] in = economy.inputs().empty();
    economy.inputs().fill(in, shares, levels, time);
    DMatrixRMaj births = new DMatrixRMaj(entered.size(), infected.size());
    economy
        .rateSlopes()
        .forEach(
            in,
            (index, source, slope) -> {
              Transition move = moves.get(index);
              if (move.isInfection() && places[source] >= 0) {
                births.add(
                    entered.indexOf(move.to()),
                    places[source],
                    shares[move.from().index()] * slope);
              }
            });
    DeclaredFlows flows = economy.flowsAt(in);
    DMatrixRMaj exits = new DMatrixRMaj(infected.size(), infected.size());
    for (Transition move : moves) {
      int from = places[move.from().index()];
      int to = places[move.to().index()];
      if (from >= 0) {
        exits.add(from, from, flows.rate(move));
      }
      if (from >= 0 && to >= 0) {
        exits.add(to, from, -flows.rate(move));
      }
    }
    DMatrixRMaj starts = new DMatrixRMaj(infected.size(), entered.size());
    entered.forEach(state -> starts.set(places[state.index()], entered.indexOf(state), 1));
    return entered.isEmpty() ? 0 : radius(births, exits, starts);
  }

  /** Only the states in which a case can start have a row and a column. */
  private static double radius(DMatrixRMaj births, DMatrixRMaj exits, DMatrixRMaj starts) {
    if (MatrixFeatures_DDRM.hasUncountable(births) || MatrixFeatures_DDRM.hasUncountable(exits)) {
      return Double.NaN;
    }
    DMatrixRMaj stays = starts.createLike();
    if (!CommonOps_DDRM.solve(exits, starts, stays) || MatrixFeatures_DDRM.hasUncountable(stays)) {
      return Double.POSITIVE_INFINITY;
    }
    var eigen = DecompositionFactory_DDRM.eig(births.numRows, false, false);
    return eigen.decompose(CommonOps_DDRM.mult(births, stays, null))
        ? IntStream.range(0, births.numRows)
            .mapToDouble(root -> eigen.getEigenvalue(root).getMagnitude())
            .max()
            .orElse(0)
        : Double.NaN;
  }
}
