package org.costate.papers.engine;

import java.util.Arrays;
import org.apache.commons.rng.core.source64.XoRoShiRo128PlusPlus;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.costate.core.model.Snapshot;
import org.costate.core.model.State;
import org.costate.core.network.Graph;
import org.costate.core.network.Graphs;
import org.costate.core.scenario.Environment;
import org.costate.core.scenario.Observation;
import org.costate.core.scenario.Scenario;
import org.costate.core.simulation.Census;
import org.costate.core.simulation.CohortTotals;
import org.costate.core.simulation.Detail;
import org.costate.core.simulation.InitialStates;
import org.costate.core.simulation.Ledger;
import org.costate.core.simulation.Streams;
import org.costate.core.simulation.Totals;
import org.costate.core.simulation.TransitionLog;
import org.costate.papers.contagion.Health;
import org.costate.papers.ledger.Clocks;
import org.jspecify.annotations.Nullable;
import sim.engine.SimState;

/**
 * The exact engine where counts do not suffice: agents differ, live on a network, or hear late.
 *
 * <p>With mixing the total rates are known, and the agent is drawn by rejection. On a network the
 * infected try their edges at the highest rate that anyone has, and a try that meets the wrong
 * agent does nothing. Neither has a time step.
 */
final class AgentPopulation implements LazyPopulation<ThresholdRules> {
  private final @Nullable TransitionLog log;
  private final XoRoShiRo128PlusPlus sources;
  private final @Nullable Graph graph;
  private final boolean informed;
  private final Streams streams;
  private final XoRoShiRo128PlusPlus kinds;

  /**
   * Draws who moves. Rejection uses an uneven count of numbers, so aligned streams keep it apart.
   */
  private final XoRoShiRo128PlusPlus random;

  private final ZigguratSampler.Exponential waits;
  private final @Nullable EdgeSampler edges;
  private final byte[] health;
  private final InfectedSet infectedSet;
  private final Clocks clocks;
  private final AgentDecisions decisions;
  private final int groups;
  private final State cured;

  private Snapshot news;
  private Rates rates;
  private double infectionRate;
  private double totalRate;
  private double nextTime;
  private int susceptible;
  private long transitions;
  private long infections;
  private int peak;
  private double lastTransition;

  AgentPopulation(Scenario scenario, ThresholdRules rules, Streams streams, Detail detail) {
    Environment environment = scenario.environment();
    Scenario.Population start = scenario.population();
    log = detail.log();
    sources = streams.open(Streams.Purpose.WHO_INFECTS);
    graph = Graphs.forTrials(scenario, streams).orElse(null);
    informed = !environment.observation().isPublished();
    this.streams = streams;
    kinds = streams.open(Streams.Purpose.TRANSITIONS);
    random = streams.aligned() ? streams.open(Streams.Purpose.WHO_MOVES) : kinds;
    waits = ZigguratSampler.Exponential.of(kinds);

    groups = environment.heterogeneity().groups().size();
    cured = rules.economy().hasImmunity() ? Health.RECOVERED : Health.SUSCEPTIBLE;
    health = InitialStates.byAgent(start, streams);
    infectedSet = new InfectedSet(graph, health);
    edges = graph == null ? null : new EdgeSampler(graph, health, infectedSet, random);
    susceptible = start.initialSusceptible();
    peak = infectedSet.count();
    clocks = new Clocks(rules.economy().discountRate());
    Graph watched =
        environment.observation().scope() == Observation.Scope.NEIGHBORS && graph != null
            ? (graph.isWeighted() ? Graphs.of(scenario, streams).orElseThrow() : graph)
            : null;
    decisions = new AgentDecisions(rules, health, watched, clocks, detail.ledgers());
    news = Census.of(start).inShares();
    rates = Rates.of(rules.economy());
    react(waits.sample());
  }

  @Override
  public void enter(ThresholdRules rules) {
    decisions.enter(rules);
    rates = Rates.of(rules.economy());
    react(pendingWait());
  }

  @Override
  public void hear(Snapshot published) {
    news = published;
    react(pendingWait());
  }

  private double pendingWait() {
    return streams.pendingWait((nextTime - clocks.time) * totalRate, waits);
  }

