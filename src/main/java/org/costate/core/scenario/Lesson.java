package org.costate.core.scenario;

import java.util.List;

/**
 * How the console plays a scenario.
 *
 * @param seconds that the whole run takes to watch
 * @param hidesBenchmarks whether the mean field and the planner are drawn only as far as the run
 *     has come
 */
public record Lesson(double seconds, List<Pause> pauses, boolean hidesBenchmarks) {
  /** The console stops at this time, and shows these words. */
  public record Pause(double time, String words) {}
}
