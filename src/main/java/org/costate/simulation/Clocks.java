package org.costate.simulation;

import org.costate.model.Transfers;
import org.costate.theory.Discounting;

/** Time as the books count it: plain, discounted, and discounted times each transfer in force. */
final class Clocks {
  private final double discountRate;
  private double anchor;
  private double anchorDiscount = 1;
  private double sinceAnchor;

  Transfers transfers = Transfers.NONE;
  double time;
  double discounted;
  double treatmentSubsidy;
  double preventionSubsidy;
  double infectionTax;

  Clocks(double discountRate) {
    this.discountRate = discountRate;
  }

  void advanceTo(double moment) {
    double worth;
    if (discountRate * (moment - anchor) <= Batch.SPAN) {
      double since = anchorDiscount * Batch.annuity(discountRate, moment - anchor);
      worth = since - sinceAnchor;
      sinceAnchor = since;
    } else {
      worth = Math.exp(-discountRate * time) * Discounting.annuity(discountRate, moment - time);
      anchor = moment;
      anchorDiscount = Math.exp(-discountRate * moment);
      sinceAnchor = 0;
    }
    time = moment;
    discounted += worth;
    treatmentSubsidy += worth * transfers.treatmentSubsidy();
    preventionSubsidy += worth * transfers.preventionSubsidy();
    infectionTax += worth * transfers.infectionTax();
  }
}
