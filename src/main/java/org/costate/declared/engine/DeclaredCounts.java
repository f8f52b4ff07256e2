package org.costate.declared.engine;

import java.util.Arrays;
import org.costate.core.model.Compartments;
import org.costate.core.model.Transition;
import org.costate.core.scenario.Scenario;
import org.costate.core.simulation.CountProcess;
import org.costate.core.simulation.Draws;
import org.costate.core.simulation.Eras;
import org.costate.declared.model.Declaration;
import org.costate.declared.model.Declared;
import org.costate.declared.model.DeclaredFlows;
import org.costate.declared.solver.AgentRule;

/**
 * Gillespie's direct method for the counts of a declared model. After the counts, a state holds the
 * time of the last decision and the levels that were chosen then.
 */
public final class DeclaredCounts implements CountProcess.WithRates {
  private record Rules(
      Declared economy, AgentRule rule, double interval, double[] in, DeclaredFlows flows) {}

  private final Scenario.Population population;
  private final Eras<Rules> eras;
  private final boolean idle;
  private final Transition[] transitions;
  private final int parts;
  private final double[] rates;
  private final double[] levels;

  public DeclaredCounts(Scenario scenario, Eras<DeclaredRules> given, boolean idle) {
    this.idle = idle;
    population = scenario.population();
    eras =
        given.map(
            era -> {
              DeclaredRules rules = given.rules().get(era);
              double[] in = rules.economy().inputs().empty();
              return new Rules(
                  rules.economy(),
                  rules.ruleOf(0),
                  rules.plan().interval(),
                  in,
                  rules.economy().flowsAt(in));
            });
    transitions = population.compartments().split().transitions().toArray(Transition[]::new);
    parts = population.compartments().size();
    rates = new double[transitions.length];
    levels = new double[population.compartments().split().choices().size()];
  }

  @Override
  public double[] start() {
    double[] state =
        Arrays.copyOf(
            Arrays.stream(population.splitCounts()).asDoubleStream().toArray(),
            parts + 1 + levels.length);
    decide(state, 0);
    return state;
  }

  private void decide(double[] state, double time) {
    Rules rules = eras.rules().get(eras.at(time));
    state[parts] = time;
    if (levels.length > 0) {
      double[] shares = new double[parts];
      Arrays.setAll(shares, part -> state[part] / population.size());
      System.arraycopy(
          idle
              ? rules.economy.levels(Declaration.Bounds::idle, time)
              : rules.rule.decide(shares, time).levels(),
          0,
          state,
          parts + 1,
          levels.length);
    }
  }

  @Override
  public void play(double[] state, double from, double to, double[] moves, Draws draws) {
    for (double time = from; time < to; ) {
      int era = eras.at(time);
      Rules rules = eras.rules().get(era);
      double decision = Math.min(eras.end(era), AgentRule.after(time, rules.interval));
      // One that rounding puts just after the end belongs to it.
      boolean decides =
          decision <= to || (decision < eras.end(era) && decision - to < 1e-6 * rules.interval);
      double end = Math.min(to, decision);
      play(rules, state, end - time, moves, draws);
      if (decides) {
        decide(state, end);
      }
      time = end;
    }
  }

  private void play(Rules rules, double[] state, double duration, double[] moves, Draws draws) {
    System.arraycopy(state, parts + 1, levels, 0, levels.length);
    double perHead = load(rules, state, state[parts]);
    double total = sum(rules, state, rates);
    for (double left = duration - draws.waits.sample() / total;
        left >= 0;
        left -= draws.waits.sample() / total) {
      double pick = draws.random.nextDouble() * total;
      int move = 0;
      for (double sum = rates[0]; sum <= pick && move < rates.length - 1; sum += rates[move]) {
        move++;
      }
      int origin = transitions[move].from().index();
      int target = transitions[move].to().index();
      moves[move]++;
      rules.in[origin] = --state[origin] * perHead;
      rules.in[target] = ++state[target] * perHead;
      rules.flows.update();
      total = sum(rules, state, rates);
    }
  }

  /** Evaluates the formulas anew, and returns the share of one agent. */
  private double load(Rules rules, double[] counts, double time) {
    double perHead = 1.0 / population.size();
    rules.economy.inputs().fill(rules.in, counts, levels, time);
    for (int part = 0; part < parts; part++) {
      rules.in[part] *= perHead;
    }
    rules.flows.renew();
    return perHead;
  }

  private double sum(Rules rules, double[] counts, double[] each) {
    double total = 0;
    for (Transition move : transitions) {
      double count = counts[move.from().index()];
      double rate = count > 0 ? count * rules.flows.rate(move) : 0;
      if (!(rate >= 0 && rate < Double.POSITIVE_INFINITY)) {
        rules.flows.check(move);
        rate = 0;
      }
      each[move.index()] = rate;
      total += rate;
    }
    return total;
  }

  @Override
  public double level(double[] state, double time, int compartment, int choice) {
    Compartments compartments = population.compartments();
    return state[parts + 1 + compartments.firstChoice(compartments.kindOf(compartment)) + choice];
  }

  @Override
  public boolean isMemoryless() {
    return eras.rules().stream().allMatch(rules -> Double.isInfinite(rules.interval));
  }

  @Override
  public void rates(double[] counts, double time, double[] each) {
    Rules rules = eras.rules().get(eras.at(time));
    load(rules, counts, time);
    sum(rules, counts, each);
  }
}
