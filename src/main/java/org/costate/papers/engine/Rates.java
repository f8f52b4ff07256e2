package org.costate.papers.engine;

import org.costate.papers.contagion.Action;
import org.costate.papers.contagion.Contagion;

/** One agent's rates of infection, per unit of prevalence, and of recovery, under either choice. */
record Rates(double exposed, double guarded, double untreated, double treated) {
  static Rates of(Contagion biology) {
    return new Rates(
        biology.exposure(Action.NEITHER.controls()),
        biology.exposure(Action.PROTECT.controls()),
        biology.recovery(Action.NEITHER.controls()),
        biology.recovery(Action.TREAT.controls()));
  }
}
