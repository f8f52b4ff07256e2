package org.costate.papers.classes;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.costate.numerics.Rosenbrock;
import org.costate.papers.contagion.Action;
import org.costate.papers.contagion.Contagion;
import org.costate.papers.contagion.Controls;

/**
 * The mean field of many classes while none changes its action. Classes that act alike obey the
 * same linear equation, so one pool stands for them all: its unknowns are its infected mass and the
 * integral Λ of its rate of turnover. A class's departure from its pool decays as e^(−Λ).
 *
 * <p>On a threshold that attracts from both sides, the classes there mix their two actions so that
 * prevalence stands still. That is Filippov's sliding motion.
 */
final class PooledEquations implements Rosenbrock.Equations {
  // The figures that can be observed.
  static final int PREVALENCE = 0;
  static final int SUSCEPTIBLE = 1;
  static final int TREATING = 2;
  static final int PROTECTING = 3;
  static final int WELFARE = 4;
  static final int PAYOFF = 5;

  // The unknowns: time since the start, welfare, the integrated force of infection, then the pools.
  private static final int TIME = 0;
  private static final int ACCRUED = 1;
  private static final int FORCE = 2;
  private static final int POOLS = 3;

  private static final Action[] ACTIONS = Action.values();

  private final ClassShares classes;
  private final Contagion biology;
  private final double discountRate;
  private final double discount;
  private final Pool[] byActions = new Pool[16];
  private final List<Pool> pools = new ArrayList<>();
  private final double[] start;
  private final double immune;
  private final double firstPrevalence;
  private final double firstSusceptible;
  private final boolean sliding;
  private final double[] figures = new double[PAYOFF + 1];

  /**
   * The classes with one action and one alternative. The sums are over their weights, at the start.
   */
  private static final class Pool {
    final Controls own;
    final Controls alternative;
    int index;
    double weight;
    double ill;
    double well;

    // Each cost, summed over those who start ill and those who start well.
    double illnessOfIll;
    double illnessOfWell;
    double treatmentOfIll;
    double treatmentOfWell;
    double preventionOfIll;
    double preventionOfWell;

    // At the state last looked at: the chances of being ill and of being well, by the health at the
    // start.
    double illToIll;
    double wellToIll;
    double illToWell;
    double wellToWell;

    Pool(int actions) {
      own = ACTIONS[actions & 3].controls();
      alternative = ACTIONS[(actions ^ (actions >> 2)) & 3].controls();
    }

    double susceptible() {
      return illToWell * ill + wellToWell * well;
    }
  }

  /** Payoffs are discounted to time 0, and add to the {@code welfare} accrued by {@code time}. */
  PooledEquations(
      ClassShares classes, Contagion biology, double discountRate, double time, double welfare) {
    this.classes = classes;
    this.biology = biology;
    this.discountRate = discountRate;
    discount = Math.exp(-discountRate * time);
    Arrays.setAll(byActions, Pool::new);
    for (int kind = 0; kind < classes.weights.length; kind++) {
      Pool pool = byActions[classes.actions[kind]];
      double ill = classes.weights[kind] * classes.ill[kind];
      double well = classes.weights[kind] * classes.well[kind];
      pool.weight += classes.weights[kind];
      pool.ill += ill;
      pool.well += well;
      pool.illnessOfIll += ill * classes.costs[3 * kind];
      pool.illnessOfWell += well * classes.costs[3 * kind];
      pool.treatmentOfIll += ill * classes.costs[3 * kind + 1];
      pool.treatmentOfWell += well * classes.costs[3 * kind + 1];
      pool.preventionOfIll += ill * classes.costs[3 * kind + 2];
      pool.preventionOfWell += well * classes.costs[3 * kind + 2];
    }
    for (Pool pool : byActions) {
      if (pool.weight > 0) {
        pool.index = POOLS + 2 * pools.size();
        pools.add(pool);
      }
    }
    start = new double[POOLS + 2 * pools.size()];
    start[ACCRUED] = welfare;
    pools.forEach(pool -> start[pool.index] = pool.ill);
    firstPrevalence = prevalence(start);
    firstSusceptible = pools.stream().mapToDouble(pool -> pool.well).sum();
    immune = Math.max(0, 1 - firstPrevalence - firstSusceptible);
    sliding = pools.stream().anyMatch(pool -> !pool.own.equals(pool.alternative));
  }

  double[] start() {
    return start;
  }

  double prevalence(double[] state) {
    double sum = 0;
    for (int index = POOLS; index < state.length; index += 2) {
      sum += state[index];
    }
    return sum;
  }

  double susceptible(double[] state) {
    return biology.hasImmunity()
        ? firstSusceptible * Math.exp(-state[FORCE])
        : 1 - prevalence(state);
  }

