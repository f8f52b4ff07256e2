package org.costate.simulation;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntFunction;
import org.apache.commons.rng.core.source64.XoRoShiRo128PlusPlus;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.costate.model.Health;
import org.costate.model.Snapshot;
import org.costate.scenario.Observation;
import org.costate.scenario.Scenario;
import org.costate.scenario.Setting;
import org.jspecify.annotations.Nullable;
import sim.engine.SimState;

/**
 * The exact engine where counts do not suffice: agents differ, live on a network, or hear late.
 *
 * <p>With mixing the total rates are known, and the agent is drawn by rejection. On a network the
 * infected try their ties at the highest rate that anyone has, and a try that meets the wrong agent
 * does nothing. Neither has a time step.
 */
final class VariedPopulation implements LazyPopulation {

  private final Roster roster;
  private final @Nullable Graph graph;
  private final boolean informed;
  private final Streams streams;
  private final XoRoShiRo128PlusPlus kinds;

  /**
   * Draws who moves. Rejection uses an uneven count of numbers, so aligned streams keep it apart.
   */
  private final XoRoShiRo128PlusPlus random;

  private final ZigguratSampler.Exponential waits;
  private final @Nullable Ties ties;
  private final byte[] health;
  private final Spreaders spreaders;
  private final Clocks clocks;
  private final Minds minds;
  private final int groups;
  private final Health cured;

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

  VariedPopulation(Society society, Stage.Varied stage, Streams streams, Detail detail) {
    Setting setting = society.setting();
    Scenario.Population start = society.start();
    roster = new Roster(start, stage.economy().hasImmunity(), streams, detail.log());
    graph = society.graph(streams).orElse(null);
    informed = !setting.observation().isPublished();
    this.streams = streams;
    kinds = streams.open(Streams.Purpose.TRANSITIONS);
    random = streams.aligned() ? streams.open(Streams.Purpose.WHO_MOVES) : kinds;
    waits = ZigguratSampler.Exponential.of(kinds);

    groups = setting.variety().groups().size();
    cured = stage.economy().hasImmunity() ? Health.RECOVERED : Health.SUSCEPTIBLE;
    IntFunction<Health> initial = roster.health();
    health = new byte[start.size()];
    for (int agent = 0; agent < health.length; agent++) {
      health[agent] = (byte) initial.apply(agent).ordinal();
    }
    spreaders = new Spreaders(graph, health);
    ties = graph == null ? null : new Ties(graph, health, spreaders, random);
    susceptible = start.initialSusceptible();
    peak = spreaders.count();
    clocks = new Clocks(stage.economy().discountRate());
    Graph watched = setting.observation().scope() == Observation.Scope.NEIGHBORS ? graph : null;
    minds =
        new Minds(
            stage,
            health,
            watched,
            clocks,
            detail.ledgers() ? Optional.of(initial) : Optional.empty());
    news = Census.of(susceptible, 0, peak, 0).inShares(health.length);
    rates = Rates.of(stage.economy());
    react(waits.sample());
  }

  @Override
  public void enter(Stage stage) {
    minds.enter((Stage.Varied) stage);
    rates = Rates.of(((Stage.Varied) stage).economy());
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
    int infected = spreaders.count();
    double size = health.length;
    minds.hear(
        informed ? infected / size : news.prevalence(),
        informed ? susceptible / size : news.susceptible());
    int protecting = minds.protecting();
    if (ties == null) {
      infectionRate =
          infected
              / size
              * (rates.exposed() * (susceptible - protecting) + rates.guarded() * protecting);
    } else {
      infectionRate = susceptible == 0 ? 0 : highestExposure() * ties.weight();
    }
    totalRate =
        infectionRate
            + rates.untreated() * (infected - minds.treating())
            + rates.treated() * minds.treating();
    nextTime = clocks.time + variate / totalRate;
  }

  private double highestExposure() {
    return minds.protecting() < susceptible ? rates.exposed() : rates.guarded();
  }

  @Override
  public void step(SimState state) {
    double until = state.schedule.getTime();
    while (nextTime <= until) {
      if (kinds.nextDouble() * totalRate >= infectionRate) {
        recover();
      } else if (ties == null) {
        infectAnyone();
      } else {
        tryTie(ties.draw());
      }
    }
    clocks.advanceTo(until);
  }

  private void recover() {
    double highest = minds.treating() > 0 ? rates.treated() : rates.untreated();
    int agent = spreaders.draw(random);
    while (rates.untreated() < highest
        && !minds.treats(agent)
        && random.nextDouble() * highest >= rates.untreated()) {
      agent = spreaders.draw(random);
    }
    health[agent] = (byte) cured.ordinal();
    spreaders.removeDrawn();
    susceptible += cured == Health.SUSCEPTIBLE ? 1 : 0;
    move(agent, Health.INFECTED, cured, TransitionLog.NOBODY);
  }

  private boolean yields(int agent) {
    // One branch for the usual two reasons, each of which is a coin toss.
    int obstacles = health[agent] << 1 | minds.protection(agent);
    return obstacles == 0
        || (rates.guarded() > 0
            && obstacles == 1
            && random.nextDouble() * highestExposure() < rates.guarded());
  }

  private void infectAnyone() {
    int agent = Streams.below(random, health.length);
    while (!yields(agent)) {
      agent = Streams.below(random, health.length);
    }
    infect(agent, roster.log() == null ? TransitionLog.NOBODY : spreaders.draw(roster.sources()));
  }

  private void tryTie(long tie) {
    if (tie != Ties.NONE && yields((int) tie)) {
      infect((int) tie, (int) (tie >> 32));
    } else {
      nextTime += waits.sample() / totalRate;
    }
  }

  private void infect(int agent, int source) {
    health[agent] = (byte) Health.INFECTED.ordinal();
    spreaders.add(agent);
    susceptible--;
    infections++;
    peak = Math.max(peak, spreaders.count());
    move(agent, Health.SUSCEPTIBLE, Health.INFECTED, source);
  }

  private void move(int agent, Health from, Health to, int source) {
    clocks.advanceTo(nextTime);

    minds.moved(agent, from, to);
    transitions++;
    lastTransition = nextTime;
    TransitionLog log = roster.log();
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
  public Optional<Graph> graph() {
    return Optional.ofNullable(graph);
  }

  @Override
  public Census census() {
    return Census.of(susceptible, minds.protecting(), spreaders.count(), minds.treating());
  }

  @Override
  public Totals totals() {
    Fortunes fortunes = minds.fortunes();
    return new Totals(
        Arrays.stream(fortunes.payoff(), 0, groups).sum() / health.length,
        Arrays.stream(fortunes.transfers(), 0, groups).sum() / health.length,
        transitions,
        infections,
        peak,
        spreaders.count() == 0 ? lastTransition : Double.NaN);
  }

  @Override
  public Fortunes fortunes() {
    return minds.fortunes();
  }

  @Override
  public Ledger ledger(int agent) {
    return minds.ledger(agent);
  }
}
