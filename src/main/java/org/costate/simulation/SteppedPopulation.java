package org.costate.simulation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.costate.model.Health;
import org.costate.model.Snapshot;
import org.costate.scenario.Observation;
import org.costate.scenario.Scenario;
import org.costate.theory.Discounting;
import org.jspecify.annotations.Nullable;
import sim.engine.Sequence;
import sim.engine.Steppable;

/**
 * The textbook MASON engine: every agent is stepped in turn against the same start-of-step state,
 * and all the transitions take effect together when the step ends. News and events count from the
 * next step on.
 */
final class SteppedPopulation implements Population {
  /** The length of a step, plain and discounted. */
  record Step(double duration, double discountedDuration) {}

  private final Society society;
  private final double discountRate;
  private final Crowd crowd;
  private final Roster roster;
  private final @Nullable Graph graph;
  private final ZigguratSampler.Exponential waits;
  private final List<Agent> agents = new ArrayList<>();
  private final List<Agent> moving = new ArrayList<>();
  private final Sequence everyone;

  private Step step = new Step(0, 0);
  private Snapshot news;
  private long steps;
  private long transitions;
  private int susceptible;
  private int infected;
  private int peak;
  private double extinctionTime;

  SteppedPopulation(Society society, Stage.Continuous stage, Streams streams, Detail detail) {
    this.society = society;
    Scenario.Population start = society.start();
    discountRate = stage.economy().discountRate();
    crowd = stage instanceof Stage.Varied varied ? varied.crowd() : Crowd.alike(start.size());
    roster = new Roster(start, stage.economy().hasImmunity(), streams, detail.log());
    graph = society.graph(streams).orElse(null);
    waits = ZigguratSampler.Exponential.of(streams.open(Streams.Purpose.TRANSITIONS));
    susceptible = start.initialSusceptible();
    infected = start.initialInfected();
    extinctionTime = infected == 0 ? 0 : Double.NaN;
    news = Census.of(susceptible, 0, infected, 0).inShares(start.size());
    IntFunction<Health> health = roster.health();
    List<Agent.Outlook> outlooks = outlooks(stage);
    for (int id = 0; id < start.size(); id++) {
      agents.add(new Agent(id, health.apply(id), outlooks.get(crowd.kindOf(id)), this));
    }
    // A sequence keeps the agents' order fixed, and with it the order of their draws.
    everyone = new Sequence(agents.toArray(Steppable[]::new));
  }

  private List<Agent.Outlook> outlooks(Stage.Continuous stage) {
    return IntStream.range(0, crowd.kinds())
        .mapToObj(
            kind ->
                new Agent.Outlook(stage.economyOf(kind), new RememberedRule(stage.ruleOf(kind))))
        .toList();
  }

  @Override
  public void start(Epidemic epidemic) {
    scheduleStep(epidemic, 0);
  }

  @Override
  public void expectVisit(Epidemic epidemic, double time) {
    // Nothing changes between two steps.
  }

  @Override
  public void enter(Stage stage) {
    List<Agent.Outlook> outlooks = outlooks((Stage.Continuous) stage);
    agents.forEach(agent -> agent.adopt(outlooks.get(crowd.kindOf(agent.id()))));
  }

  @Override
  public void hear(Snapshot published) {
    news = published;
  }

  private void scheduleStep(Epidemic epidemic, double time) {
    epidemic.at(time, Epidemic.Phase.TRANSITIONS, state -> turn(epidemic, time));
    epidemic.at(time, Epidemic.Phase.DECISIONS, everyone);
  }

  /** Ends the last step and begins the next, which at the horizon has no length. */
  private void turn(Epidemic epidemic, double time) {
    moveAgents(time);
    double end = stepEnd(++steps);
    step =
        new Step(
            end - time,
            Math.exp(-discountRate * time) * Discounting.annuity(discountRate, end - time));
    peak = Math.max(peak, infected);
    if (!society.setting().observation().isPublished()) {
      hear(Census.of(susceptible, 0, infected, 0).inShares(agents.size()));
    }
    if (end > time) {
      scheduleStep(epidemic, end);
    }
  }

