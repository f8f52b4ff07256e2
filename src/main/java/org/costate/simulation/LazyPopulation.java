package org.costate.simulation;

import sim.engine.Steppable;

/** A population that plays its transitions only when someone is about to look. */
interface LazyPopulation extends Population, Steppable {
  @Override
  default void start(Epidemic epidemic) {}

  @Override
  default void expectVisit(Epidemic epidemic, double time) {
    epidemic.at(time, Epidemic.Phase.TRANSITIONS, this);
  }
}
