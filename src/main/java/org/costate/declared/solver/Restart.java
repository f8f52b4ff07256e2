package org.costate.declared.solver;

import java.util.Optional;
import org.costate.numerics.ConvergenceException;

/** A solved path with its mesh, from which a search for nearby parameters can start. */
public final class Restart {
  final PathSolver.Found found;

  Restart(PathSolver.Found found) {
    this.found = found;
  }

  /**
   * The same path on a mesh whose intervals are this many times as long. There is none if that does
   * not converge.
   */
  public Optional<Restart> remeshed(double factor) {
    try {
      return Optional.of(found)
          .filter(known -> known.path().mesh.size < factor * MeshDesign.MOST_INTERVALS)
          .map(
              known ->
                  new PathSolver(known.path().problem).remeshed(known, factor * known.fineness()))
          .filter(PathSolver.Found::converged)
          .map(other -> new Restart(other.withError(found.error())));
    } catch (ConvergenceException e) {
      return Optional.empty();
    }
  }
}
