package org.costate.core.simulation;

import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.costate.core.model.Compartments;
import org.costate.core.scenario.Scenario;
import org.costate.runtime.Lazy;
import org.costate.runtime.Progress;

/** An engine and the agents' rules, era by era, ready to be simulated any number of times. */
public final class SimulationPlan {
  /** Makes the population of one replication. */
  @FunctionalInterface
  public interface Factory<R> {
    Population<R> create(Scenario scenario, R first, Streams streams, Detail detail);
  }

  /** An engine, with the kind of rules that it plays. */
  public record Engine<R extends EraRules>(Class<R> rules, Factory<R> factory) {
    Running start(Scenario scenario, EraRules first, Streams streams, Detail detail) {
      Population<R> population = factory.create(scenario, rules.cast(first), streams, detail);
      return new Running(population, next -> population.enter(rules.cast(next)));
    }
  }

  /** A population, and the way to hand it the rules of a later era. */
  record Running(Population<?> population, Consumer<EraRules> enter) {}

  private final Scenario scenario;
  private final Engine<?> engine;
  private final Supplier<double[]> sampleTimes;
  private Saving saving;
  private final NavigableMap<Double, EraRules> eras = new TreeMap<>();

  /** Of one era. */
  public <R extends EraRules> SimulationPlan(Scenario scenario, Engine<R> engine, R rules) {
    this(scenario, engine);
    eras.put(0.0, rules);
  }

  private SimulationPlan(Scenario scenario, Engine<?> engine) {
    this.scenario = scenario;
    this.engine = engine;
    sampleTimes = new Lazy<>(scenario.simulation()::sampleTimes);
    Compartments own = scenario.population().compartments();
    saving = new Saving(own, IntStream.range(0, own.size()).toArray());
  }

  /**
   * The plan of each of {@code periods} from its time on. The first time is 0, and all have one
   * engine.
   */
  public static <T> SimulationPlan inTurn(
      Scenario scenario,
      List<T> periods,
      ToDoubleFunction<T> time,
      Function<T, SimulationPlan> plan) {
    try (Progress progress = Progress.of("Solving the agents' rules", 0, periods.size())) {
      SimulationPlan first = plan.apply(periods.get(0));
      SimulationPlan all = new SimulationPlan(scenario, first.engine);
      all.eras.putAll(first.eras);
      for (T period : periods.subList(1, periods.size())) {
        progress.advance();
        all.eras.put(time.applyAsDouble(period), plan.apply(period).first());
      }
      return all;
    }
  }

  /**
   * The compartments in which a run is saved, and by each of the plan's own, its number among
   * those.
   */
  record Saving(Compartments compartments, int[] parts) {}

  /** The same plan, whose compartments divide those that its user knows. */
  public SimulationPlan savedAs(Compartments known, int[] parts) {
    SimulationPlan same = new SimulationPlan(scenario, engine);
    same.eras.putAll(eras);
    same.saving = new Saving(known, parts);
    return same;
  }

  Saving saving() {
    return saving;
  }

  EraRules first() {
    return Objects.requireNonNull(eras.get(0.0));
  }

  Running start(Streams streams, Detail detail) {
    return engine.start(scenario, first(), streams, detail);
  }

  /** The rules of each era, which must be of this kind. */
  public <R> Eras<R> eras(Class<R> kind) {
    return new Eras<>(
        eras.keySet().stream().mapToDouble(Double::doubleValue).toArray(),
        eras.values().stream().map(kind::cast).toList());
  }

  /** The later eras, by their times. */
  Map<Double, EraRules> changesAfter(double time) {
    return eras.tailMap(time, false);
  }

  Scenario scenario() {
    return scenario;
  }

  double[] sampleTimes() {
    return sampleTimes.get();
  }
}
