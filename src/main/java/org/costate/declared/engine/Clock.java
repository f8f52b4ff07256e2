package org.costate.declared.engine;

import org.costate.numerics.Discounting;

/** The time of one replication, and the present value of 1 per unit of time up to it. */
final class Clock {
  double now;
  double discount = 1;

  /** Since the last restart, so that a late and small sum keeps its digits. */
  double worth;

  final double rate;

  Clock(double discountRate) {
    rate = discountRate;
  }

  void advanceTo(double time) {
    double length = time - now;
    // Between two transitions of many agents, the first terms of the series are exact to 10⁻¹².
    double more =
        discount
            * (rate * length < 2e-6
                ? length * (1 - rate * length / 2)
                : Discounting.annuity(rate, length));
    worth += more;
    discount -= rate * more;
    now = time;
  }

  /** Clears the rounding of many small steps. */
  void correct() {
    discount = Math.exp(-rate * now);
  }
}
