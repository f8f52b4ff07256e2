package org.costate.declared.engine;

import java.util.Arrays;
import java.util.List;
import org.costate.core.model.Compartments;
import org.costate.core.model.Transition;
import org.costate.core.scenario.Scenario;
import org.costate.core.simulation.CountProcess;
import org.costate.core.simulation.Draws;
import org.costate.core.simulation.Eras;
import org.costate.declared.model.Bounds;
import org.costate.declared.model.DeclaredFlows;
import org.costate.declared.solver.AgentRule;

/**
 * The {@link JumpChain} as a particle filter plays it. After the counts, a state holds the levels
 * that were chosen at the last decision.
 */
public final class DeclaredCounts implements CountProcess.WithRates {
  private static final double[] NO_PRICES = {};

  private final Scenario.Population population;
  private final Eras<DeclaredRules> eras;
  private final List<AgentRule> rules;
  private final boolean idle;
  private final int parts;
  private final double[] levels;
  private final Counted chain;

  /** It only counts the moves. */
  private static final class Counted extends JumpChain {
    private double[] made = {};

    Counted(ChainProgram first, int[] counts) {
      super(first, counts, new Draws(0, 0).random);
    }

    @Override
    void play(int move, int agent) {
      made[move]++;
      shift(move);
      moved(move);
    }
  }

  /** With {@code idle}, every choice stays at its default. */
  public DeclaredCounts(Scenario scenario, Eras<DeclaredRules> eras, boolean idle) {
    this.idle = idle;
    this.eras = eras;
    population = scenario.population();
    rules = eras.rules().stream().map(era -> era.ruleOf(0)).toList();
    parts = population.compartments().size();
    levels = new double[population.compartments().split().choices().size()];
    // The chain takes the population's size from these counts, which each play then replaces.
    int[] counts = new int[parts];
    counts[0] = population.size();
    chain = new Counted(eras.rules().get(0).program(), counts);
  }

  @Override
  public double[] start(int[] counts) {
    double[] state =
        Arrays.copyOf(Arrays.stream(counts).asDoubleStream().toArray(), parts + levels.length);
    decide(state, 0);
    return state;
  }

  private void decide(double[] state, double time) {
    if (levels.length > 0) {
      int era = eras.at(time);
      double[] shares = new double[parts];
      Arrays.setAll(shares, part -> state[part] / population.size());
      System.arraycopy(
          idle
              ? eras.rules().get(era).economy().levels(Bounds::idle, time)
              : rules.get(era).decide(shares, time).levels(),
          0,
          state,
          parts,
          levels.length);
    }
  }

  @Override
  public void play(double[] state, double from, double to, double[] moves, Draws draws) {
    chain.made = moves;
    Arrays.setAll(chain.counts, part -> (int) state[part]);
    chain.restart(draws.random, draws.waits);
    for (double time = from; time < to; ) {
      int era = eras.at(time);
      double interval = eras.rules().get(era).plan().interval();
      double decision = Math.min(eras.end(era), AgentRule.after(time, interval));
      // One that rounding puts just after the end belongs to it.
      boolean decides =
          decision <= to || (decision < eras.end(era) && decision - to < 1e-6 * interval);
      System.arraycopy(state, parts, levels, 0, levels.length);
      chain.enter(eras.rules().get(era).program());
      chain.choose(levels, NO_PRICES, time);
      time = Math.min(to, decision);
      chain.advanceTo(time);
      for (int part = 0; part < parts; part++) {
        state[part] = chain.counts[part];
      }
      if (decides) {
        decide(state, time);
      }
    }
  }

  @Override
  public double level(double[] state, double time, int compartment, int choice) {
    Compartments compartments = population.compartments();
    return state[parts + compartments.firstChoice(compartments.kindOf(compartment)) + choice];
  }

  @Override
  public boolean isMemoryless() {
    return eras.rules().stream()
        .allMatch(era -> Double.isInfinite(era.plan().interval()) && !era.program().ratesAreTimed);
  }

  @Override
  public void rates(double[] counts, double time, double[] each) {
    chain.enter(eras.rules().get(eras.at(time)).program());
    ChainProgram program = chain.program;
    for (int part = 0; part < parts; part++) {
      chain.in[part] = counts[part] / population.size();
    }
    program.inputs.fill(
        chain.in,
        chain.in,
        levels.length == 0 ? levels : program.economy.levels(Bounds::idle, time),
        time);
    DeclaredFlows flows = chain.flows.renew();
    for (Transition move : program.moves) {
      double count = counts[move.from().index()];
      if (count > 0) {
        flows.check(move);
      }
      each[move.index()] = count > 0 ? count * Math.max(0, flows.rate(move)) : 0;
    }
  }
}
