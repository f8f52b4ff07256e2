package org.costate.theory.declared;

import java.util.Optional;

/** A solved path with its mesh, from which a search for nearby parameters can start. */
public final class Restart {
  final PathSolver.Found found;

  Restart(PathSolver.Found found) {
    this.found = found;
  }

  /** The same path on a mesh that is twice as fine. There is none if that does not converge. */
  public Optional<Restart> finer() {
    return Optional.of(found)
        .filter(known -> known.path().mesh.size < MeshDesign.MOST_INTERVALS / 2)
        .map(known -> new PathSolver(known.path().problem).halved(known))
        .filter(PathSolver.Found::converged)
        .map(finer -> new Restart(finer.withError(found.error())));
  }
}
