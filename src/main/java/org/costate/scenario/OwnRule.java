package org.costate.scenario;

import org.costate.model.Transfers;
import org.costate.model.contagion.ThresholdRule;
import org.costate.model.sis.Sis;

/** A rule that a user of the library puts in place of the costate's. */
@FunctionalInterface
public interface OwnRule {
  /** For an agent with an economy of its {@code own}. */
  ThresholdRule of(Sis own, Transfers subsidy);
}
