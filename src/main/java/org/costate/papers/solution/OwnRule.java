package org.costate.papers.solution;

import java.util.Optional;
import org.costate.core.model.Transfers;
import org.costate.core.scenario.Scenario;
import org.costate.papers.contagion.ThresholdRule;
import org.costate.papers.sis.Sis;

/** A rule that a user of the library puts in place of the costate's. */
@FunctionalInterface
public interface OwnRule {
  /** For an agent with an economy of its {@code own}. */
  ThresholdRule of(Sis own, Transfers subsidy);

  /** A model that can carry such a rule. */
  interface Holder {
    Optional<OwnRule> ownRule();
  }

  static Optional<OwnRule> in(Scenario scenario) {
    return scenario.model() instanceof Holder holder ? holder.ownRule() : Optional.empty();
  }
}
