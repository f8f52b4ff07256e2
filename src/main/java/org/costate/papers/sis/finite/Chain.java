package org.costate.papers.sis.finite;

import java.util.function.IntToDoubleFunction;
import org.costate.papers.contagion.Controls;
import org.costate.papers.contagion.TransferSchedule;
import org.costate.papers.sis.FeedbackPolicy;
import org.costate.papers.sis.Sis;

/** The number infected, 0 to N, when every agent follows one feedback policy. */
public record Chain(Sis sis, int size, FeedbackPolicy policy) {
  double prevalence(int infected) {
    return (double) infected / size;
  }

  Controls controls(int infected) {
    return policy.actionAt(prevalence(infected)).controls();
  }

  double birth(int infected) {
    return birth(infected, controls(infected));
  }

  double birth(int infected, Controls controls) {
    return sis.exposure(controls) * prevalence(infected) * (size - infected);
  }

  double death(int infected) {
    return death(infected, controls(infected));
  }

  double death(int infected, Controls controls) {
    return sis.recovery(controls) * infected;
  }

  double cost(int infected) {
    return sis.costs().perHead(prevalence(infected), controls(infected));
  }

  /** Expected welfare per head from every count. */
  public double[] welfare() {
    return presentValue(infected -> 0 - cost(infected));
  }

  /** The expected present value of public spending per head from every count. */
  public double[] outlay(TransferSchedule schedule) {
    return presentValue(
        infected ->
            controls(infected).outlay(schedule.at(prevalence(infected)), prevalence(infected)));
  }

  private double[] presentValue(IntToDoubleFunction flow) {
    BandedChain chain = new BandedChain(size + 1, 1);
    for (int infected = 0; infected <= size; infected++) {
      chain.state(infected, sis.discountRate(), flow.applyAsDouble(infected));
      chain.move(infected, 1, birth(infected));
      chain.move(infected, -1, death(infected));
    }
    return chain.solve();
  }

  /** The highest count that can be reached from {@code start}. */
  int ceiling(int start) {
    int infected = start;
    while (birth(infected) > 0) {
      infected++;
    }
    return infected;
  }
}
