package org.costate.papers.engine;

import org.costate.core.model.ChoiceRule;
import org.costate.core.simulation.AgentTraits;
import org.costate.core.simulation.EraRules;
import org.costate.papers.contagion.Contagion;
import org.costate.papers.ledger.Cutoffs;

/**
 * Threshold rules as counts of the infected, for SIS agents who each have traits of their own and
 * all see prevalence as it is.
 *
 * @param paying whether any era has transfers
 */
public record CutoffRules(ThresholdRules source, Cutoffs cutoffs, boolean paying)
    implements EraRules {
  public CutoffRules(ThresholdRules source, boolean paying) {
    this(source, new Cutoffs(source.thresholds(), source.traits().kinds()), paying);
  }

  @Override
  public Contagion economy() {
    return source.economy();
  }

  @Override
  public AgentTraits traits() {
    return source.traits();
  }

  @Override
  public ChoiceRule ruleOf(int kind) {
    return source.ruleOf(kind);
  }
}
