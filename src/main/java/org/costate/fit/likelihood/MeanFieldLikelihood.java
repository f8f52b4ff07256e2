package org.costate.fit.likelihood;

import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import org.apache.commons.rng.UniformRandomProvider;
import org.costate.core.experiment.MeanFieldSolver;
import org.costate.core.scenario.Scenario;
import org.costate.core.simulation.Draws;
import org.costate.fit.spec.Gauge;
import org.costate.fit.spec.Noise;
import org.costate.fit.spec.Quantity;
import org.costate.fit.spec.Series;
import org.costate.fit.spec.Trial;

/**
 * The observations are independent, given the mean field. An exact count is taken for a Poisson
 * one, so that it can guide a search.
 */
public record MeanFieldLikelihood(MeanFieldSolver solver) implements Likelihood {
  /**
   * The length of the change in all means, each in standard deviations of its noise, that a finer
   * mesh may still make. It bounds the shift in an estimate, in standard errors.
   */
  public static final double MESH_TOLERANCE = 0.1;

  private static final int MOST_HALVINGS = 6;

  /** A search begins on a mesh that is this much coarser than welfare needs. */
  private static final double COARSENING = 4;

  /**
   * A likelihood near one trial value, with what halving its mesh would change, as for {@link
   * #MESH_TOLERANCE}.
   */
  public record Refined(MeanFieldLikelihood likelihood, double error) {}

  @FunctionalInterface
  private interface Visitor {
    void see(int observation, Series series, Series.Point point, Gauge gauge);
  }

  private void visit(Trial trial, Visitor visitor) {
    MeanFieldReader reader = new MeanFieldReader(trial, solver.solve(trial.scenario()));
    int observation = 0;
    for (int index = 0; index < trial.series().size(); index++) {
      Series series = trial.series().get(index);
      List<Quantity> quantities = series.measurement().quantities();
      Gauge gauge = trial.gauge(index);
      for (Series.Point point : series.points()) {
        double time = trial.modelTime(index, point.time());
        for (int place = 0; place < quantities.size(); place++) {
          gauge.set(
              place,
              reader.read(quantities.get(place), trial.modelTime(index, point.from()), time));
        }
        visitor.see(observation++, series, point, gauge.at(time));
      }
    }
  }

  @Override
  public Value at(Trial trial, long seed) {
    double[] sum = {0};
    NavigableMap<Double, String> problems = new TreeMap<>();
    visit(
        trial,
        (observation, series, point, gauge) -> {
          double log =
              series.measurement().noise() == Noise.EXACT
                  ? Noise.POISSON.constant(point.value(), 0)
                      + Noise.POISSON.kernel(point.value(), gauge.mean() + 0.1, 0)
                  : gauge.logDensity(point.value());
          sum[0] += log;
          if (log == Double.NEGATIVE_INFINITY && problems.floorKey(point.time()) == null) {
            problems.put(
                point.time(),
                series.describe(point)
                    + ", where "
                    + gauge.describe()
                    + (series.measurement().accumulates() && point.time() == point.from()
                        ? " since no time has passed"
                        : ""));
          }
        });
    return new Value(sum[0], 0, problems.values().stream().findFirst().orElse(""));
  }

  @Override
  public MeanFieldLikelihood near(Trial trial) {
    MeanFieldSolver nearby = solver.solve(trial.scenario()).nearby();
    return new MeanFieldLikelihood(
        solver.hasMesh() ? nearby : nearby.remeshed(COARSENING).orElse(nearby));
  }

  /**
   * As {@link #near}, on a mesh that is fine enough for these data. The solvers' own tolerance is
   * on welfare.
   */
  public Refined refined(Trial trial) {
    MeanFieldLikelihood coarse = near(trial);
    double error = coarse.solver.hasMesh() ? Double.NaN : 0;
    for (int halvings = 0; halvings < MOST_HALVINGS && !(error <= MESH_TOLERANCE); halvings++) {
      Optional<MeanFieldLikelihood> fine =
          coarse.solver.remeshed(0.5).map(MeanFieldLikelihood::new);
      if (fine.isEmpty()) {
        break;
      }
      // The scheme is of second order, so the change is three times the finer mesh's error.
      double change = coarse.distance(fine.get(), trial);
      boolean suffices = 4 * change / 3 <= MESH_TOLERANCE;
      error = (suffices ? 4 : 1) * change / 3;
      coarse = suffices ? coarse : fine.get();
    }
    return new Refined(coarse, error);
  }

  /** As for {@link #MESH_TOLERANCE}. */
  public double distance(MeanFieldLikelihood other, Trial trial) {
    List<Double> means = new ArrayList<>();
    visit(trial, (observation, series, point, gauge) -> means.add(gauge.mean()));
    double[] sum = {0};
    other.visit(
        trial,
        (observation, series, point, gauge) ->
            sum[0] +=
                gauge.variance() > 0
                    ? Math.pow(gauge.mean() - means.get(observation), 2) / gauge.variance()
                    : 0);
    return Math.sqrt(sum[0]);
  }

  @Override
  public List<Replica> replicas(Trial trial, long seed, int count) {
    UniformRandomProvider random = new Draws(seed, 0).random();
    List<Replica> replicas = Replica.blank(trial, count);
    visit(
        trial,
        (observation, series, point, gauge) ->
            replicas.forEach(replica -> replica.set(observation, gauge, random)));
    return replicas;
  }

  /** About how many transitions one run of the agents makes, up to the last observation. */
  public double transitions(Trial trial) {
    Scenario scenario = trial.scenario();
    double last = new Stops(trial).last();
    return scenario.population().size()
        * solver
            .solve(scenario)
            .moves(scenario.population().compartments().split().transitions(), 0, last);
  }
}