  /** Agents take in what they know, and the exponential variate sets the wait at the new rates. */
  private void react(double variate) {
    int infected = infectedSet.count();
    double size = health.length;
    decisions.hear(
        informed ? infected / size : news.prevalence(),
        informed ? susceptible / size : news.susceptible());
    int protecting = decisions.protecting();
    if (edges == null) {
      infectionRate =
          infected
              / size
              * (rates.exposed() * (susceptible - protecting) + rates.guarded() * protecting);
    } else {
      infectionRate = susceptible == 0 ? 0 : highestExposure() * edges.weight();
    }
    totalRate =
        infectionRate
            + rates.untreated() * (infected - decisions.treating())
            + rates.treated() * decisions.treating();
    nextTime = clocks.time + variate / totalRate;
  }

  private double highestExposure() {
    return decisions.protecting() < susceptible ? rates.exposed() : rates.guarded();
  }

  @Override
  public void step(SimState state) {
    double until = state.schedule.getTime();
    while (nextTime <= until) {
      if (kinds.nextDouble() * totalRate >= infectionRate) {
        recover();
      } else if (edges == null) {
        infectAnyone();
      } else {
        tryEdge(edges.draw());
      }
    }
    clocks.advanceTo(until);
  }

  private void recover() {
    double highest = decisions.treating() > 0 ? rates.treated() : rates.untreated();
    int agent = infectedSet.draw(random);
    while (rates.untreated() < highest
        && !decisions.treats(agent)
        && random.nextDouble() * highest >= rates.untreated()) {
      agent = infectedSet.draw(random);
    }
    health[agent] = (byte) cured.index();
    infectedSet.removeDrawn();
    susceptible += cured == Health.SUSCEPTIBLE ? 1 : 0;
    move(agent, Health.INFECTED, cured, TransitionLog.NOBODY);
  }

  private boolean isInfectable(int agent) {
    // Being ill and being protected are both unpredictable, so they share one branch.
    int obstacles = health[agent] << 1 | decisions.protection(agent);
    return obstacles == 0
        || (rates.guarded() > 0
            && obstacles == 1
            && random.nextDouble() * highestExposure() < rates.guarded());
  }

  private void infectAnyone() {
    int agent = Streams.below(random, health.length);
    while (!isInfectable(agent)) {
      agent = Streams.below(random, health.length);
    }
    infect(agent, log == null ? TransitionLog.NOBODY : infectedSet.draw(sources));
  }

  private void tryEdge(long edge) {
    if (edge != EdgeSampler.NONE && isInfectable((int) edge)) {
      infect((int) edge, (int) (edge >> 32));
    } else {
      nextTime += waits.sample() / totalRate;
    }
  }

  private void infect(int agent, int source) {
    health[agent] = (byte) Health.INFECTED.index();
    infectedSet.add(agent);
    susceptible--;
    infections++;
    peak = Math.max(peak, infectedSet.count());
    move(agent, Health.SUSCEPTIBLE, Health.INFECTED, source);
  }

  private void move(int agent, State from, State to, int source) {
    clocks.advanceTo(nextTime);

    decisions.moved(agent, from, to);
    transitions++;
    lastTransition = nextTime;

    if (log != null) {
      log.transition(nextTime, agent, to, source);
    }
    react(waits.sample());
  }

  @Override
  public double timeReached() {
    return clocks.time;
  }

  @Override
  public int[] neighbors(int agent) {
    return graph == null ? new int[0] : graph.neighbors(agent);
  }

  @Override
  public Census census() {
    return cured == Health.RECOVERED
        ? Counts.withImmunity(health.length, susceptible, infectedSet.count(), decisions.treating())
        : Counts.withoutImmunity(
            susceptible, decisions.protecting(), infectedSet.count(), decisions.treating());
  }

  @Override
  public Totals totals() {
    CohortTotals cohortTotals = decisions.cohortTotals();
    return new Totals(
        Arrays.stream(cohortTotals.payoff(), 0, groups).sum() / health.length,
        Arrays.stream(cohortTotals.transfers(), 0, groups).sum() / health.length,
        transitions,
        infections,
        peak,
        infectedSet.count() == 0 ? lastTransition : Double.NaN);
  }

  @Override
  public CohortTotals cohortTotals() {
    return decisions.cohortTotals();
  }

  @Override
  public Ledger ledger(int agent) {
    return decisions.ledger(agent);
  }
}
