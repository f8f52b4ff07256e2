package org.costate.core.scenario;

import org.costate.core.model.Transfers;
import org.costate.papers.contagion.ThresholdRule;
import org.costate.papers.sis.Sis;

/** A rule that a user of the library puts in place of the costate's. */
@FunctionalInterface
public interface OwnRule {
  /** For an agent with an economy of its {@code own}. */
  ThresholdRule of(Sis own, Transfers subsidy);
}
