package org.costate.fit.likelihood;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.costate.core.experiment.MeanFieldSolver;
import org.costate.core.simulation.CountProcess;
import org.costate.core.simulation.Draws;
import org.costate.core.simulation.StartingCounts;
import org.costate.fit.spec.Trial;
import org.costate.numerics.ConvergenceException;

/**
 * The agents' likelihood with no error: the forward algorithm of a hidden Markov chain, over all
 * its states.
 *
 * @param idle whether every choice stays at its default
 */
public record ForwardPass(MeanFieldSolver solver, boolean idle) implements Likelihood {
  /** In steps along one transition. No trial value may take more. */
  private static final double MOST_WORK = 2e10;

  private static final int MOST_STARTS = 20_000;

  /** Whether one evaluation takes at most this many steps along a transition. */
  public boolean isWithin(Trial trial, double work) {
    try {
      run(trial, work, 0, List.of());
      return true;
    } catch (ChainSteps.TooLarge e) {
      return false;
    }
  }

  @Override
  public Value at(Trial trial, long seed) {
    return bounded(trial, seed, List.of());
  }

  private Value bounded(Trial trial, long seed, List<Replica> replicas) {
    try {
      return run(trial, MOST_WORK, seed, replicas);
    } catch (ChainSteps.TooLarge e) {
      throw new ConvergenceException(
          "The exact chain is too large here. Set particles, or narrow the ranges.");
    }
  }

  private Value run(Trial trial, double work, long seed, List<Replica> replicas) {
    Stops stops = new Stops(trial);
    Supplier<CountProcess> processes = solver.solve(trial.scenario()).counts(idle);
    CountProcess process = processes.get();
    ChainSteps steps = new ChainSteps(stops, work);
    Stops.Observer observer = stops.new Observer(process);
    Optional<Particles> ahead =
        replicas.isEmpty()
            ? Optional.empty()
            : Optional.of(new Particles(stops, processes, replicas.size(), seed));
    int counts = trial.scenario().population().compartments().size();
    StateTable law = new StateTable(counts + stops.counted.length);
    for (StartingCounts.Outcome start :
        new StartingCounts(trial.scenario())
            .law(MOST_STARTS)
            .orElseThrow(ChainSteps.TooLarge::new)) {
      law.add(
          Arrays.copyOf(Arrays.stream(start.counts()).asDoubleStream().toArray(), law.width()),
          start.chance());
    }
    double log = 0;
    for (int place = 0; place < stops.all.size(); place++) {
      Stops.Stop stop = stops.all.get(place);
      if (ahead.isPresent()) {
        sample(law, ahead.get(), replicas.size(), counts, new Draws(seed, -1 - place));
        ahead.get().advance(place, replicas);
      }
      StateTable carried =
          steps.carry(
              process, law, stops.before(place), stop.time(), new Reachability(stops, stop));
      law = new StateTable(law.width());
      log += weigh(carried, law, stops, stop, observer);
      if (log == Double.NEGATIVE_INFINITY) {
        return new Value(log, 0, stops.describe(stop) + ", which no course of the epidemic gives");
      }
    }
    return new Value(log, 0, "");
  }

  /** Bayes's rule. Returns the logarithm of the chance of the stop's observations. */
  private static double weigh(
      StateTable prior,
      StateTable posterior,
      Stops stops,
      Stops.Stop stop,
      Stops.Observer observer) {
    double[] state = new double[prior.width()];
    double[] logs = new double[prior.size()];
    for (int number = 0; number < logs.length; number++) {
      prior.read(number, state);
      logs[number] =
          prior.chances()[number] > 0
              ? Math.log(prior.chances()[number]) + observer.logDensity(stop, state)
              : Double.NEGATIVE_INFINITY;
    }
    double highest = Arrays.stream(logs).max().orElse(Double.NEGATIVE_INFINITY);
    if (highest == Double.NEGATIVE_INFINITY) {
      return highest;
    }
    double log = highest + Math.log(Arrays.stream(logs).map(one -> Math.exp(one - highest)).sum());
    for (int number = 0; number < logs.length; number++) {
      double chance = Math.exp(logs[number] - log);
      if (chance > 0) {
        prior.read(number, state);
        stops.restart(stop, state);
        posterior.add(state, chance);
      }
    }
    return log;
  }

  private static void sample(
      StateTable law, Particles particles, int size, int counts, Draws draws) {
    double[] cumulative = Arrays.copyOf(law.chances(), law.size());
    for (int number = 1; number < cumulative.length; number++) {
      cumulative[number] += cumulative[number - 1];
    }
    int[] picks = new int[size];
    Particles.systematic(cumulative, draws.random().nextDouble(), picks);
    double[] state = new double[law.width()];
    for (int particle = 0; particle < size; particle++) {
      law.read(picks[particle], state);
      particles.place(particle, state, counts);
    }
    particles.adopt();
  }

  @Override
  public ForwardPass near(Trial trial) {
    return new ForwardPass(solver.solve(trial.scenario()).nearby(), idle);
  }

  @Override
  public List<Replica> replicas(Trial trial, long seed, int count) {
    List<Replica> replicas = Replica.blank(trial, count);
    bounded(trial, seed, replicas);
    return replicas;
  }
}
