package org.costate.gui.live;

import java.util.List;
import java.util.stream.Stream;

/**
 * What the charts show beside the run.
 *
 * @param earlier runs, drawn faintly
 * @param hidesBenchmarks whether the mean field and the planner end where the run stands
 */
public record ChartOptions(List<Curves> earlier, boolean hidesBenchmarks) {
  public static final ChartOptions PLAIN = new ChartOptions(List.of(), false);

  private static final int MOST_EARLIER = 12;

  /** With one more earlier run, unless that has not begun. */
  public ChartOptions after(RunSnapshot run) {
    return run.history().times().length < 2
        ? this
        : new ChartOptions(
            Stream.concat(
                    earlier.stream().skip(earlier.size() < MOST_EARLIER ? 0 : 1),
                    Stream.of(run.history()))
                .toList(),
            hidesBenchmarks);
  }
}
