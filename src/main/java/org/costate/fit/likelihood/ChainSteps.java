package org.costate.fit.likelihood;

import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.costate.core.model.Transition;
import org.costate.core.scenario.Era;
import org.costate.core.scenario.Scenario;
import org.costate.core.simulation.CountProcess;
import org.hipparchus.special.Gamma;
import org.hipparchus.util.CombinatoricsUtils;
import org.hipparchus.util.MathArrays;

/**
 * Carries the law of a small chain forward in time, within a budget of work. A state is the counts
 * and then the tallies. For one thread only.
 */
final class ChainSteps {
  /** The budget has run out. */
  static final class TooLarge extends RuntimeException {
    TooLarge() {
      super(null, null, false, false);
    }
  }

  /** What it takes to find one state or outcome, in steps along one transition. */
  private static final int FINDING = 40;

  private static final int MOST_STATES = 2_000_000;

  /** Smaller probabilities would be subnormal, and slow. */
  private static final double NEGLIGIBLE = 1e-290;

  private final Stops stops;
  private final List<Transition> transitions;
  private double budget;

  ChainSteps(Stops stops, double budget) {
    this.stops = stops;
    this.budget = budget;
    transitions = stops.trial.scenario().population().compartments().split().transitions();
  }

  private void spend(double work, StateTable table) {
    budget -= work;
    if (budget < 0 || table.size() > MOST_STATES) {
      throw new TooLarge();
    }
  }

  /**
   * States that are not {@code kept} take their probability with them. The given table may be
   * changed.
   */
  StateTable carry(
      CountProcess process, StateTable law, double from, double to, Predicate<double[]> kept) {
    if (process instanceof CountProcess.InPeriods periods) {
      StateTable carried = law;
      for (int period = (int) from; period < to; period++) {
        carried = period(periods, carried, period, kept);
      }
      return carried;
    }
    if (!(process instanceof CountProcess.WithRates chain && chain.isMemoryless())) {
      throw new TooLarge();
    }
    double start = from;
    for (double end :
        DoubleStream.concat(
                stops.trial.scenario().eras().stream()
                    .mapToDouble(Era::time)
                    .filter(time -> time > from && time < to),
                DoubleStream.of(to))
            .toArray()) {
      if (end > start) {
        uniformize(chain, law, start, end - start, kept);
      }
      start = end;
    }
    return law;
  }

  /**
   * Finds the states within reach, breadth first, and then sums the Poisson series of the
   * uniformized chain.
   */
  private void uniformize(
      CountProcess.WithRates chain,
      StateTable law,
      double start,
      double duration,
      Predicate<double[]> kept) {
    Scenario.Population population = stops.trial.scenario().population();
    double longestWay = population.size() * (population.compartments().size() - 1.0);
    int era = stops.trial.eraAt(start);
    int moves = transitions.size();
    IntStream.Builder targets = IntStream.builder();
    DoubleStream.Builder rates = DoubleStream.builder();
    double[] state = new double[law.width()];
    double[] next = new double[law.width()];
    double[] own = new double[moves];
    double[] one = new double[moves];
    double fastest = 0;
    int depth = 0;
    for (int number = 0, levelEnd = law.size(); number < law.size(); number++) {
      if (number == levelEnd) {
        depth++;
        levelEnd = law.size();
      }
      // Where agents can go round, a tally has no end, but more moves than this have no chance.
      boolean goesOn = depth < terms(fastest * duration) + longestWay;
      law.read(number, state);
      chain.rates(state, start, own);
      double total = 0;
      for (Transition move : transitions) {
        System.arraycopy(state, 0, next, 0, state.length);
        next[move.from().index()]--;
        next[move.to().index()]++;
        one[move.index()] = 1;
        stops.count(one, next, era);
        one[move.index()] = 0;
        targets.add(goesOn && own[move.index()] > 0 && kept.test(next) ? law.add(next, 0) : -1);
        rates.add(own[move.index()]);
        total += own[move.index()];
      }
      fastest = Math.max(fastest, total);
      spend(FINDING * moves, law);
    }
    // The series runs past the depth too, so that the least likely state keeps its digits.
    double terms = terms(Math.max(depth, fastest * duration));
    spend(terms * law.size() * (moves + 1), law);
    if (fastest > 0) {
      sumSeries(
          law,
          targets.build().toArray(),
          MathArrays.scale(1 / fastest, rates.build().toArray()),
          fastest * duration,
          terms);
    }
  }

  /** A Poisson count with this mean exceeds it with a chance below 1e-16. */
  private static double terms(double mean) {
    return mean + 9 * Math.sqrt(mean) + 12;
  }

  private static void sumSeries(
      StateTable law, int[] targets, double[] chances, double jumps, double terms) {
    int size = law.size();
    int moves = targets.length / size;
    double[] sum = law.chances();
    double[] now = Arrays.copyOf(sum, size);
    double[] next = new double[size];
    Arrays.fill(sum, 0);
    for (int term = 0; term <= terms; term++) {
      double weight = Math.exp(term * Math.log(jumps) - jumps - Gamma.logGamma(term + 1.0));
      double least = NEGLIGIBLE / weight;
      for (int state = 0; state < size; state++) {
        double chance = now[state];
        now[state] = 0;
        if (chance > NEGLIGIBLE) {
          sum[state] += chance > least ? weight * chance : 0;
          double stays = 1;
          for (int edge = state * moves; edge < (state + 1) * moves; edge++) {
            stays -= chances[edge];
            if (targets[edge] >= 0) {
              next[targets[edge]] += chance * chances[edge];
            }
          }
          next[state] += chance * stays;
        }
      }
      double[] spare = now;
      now = next;
      next = spare;
    }
  }

  /** Goes through every sequence of binomial draws from every state. */
  private StateTable period(
      CountProcess.InPeriods chain, StateTable law, int period, Predicate<double[]> kept) {
    StateTable carried = new StateTable(law.width());
    double[] state = new double[law.width()];
    for (int number = 0; number < law.size(); number++) {
      Outcomes outcomes = new Outcomes(transitions.size());
      do {
        double[] moves = new double[transitions.size()];
        law.read(number, state);
        chain.period(state, period, moves, outcomes);
        stops.count(moves, state, stops.trial.eraAt(period));
        if (kept.test(state)) {
          carried.add(state, law.chances()[number] * Math.exp(outcomes.log));
        }
        spend(5 * FINDING, carried);
      } while (outcomes.advance());
    }
    return carried;
  }

  /** Answers each draw of a period, and counts through all the answers as an odometer does. */
  private static final class Outcomes implements CountProcess.InPeriods.Binomials {
    private final int[] answers;
    private final int[] highest;
    private int asked;
    private double log;

    Outcomes(int draws) {
      answers = new int[draws];
      highest = new int[draws];
    }

    @Override
    public int next(int trials, double chance) {
      boolean open = chance > 0 && chance < 1;
      highest[asked] = open ? trials : 0;
      int successes = answers[asked++];
      log +=
          open
              ? CombinatoricsUtils.factorialLog(trials)
                  - CombinatoricsUtils.factorialLog(successes)
                  - CombinatoricsUtils.factorialLog(trials - successes)
                  + successes * Math.log(chance)
                  + (trials - successes) * Math.log1p(-chance)
              : 0;
      return chance >= 1 ? trials : successes;
    }

    boolean advance() {
      int last = asked - 1;
      while (last >= 0 && answers[last] == highest[last]) {
        answers[last--] = 0;
      }
      if (last >= 0) {
        answers[last]++;
      }
      asked = 0;
      log = 0;
      return last >= 0;
    }
  }
}
