package org.costate.core.reader;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.function.Consumer;
import org.costate.core.model.Economy;
import org.costate.core.model.MarkovEconomy;
import org.costate.core.scenario.Model;
import org.costate.core.scenario.Scenario;
import org.costate.input.keys.Key;
import org.costate.input.keys.Numbers;
import org.costate.input.keys.SettingsReader;

/** Reads what to simulate, and how time passes in it. */
record SimulationReader(SettingsReader in, Model model, Consumer<String> note) {
  private static final int MAX_SAMPLES = 1_000_000;
  private static final double MAX_STEPS = 1e9;

  Scenario.Simulation read(Economy economy) {
    boolean continuous = model.has(Model.Feature.CONTINUOUS_TIME);
    double horizon = horizon(economy);
    double interval = in.get(Keys.SAMPLE_INTERVAL, continuous ? Numbers.part(horizon, 200) : 1);
    if (!continuous) {
      requirePeriods(Keys.HORIZON, horizon);
      requirePeriods(Keys.SAMPLE_INTERVAL, interval);
    }
    if (in.isSound(Keys.HORIZON) && horizon / interval > MAX_SAMPLES) {
      in.refuse(
          Keys.SAMPLE_INTERVAL,
          "gives more than "
              + MAX_SAMPLES
              + " samples. Use at least "
              + Numbers.plain(Numbers.part(horizon, MAX_SAMPLES))
              + ".");
    }
    int replications = in.get(Keys.REPLICATIONS, 100L).intValue();
    long seed = in.get(Keys.SEED, 1L);
    Scenario.Engine engine = in.get(Keys.ENGINE, Scenario.Engine.EXACT);
    double timeStep =
        economy instanceof MarkovEconomy markov ? timeStep(engine, horizon, interval, markov) : 1;
    int first = in.has(Keys.FIRST_REPLICATION) ? in.get(Keys.FIRST_REPLICATION).intValue() : 0;
    return new Scenario.Simulation(
        horizon,
        interval,
        replications,
        first,
        seed,
        engine,
        timeStep,
        0,
        Double.POSITIVE_INFINITY);
  }

  private double horizon(Economy economy) {
    double end =
        economy instanceof MarkovEconomy markov ? markov.endsAt() : Double.POSITIVE_INFINITY;
    double horizon = in.get(Keys.HORIZON, Double.isFinite(end) ? end : 100.0);
    if (horizon > end) {
      in.refuse(
          Keys.HORIZON,
          "is past economy.endsAt, which is "
              + Numbers.plain(end)
              + ". Shorten it, or let the economy last longer.");
    }
    return horizon;
  }

  private void requirePeriods(Key<Double> key, double time) {
    if (time != Math.rint(time) || time > MAX_SAMPLES) {
      in.refuse(
          key,
          "must be a whole number of periods from 1 to "
              + MAX_SAMPLES
              + " in the "
              + model.name()
              + " model.");
    }
  }

  private double timeStep(
      Scenario.Engine engine, double horizon, double sampleInterval, MarkovEconomy economy) {
    if (engine == Scenario.Engine.EXACT) {
      if (in.has(Keys.TIME_STEP)) {
        note.accept("simulation.timeStep has no effect unless simulation.engine is stepped.");
        return in.get(Keys.TIME_STEP);
      }
      return 0;
    }
    double fine =
        Math.min(
            sampleInterval,
            Math.min(0.01 / economy.fastestRate(), 0.01 * economy.briefestFeature(horizon)));
    double timeStep = in.get(Keys.TIME_STEP, roundDown(fine));
    if (in.isSound(Keys.HORIZON) && horizon / timeStep > MAX_STEPS) {
      in.refuse(
          Keys.TIME_STEP,
          "gives more than "
              + Numbers.plain(MAX_STEPS)
              + " steps. Use a longer step or the exact engine.");
    }
    return timeStep;
  }

  /** To one significant digit. */
  private static double roundDown(double value) {
    double rounded =
        BigDecimal.valueOf(value).round(new MathContext(1, RoundingMode.DOWN)).doubleValue();
    return Math.max(1 / Numbers.LARGEST, rounded);
  }
}
