package org.costate.gui.live;

import java.util.ArrayList;
import java.util.List;
import org.costate.core.model.Snapshot;
import org.costate.core.scenario.Scenario;
import org.costate.core.simulation.Epidemic;

/** What the charts show of a run so far: at most about a thousand points, however long it is. */
final class History {
  private static final int POINTS = 1000;

  /** Welfare can cost a pass over all agents. */
  private static final int WELFARE_POINTS = 100;

  private final double[] sampleTimes;
  private final List<Double> times = new ArrayList<>();
  private final List<Snapshot> states = new ArrayList<>();
  private final List<Double> welfareTimes = new ArrayList<>();
  private final List<Double> welfare = new ArrayList<>();

  History(Scenario scenario) {
    sampleTimes = scenario.simulation().sampleTimes();
  }

  /** Notes the sample that has just been taken. */
  void add(Epidemic epidemic) {
    int sample = epidemic.samples().size() - 1;
    if (keeps(sample, POINTS)) {
      times.add(sampleTimes[sample]);
      states.add(epidemic.samples().at(sample).inShares());
    }
    if (keeps(sample, WELFARE_POINTS)) {
      welfareTimes.add(sampleTimes[sample]);
      welfare.add(epidemic.totals().welfare());
    }
  }

  private boolean keeps(int sample, int points) {
    return sample % (1 + (sampleTimes.length - 2) / points) == 0
        || sample == sampleTimes.length - 1;
  }

  Curves curves() {
    return new Curves(array(times), List.copyOf(states), array(welfareTimes), array(welfare));
  }

  private static double[] array(List<Double> values) {
    return values.stream().mapToDouble(Double::doubleValue).toArray();
  }
}
