package org.costate.papers.ledger;

import org.costate.core.model.Transfers;
import org.costate.numerics.Discounting;

/** Time as the books count it: plain, discounted, and discounted times each transfer in force. */
public final class Clocks {
  private final double discountRate;
  private double anchor;
  private double anchorDiscount = 1;
  private double sinceAnchor;

  public Transfers transfers = Transfers.NONE;
  public double time;
  public double discounted;
  public double treatmentSubsidy;
  public double preventionSubsidy;
  public double infectionTax;

  public Clocks(double discountRate) {
    this.discountRate = discountRate;
  }

  /** Clocks that stand at zero at the time {@code start}. */
  public static Clocks from(double start, double discountRate) {
    Clocks clocks = new Clocks(discountRate);
    clocks.advanceTo(start);
    clocks.discounted = 0;
    return clocks;
  }

  /** Where nothing is paid: advances to each transition, and notes the discounted time there. */
  public void advanceThrough(Batch batch, double[] readings) {
    if (batch.size > 0 && discountRate * (batch.time[batch.size - 1] - anchor) <= Batch.SPAN) {
      double atAnchor = discounted - sinceAnchor;
      for (int event = 0; event < batch.size; event++) {
        readings[event] =
            atAnchor + anchorDiscount * Batch.annuity(discountRate, batch.time[event] - anchor);
      }
      advanceTo(batch.time[batch.size - 1]);
      return;
    }
    for (int event = 0; event < batch.size; event++) {
      advanceTo(batch.time[event]);
      readings[event] = discounted;
    }
  }

  public void advanceTo(double moment) {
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
