package org.costate.core.reader;

import java.util.function.Consumer;
import org.costate.core.model.Transition;
import org.costate.core.scenario.Model;
import org.costate.core.scenario.Observation;
import org.costate.core.scenario.Scenario;
import org.costate.declared.model.Declaration;
import org.costate.input.keys.Numbers;
import org.costate.input.keys.SettingsReader;

/** Reads what agents know, and checks that a declared model can use its network or contacts. */
public record MixingReader(SettingsReader in, int size, Consumer<String> note) {
  private static final double MAX_MEASUREMENTS = 1e7;

  /** Only an aggregate knows who meets whom. */
  public void check(Declaration model, Observation observation, Scenario.Engine engine) {
    if (in.has("network") && engine == Scenario.Engine.STEPPED) {
      in.refuse(
          Keys.ENGINE,
          "a declared model runs on a network in the exact engine only. Remove this key.");
    }
    if (observation.scope() == Observation.Scope.NEIGHBORS) {
      in.refuse(
          Keys.SCOPE,
          "a declared model's agents choose by the shares of the whole population. Remove this key.");
    }
    boolean meets =
        model.structure().transitions().stream()
            .filter(Transition::isInfection)
            .flatMap(
                move -> model.transitions().get(move.index()).rate().formula().names().stream())
            .anyMatch(name -> model.aggregates().containsKey(name.name()));
    if (!meets && (in.has("network") || in.has(Keys.CONTACTS))) {
      note.accept(
          (in.has("network") ? "The network" : Keys.CONTACTS.path())
              + " has no effect on infections, whose rates use no aggregate: a state's name is its share of the whole population. Declare aggregates: {met: {I: 1}}, and write met in the rate.");
    }
  }

  public Observation observation(double horizon, Model model) {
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
          "must be a whole number of periods in the contacts model.");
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
