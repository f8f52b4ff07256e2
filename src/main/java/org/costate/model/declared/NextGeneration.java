package org.costate.model.declared;

import java.util.List;
import java.util.stream.IntStream;
import org.costate.model.State;
import org.costate.model.Transition;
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
    for (State state : economy.structure().states()) {
      if (state.isInfected()) {
        healthy[0] += healthy[state.index()];
        healthy[state.index()] = 0;
      }
    }
    return effective(economy, healthy, economy.levels(Declaration.Bounds::idle), 0);
  }

  /**
   * The infections that one more case would cause if all stayed as it is. It is infinite where a
   * case never ends.
   */
  public static double effective(Declared economy, double[] shares, double[] levels, double time) {
    List<State> infected = economy.structure().states().stream().filter(State::isInfected).toList();
    double[] in = economy.inputs().empty();
    economy.inputs().fill(in, shares, levels, time);
    DeclaredFlows flows = economy.flowsAt(in);
    double[] slopes = economy.rateSlopes(in);
    DMatrixRMaj births = new DMatrixRMaj(infected.size(), infected.size());
    DMatrixRMaj exits = births.createLike();
    for (Transition move : economy.structure().transitions()) {
      int from = infected.indexOf(move.from());
      int to = infected.indexOf(move.to());
      for (int source = 0; move.isInfection() && source < infected.size(); source++) {
        births.add(
            to,
            source,
            shares[move.from().index()]
                * slopes[move.index() * shares.length + infected.get(source).index()]);
      }
      if (from >= 0) {
        exits.add(from, from, flows.rate(move));
      }
      if (from >= 0 && to >= 0) {
        exits.add(to, from, -flows.rate(move));
      }
    }
    return radius(births, exits);
  }

  private static double radius(DMatrixRMaj births, DMatrixRMaj exits) {
    if (MatrixFeatures_DDRM.hasUncountable(births) || MatrixFeatures_DDRM.hasUncountable(exits)) {
      return Double.NaN;
    }
    if (!CommonOps_DDRM.invert(exits) || MatrixFeatures_DDRM.hasUncountable(exits)) {
      return Double.POSITIVE_INFINITY;
    }
    var eigen = DecompositionFactory_DDRM.eig(births.numRows, false, false);
    return eigen.decompose(CommonOps_DDRM.mult(births, exits, null))
        ? IntStream.range(0, births.numRows)
            .mapToDouble(root -> eigen.getEigenvalue(root).getMagnitude())
            .max()
            .orElse(0)
        : Double.NaN;
  }
}