  private void findChances(double[] state) {
    for (Pool pool : pools) {
      double memory = Math.exp(-state[pool.index + 1]);
      double fallen = state[pool.index] - memory * pool.ill;
      if (biology.hasImmunity()) {
        pool.wellToIll = pool.well > 0 ? fallen / pool.well : 0;
        pool.illToIll = memory;
        pool.wellToWell = Math.exp(-state[FORCE]);
      } else {
        pool.wellToIll = fallen / pool.weight;
        pool.illToIll = pool.wellToIll + memory;
        pool.wellToWell = 1 - pool.wellToIll;
        pool.illToWell = 1 - pool.illToIll;
      }
    }
  }

  private double growth(Pool pool, Controls controls, double[] state, double prevalence) {
    return biology.exposure(controls) * prevalence * pool.susceptible()
        - biology.recovery(controls) * state[pool.index];
  }

  /**
   * The share of those on the threshold who take their alternative; outside 0 to 1 no mix holds it.
   */
  double mixture(double[] state) {
    findChances(state);
    if (!sliding) {
      return 0;
    }
    double prevalence = prevalence(state);
    double growth = 0;
    double change = 0;
    for (Pool pool : pools) {
      double own = growth(pool, pool.own, state, prevalence);
      growth += own;
      change += growth(pool, pool.alternative, state, prevalence) - own;
    }
    return -growth / change;
  }

  /** The rate of change of prevalence. */
  double growth(double[] state) {
    double[] slopes = new double[state.length];
    derivatives(state, slopes);
    return prevalence(slopes);
  }

  @Override
  public void derivatives(double[] state, double[] slopes) {
    double mixture = mixture(state);
    double prevalence = prevalence(state);
    double cost =
        biology.recoveredLoss() == 0
            ? 0
            : biology.recoveredLoss()
                * (immune
                    - firstSusceptible * Math.expm1(-state[FORCE])
                    - (prevalence - firstPrevalence));
    double treating = 0;
    double protecting = 0;
    for (Pool pool : pools) {
      Controls controls = pool.own.mix(pool.alternative, mixture);
      slopes[pool.index] = growth(pool, controls, state, prevalence);
      slopes[pool.index + 1] =
          biology.recovery(controls)
              + (biology.hasImmunity() ? 0 : biology.exposure(controls) * prevalence);
      cost +=
          pool.illToIll * (pool.illnessOfIll + controls.treatment() * pool.treatmentOfIll)
              + pool.wellToIll * (pool.illnessOfWell + controls.treatment() * pool.treatmentOfWell)
              + controls.prevention()
                  * (pool.illToWell * pool.preventionOfIll
                      + pool.wellToWell * pool.preventionOfWell);
      treating += controls.treatment() * state[pool.index];
      protecting += controls.prevention() * pool.susceptible();
    }
    slopes[TIME] = 1;
    slopes[ACCRUED] = -cost * discount * Math.exp(-discountRate * state[TIME]);
    slopes[FORCE] = biology.exposure(Action.NEITHER.controls()) * prevalence;
    figures[TREATING] = treating;
    figures[PROTECTING] = protecting;
    figures[PAYOFF] = -cost;
  }

  /** The figures at a state, by the indices above. */
  double[] observe(double[] state) {
    derivatives(state, new double[state.length]);
    figures[PREVALENCE] = prevalence(state);
    figures[SUSCEPTIBLE] = susceptible(state);
    figures[WELFARE] = state[ACCRUED];
    return figures.clone();
  }

  /** Infected masses are measured against prevalence, so a rare disease keeps its digits. */
  @Override
  public void scales(double[] state, double[] scales) {
    double prevalence = Math.max(1e-280, prevalence(state));
    derivatives(state, scales);
    scales[ACCRUED] =
        1e-280
            + Math.abs(state[ACCRUED])
            + Math.abs(scales[ACCRUED]) / (discountRate + biology.fastestRate());
    scales[TIME] = 1 / discountRate;
    scales[FORCE] =
        prevalence + Math.min(1, state[FORCE]) + (biology.hasImmunity() ? 0 : state[FORCE]);
    for (Pool pool : pools) {
      scales[pool.index] = Math.max(Math.abs(state[pool.index]), pool.weight * prevalence);
      scales[pool.index + 1] = 1 + state[pool.index + 1];
    }
  }

  /** Brings every class up to this state. */
  void update(double[] state) {
    findChances(state);
    for (int kind = 0; kind < classes.weights.length; kind++) {
      Pool pool = byActions[classes.actions[kind]];
      double ill = classes.ill[kind];
      double well = classes.well[kind];
      classes.ill[kind] = pool.illToIll * ill + pool.wellToIll * well;
      classes.well[kind] = pool.illToWell * ill + pool.wellToWell * well;
    }
  }
}
