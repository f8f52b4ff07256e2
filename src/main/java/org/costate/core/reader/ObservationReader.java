package org.costate.core.reader;

import org.costate.core.scenario.Model;
import org.costate.core.scenario.Observation;
import org.costate.input.keys.Numbers;
import org.costate.input.keys.SettingsReader;

/** Reads what agents know. */
record ObservationReader(SettingsReader in, int size) {
  private static final double MAX_MEASUREMENTS = 1e7;

  Observation read(double horizon, Model model) {
    boolean inPeriods = !model.has(Model.Feature.CONTINUOUS_TIME);
    if (!in.has("observation")) {
      return Observation.PERFECT;
    }
    Observation.Scope scope = in.get(Keys.SCOPE, Observation.Scope.GLOBAL);
    double delay = in.get(Keys.DELAY, 0.0);
    int sampleSize = in.has(Keys.SAMPLE_SIZE) ? in.get(Keys.SAMPLE_SIZE).intValue() : 0;
    double interval =
        in.get(
            Keys.INTERVAL,
            delay > 0 && !inPeriods ? delay / 20 : delay > 0 || sampleSize > 0 ? 1.0 : 0.0);
    if (inPeriods && (interval % 1 != 0 || delay % 1 != 0)) {
      in.refuse(
          delay % 1 != 0 ? Keys.DELAY : Keys.INTERVAL,
          "must be a whole number of periods in the " + model.name() + " model.");
    }
    if (delay > horizon) {
      in.refuse(
          Keys.DELAY,
          "is longer than simulation.horizon, so no news would arrive. Shorten it or lengthen the run.");
    }
    if (interval == 0 && (delay > 0 || sampleSize > 0)) {
      in.refuse(Keys.INTERVAL, "must be above 0 for news that is late or from a sample.");
    } else if (interval > 0 && horizon / interval > MAX_MEASUREMENTS) {
      in.refuse(
          Keys.INTERVAL,
          "gives more than "
              + Numbers.plain(MAX_MEASUREMENTS)
              + " measurements. Use a longer one.");
    }
    if (sampleSize > size && in.isSound(Keys.SIZE)) {
      in.refuse(Keys.SAMPLE_SIZE, "must be at most population.size, which is " + size + ".");
    }
    if (scope == Observation.Scope.NEIGHBORS && (!in.has("network") || interval > 0)) {
      in.refuse(
          Keys.SCOPE,
          interval > 0
              ? "agents see their neighbors directly; published news is about the whole population. Keep one of the two."
              : "without a network there are no neighbors. Add a network section.");
    }
    return new Observation(scope, interval, delay, sampleSize);
  }
}
