package org.costate.papers.contagion;

import org.costate.core.model.Transfers;

/** Subsidies and taxes as a function of prevalence. */
@FunctionalInterface
public interface TransferSchedule {
  TransferSchedule NONE = prevalence -> Transfers.NONE;

  Transfers at(double prevalence);
}
