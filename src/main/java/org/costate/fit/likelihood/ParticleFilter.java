package org.costate.fit.likelihood;

import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.costate.core.experiment.MeanFieldSolver;
import org.costate.core.simulation.CountProcess;
import org.costate.core.simulation.Draws;
import org.costate.fit.spec.Trial;

/**
 * The bootstrap particle filter on the agents' exact law. Its likelihood, though not the logarithm,
 * is unbiased.
 *
 * @param idle whether every choice stays at its default
 */
public record ParticleFilter(MeanFieldSolver solver, boolean idle, int particles)
    implements Likelihood {
  private Supplier<CountProcess> processes(Trial trial) {
    return solver.solve(trial.scenario()).counts(idle);
  }

  @Override
  public Value at(Trial trial, long seed) {
    return run(trial, seed, particles, List.of());
  }

  private Value run(Trial trial, long seed, int size, List<Replica> replicas) {
    Stops stops = new Stops(trial);
    Particles all = new Particles(stops, processes(trial), size, seed);
    UniformRandomProvider random = new Draws(seed, -1).random();
    double log = 0;
    for (int stop = 0; stop < stops.all.size(); stop++) {
      all.advance(stop, replicas);
      double step = stops.all.get(stop).sights().isEmpty() ? 0 : all.resample(random.nextDouble());
      if (step == Double.NEGATIVE_INFINITY && replicas.isEmpty()) {
        return new Value(
            step,
            all.transitions(),
            stops.describe(stops.all.get(stop))
                + ", which none of "
                + size
                + " particles could give");
      }
      log += step;
    }
    return new Value(log, all.transitions(), "");
  }

  @Override
  public ParticleFilter near(Trial trial) {
    return new ParticleFilter(solver.solve(trial.scenario()).nearby(), idle, particles);
  }

  public ParticleFilter with(int other) {
    return new ParticleFilter(solver, idle, other);
  }

  @Override
  public List<Replica> replicas(Trial trial, long seed, int count) {
    List<Replica> replicas = Replica.blank(trial, count);
    run(trial, seed, (particles + count - 1) / count * count, replicas);
    return replicas;
  }

  /** One run of the agents from time 0, which no observation steers. */
  public Replica simulate(Trial trial, long seed) {
    Stops stops = new Stops(trial);
    Particles one = new Particles(stops, processes(trial), 1, seed);
    Replica replica = new Replica(trial.observations());
    IntStream.range(0, stops.all.size()).forEach(stop -> one.advance(stop, List.of(replica)));
    return replica;
  }
}
