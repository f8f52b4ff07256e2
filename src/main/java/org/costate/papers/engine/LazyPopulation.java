package org.costate.papers.engine;

import org.costate.core.simulation.Epidemic;
import org.costate.core.simulation.Population;
import sim.engine.Steppable;

/** A population that plays its transitions only when someone is about to look. */
interface LazyPopulation<R> extends Population<R>, Steppable {
  @Override
  default void start(Epidemic epidemic) {}

  @Override
  default void expectVisit(Epidemic epidemic, double time) {
    epidemic.at(time, Epidemic.Phase.TRANSITIONS, this);
  }
}