  /** A step that should end on a sample time does so exactly, whatever the rounding. */
  private double stepEnd(long count) {
    double[] sampleTimes = society.sampleTimes();
    double timeStep = society.settings().timeStep();
    double end = count * timeStep;
    int next = -Arrays.binarySearch(sampleTimes, end - 1e-6 * timeStep) - 1;
    if (next == sampleTimes.length) {
      return society.settings().horizon();
    }
    return next > 0 && sampleTimes[next] <= end + 1e-6 * timeStep ? sampleTimes[next] : end;
  }

  private void moveAgents(double time) {
    TransitionLog log = roster.log();
    int[] sources = log == null ? new int[0] : sources();
    for (int index = 0; index < moving.size(); index++) {
      Agent agent = moving.get(index);
      agent.move();
      boolean fellIll = agent.health() == Health.INFECTED;
      infected += fellIll ? 1 : -1;
      susceptible += fellIll ? -1 : agent.health() == Health.SUSCEPTIBLE ? 1 : 0;
      if (log != null) {
        log.transition(time, agent.id(), agent.health(), sources[index]);
      }
    }
    if (infected == 0 && !moving.isEmpty()) {
      extinctionTime = time;
    }
    transitions += moving.size();
    moving.clear();
  }

  /** Who infected each of the moving agents. */
  private int[] sources() {
    int[] anyone =
        graph != null || moving.isEmpty()
            ? new int[0]
            : IntStream.range(0, agents.size()).filter(this::isIll).toArray();
    return moving.stream()
        .mapToInt(
            agent -> {
              int[] candidates = graph == null ? anyone : illNeighbors(graph, agent.id()).toArray();
              return isIll(agent.id())
                  ? TransitionLog.NOBODY
                  : candidates[roster.drawSource(candidates.length)];
            })
        .toArray();
  }

  private boolean isIll(int id) {
    return agents.get(id).health() == Health.INFECTED;
  }

  private IntStream illNeighbors(Graph network, int id) {
    return IntStream.range(0, network.degree(id))
        .map(tie -> network.neighbor(id, tie))
        .filter(this::isIll);
  }

  Step step() {
    return step;
  }

  /** The prevalence that an agent knows of. */
  double observedPrevalence(int id) {
    boolean local = society.setting().observation().scope() == Observation.Scope.NEIGHBORS;
    return graph != null && local
        ? (double) illNeighbors(graph, id).count() / Math.max(1, graph.degree(id))
        : news.prevalence();
  }

  double observedSusceptible() {
    return news.susceptible();
  }

  /** The prevalence that an agent is in fact exposed to. */
  double pressure(int id) {
    return graph == null
        ? (double) infected / agents.size()
        : (double) illNeighbors(graph, id).count() / graph.meanDegree();
  }

  double exponential() {
    return waits.sample();
  }

  void moveAtEndOfStep(Agent agent) {
    moving.add(agent);
  }

  @Override
  public Optional<Graph> graph() {
    return Optional.ofNullable(graph);
  }

  @Override
  public double timeReached() {
    return (double) steps * society.settings().timeStep();
  }

  @Override
  public Census census() {
    int protecting = 0;
    int treating = 0;
    for (Agent agent : agents) {
      treating += agent.health() == Health.INFECTED && agent.action().treats() ? 1 : 0;
      protecting += agent.health() == Health.SUSCEPTIBLE && agent.action().protects() ? 1 : 0;
    }
    return Census.of(susceptible, protecting, infected, treating);
  }

  @Override
  public Totals totals() {
    List<Ledger> ledgers = agents.stream().map(Agent::ledger).toList();
    return new Totals(
        ledgers.stream().mapToDouble(Ledger::payoff).sum() / agents.size(),
        ledgers.stream().mapToDouble(Ledger::transfers).sum() / agents.size(),
        transitions,
        ledgers.stream().mapToLong(Ledger::infections).sum(),
        peak,
        extinctionTime);
  }

  @Override
  public Fortunes fortunes() {
    Fortunes totals = new Fortunes(crowd.cohorts().size());
    for (Agent agent : agents) {
      Ledger ledger = agent.ledger();
      crowd.credit(
          totals,
          crowd.kindOf(agent.id()),
          isIll(agent.id()) ? 1 : 0,
          ledger.payoff(),
          ledger.transfers());
    }
    return totals;
  }

  @Override
  public Ledger ledger(int agent) {
    return agents.get(agent).ledger();
  }
}
