package org.costate.fit.likelihood;

import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.rng.UniformRandomProvider;
import org.costate.fit.spec.Gauge;
import org.costate.fit.spec.Trial;

/** How likely the data are at a trial value. Safe to share among threads. */
public interface Likelihood {
  /**
   * One evaluation.
   *
   * @param transitions that it simulated
   * @param problem names the first observation that the model cannot produce; empty if there is
   *     none
   */
  record Value(double log, long transitions, String problem) {}

  /**
   * Data that the model might have given instead: by observation, its mean and a draw with noise.
   */
  record Replica(double[] means, double[] draws) {
    Replica(int observations) {
      this(new double[observations], new double[observations]);
    }

    /** So many, yet to be filled. */
    static List<Replica> blank(Trial trial, int count) {
      return Stream.generate(() -> new Replica(trial.observations())).limit(count).toList();
    }

    void set(int observation, Gauge gauge, UniformRandomProvider random) {
      means[observation] = gauge.mean();
      draws[observation] = gauge.draw(random);
    }
  }

  /** Only an estimate by simulation uses the seed. */
  Value at(Trial trial, long seed);

  /** The same likelihood, whose solver starts from the equilibrium of this trial. */
  Likelihood near(Trial trial);

  /** Under the agents' luck, each observation is drawn given the earlier real ones. */
  List<Replica> replicas(Trial trial, long seed, int count);
}
