package org.costate.core.simulation;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.costate.GoodnessOfFit;
import org.costate.core.experiment.ExtraBenchmarks;
import org.costate.core.experiment.Solution;
import org.costate.core.reader.Draft;
import org.hipparchus.util.MathArrays;

/**
 * The law of a few agents with states of their own, by the midpoint rule over all their joint
 * states.
 */
public record MasterEquation(
    int agents, int states, Rate rate, Payoff payoff, double discountRate) {
  /** Of one agent's move to a state. */
  public interface Rate {
    double of(int[] all, int agent, int to);
  }

  /** Per unit of time, less lump costs times their rates. */
  public interface Payoff {
    double of(int[] all, int agent);
  }

  /** The law of the number in the first state, and welfare per head. */
  public record Outcome(double[] law, double welfare) {}

  private int[] decode(int code) {
    return IntStream.range(0, agents)
        .map(agent -> code / (int) Math.pow(states, agent) % states)
        .toArray();
  }

  /** From any of these joint states, which are equally likely. */
  public Outcome solve(Predicate<int[]> start, double horizon) {
    int size = (int) Math.pow(states, agents);
    double[] law =
        IntStream.range(0, size).mapToDouble(code -> start.test(decode(code)) ? 1 : 0).toArray();
    law = MathArrays.normalizeArray(law, 1);
    List<double[]> moves = new ArrayList<>();
    double[] flows = new double[size];
    for (int code = 0; code < size; code++) {
      int[] all = decode(code);
      for (int agent = 0; agent < agents; agent++) {
        flows[code] += payoff.of(all, agent) / agents;
        for (int to = 0; to < states; to++) {
          if (to != all[agent] && rate.of(all, agent, to) > 0) {
            moves.add(
                new double[] {
                  code, code + (to - all[agent]) * Math.pow(states, agent), rate.of(all, agent, to)
                });
          }
        }
      }
    }
    double step = horizon / 500;
    double welfare = 0;
    for (int tick = 0; tick < 500; tick++) {
      double[] middle = advance(law, law, moves, step / 2);
      welfare +=
          step
              * Math.exp(-discountRate * step * (tick + 0.5))
              * MathArrays.linearCombination(middle, flows);
      law = advance(law, middle, moves, step);
    }
    double[] first = new double[agents + 1];
    for (int code = 0; code < size; code++) {
      first[(int) IntStream.of(decode(code)).filter(state -> state == 0).count()] += law[code];
    }
    return new Outcome(first, welfare);
  }

  private static double[] advance(
      double[] law, double[] slopeAt, List<double[]> moves, double step) {
    double[] next = law.clone();
    for (double[] move : moves) {
      next[(int) move[0]] -= step * move[2] * slopeAt[(int) move[0]];
      next[(int) move[1]] += step * move[2] * slopeAt[(int) move[0]];
    }
    return next;
  }

  /** Two checks, each with the false-alarm rate of {@link GoodnessOfFit}. */
  public static void assertFollowed(Draft draft, Outcome exact, int replications) {
    Solution solution = Solution.of(draft.check(), ExtraBenchmarks.NONE);
    SimulationPlan shared = solution.plan();
    long[] counts = new long[exact.law.length];
    double[] welfare = new double[replications];
    for (int replication = 0; replication < replications; replication++) {
      SimulationPlan plan =
          solution.scenario().environment().redrawsTraits() ? solution.plan(replication) : shared;
      Epidemic run = new Epidemic(plan, replication, Detail.NONE).run();
      counts[run.census().susceptible()]++;
      welfare[replication] = run.totals().welfare();
    }
    GoodnessOfFit.assertFits(counts, exact.law);
    GoodnessOfFit.assertMean(welfare, exact.welfare);
  }
}
