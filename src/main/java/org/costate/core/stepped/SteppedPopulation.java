package org.costate.core.stepped;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleSupplier;
import java.util.stream.IntStream;
import org.apache.commons.rng.core.source64.XoRoShiRo128PlusPlus;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.costate.core.model.Choice;
import org.costate.core.model.ChoiceRule;
import org.costate.core.model.Compartments;
import org.costate.core.model.Flows;
import org.costate.core.model.MarkovEconomy;
import org.costate.core.model.Reply;
import org.costate.core.model.Snapshot;
import org.costate.core.model.State;
import org.costate.core.model.Structure;
import org.costate.core.model.Transition;
import org.costate.core.network.Graph;
import org.costate.core.network.Graphs;
import org.costate.core.scenario.Observation;
import org.costate.core.scenario.Scenario;
import org.costate.core.simulation.Agent;
import org.costate.core.simulation.AgentTraits;
import org.costate.core.simulation.Census;
import org.costate.core.simulation.CohortTotals;
import org.costate.core.simulation.Cohorts;
import org.costate.core.simulation.Detail;
import org.costate.core.simulation.Epidemic;
import org.costate.core.simulation.EraRules;
import org.costate.core.simulation.InitialStates;
import org.costate.core.simulation.Ledger;
import org.costate.core.simulation.Population;
import org.costate.core.simulation.RememberedRule;
import org.costate.core.simulation.Streams;
import org.costate.core.simulation.Surveillance;
import org.costate.core.simulation.Totals;
import org.costate.core.simulation.TransitionLog;
import org.costate.numerics.Discounting;
import org.jspecify.annotations.Nullable;
import sim.engine.Sequence;
import sim.engine.Steppable;

/**
 * The textbook MASON engine: every agent is stepped in turn against the same start-of-step state,
 * and all the transitions take effect together when the step ends. News and events count from the
 * next step on.
 */
final class SteppedPopulation implements Population<EraRules.Markov>, Agent.World {
  private record Move(Agent agent, Transition transition, double cost) {}

  private final Scenario.Simulation settings;
  private final Observation observation;
  private final Compartments compartments;
  private final Cohorts cohorts;

  /** That of the compartments. */
  private final Structure structure;

  private final Transition[][] exits;
  private final MarkovEconomy common;

  // By kind of agent, the flows of its latest reply in the population as it is.
  private final @Nullable Reply[] replies;
  private final Flows[] flows;
  private Snapshot actual;
  private final double[] sampleTimes;

  private final AgentTraits traits;
  private final @Nullable Graph graph;
  private final @Nullable TransitionLog log;
  private final ZigguratSampler.Exponential waits;
  private final XoRoShiRo128PlusPlus sources;
  private final List<Agent> agents = new ArrayList<>();
  private final List<Move> moves = new ArrayList<>();
  private final Sequence everyone;
  private final int[] counts;
  private final int[] peaks;
  private DoubleSupplier eraTime = () -> 0;
  private double stepLength;
  private double discountedStepLength;
  private Snapshot news;
  private long steps;
  private long transitions;
  private int infected;
  private int peak;
  private double extinctionTime;

  SteppedPopulation(Scenario scenario, EraRules.Markov rules, Streams streams, Detail detail) {
    settings = scenario.simulation();
    observation = scenario.environment().observation();
    compartments = scenario.population().compartments();
    cohorts = Cohorts.of(scenario);
    structure = compartments.split();
    exits =
        structure.states().stream()
            .map(state -> structure.exits(state).toArray(Transition[]::new))
            .toArray(Transition[][]::new);
    common = rules.economy();
    sampleTimes = settings.sampleTimes();
    traits = rules.traits();
    replies = new Reply[traits.kinds()];
    flows = new Flows[traits.kinds()];
    graph = Graphs.of(scenario, streams).orElse(null);
    log = detail.log();
    waits = ZigguratSampler.Exponential.of(streams.open(Streams.Purpose.TRANSITIONS));
    sources = streams.open(Streams.Purpose.WHO_INFECTS);
    Census start = Census.splitOf(scenario, streams);
    counts = start.counts();
    infected = start.infected();
    extinctionTime = infected == 0 ? 0 : Double.NaN;
    actual = start.inShares();
    news = actual;
    peaks = compartments.pool(counts);
    ChoiceRule idle = (observed, time) -> Choice::idle;
    for (short state : InitialStates.compartments(scenario.population(), counts, traits, streams)) {
      agents.add(
          new Agent(agents.size(), structure.states().get(state), rules.economy(), idle, this));
    }
    enter(rules);
    // A sequence keeps the agents' order fixed, and with it the order of their draws.
    everyone = new Sequence(agents.toArray(Steppable[]::new));
  }

  @Override
  public void enter(EraRules.Markov rules) {
    Arrays.fill(replies, null);
    List<MarkovEconomy> economies =
        IntStream.range(0, traits.kinds())
            .mapToObj(kind -> traits.economyOf(kind, rules.economy()))
            .toList();
    List<RememberedRule> byKind =
        IntStream.range(0, traits.kinds())
            .mapToObj(kind -> new RememberedRule(rules.ruleOf(kind)))
            .toList();
    agents.forEach(
        agent ->
            agent.adopt(
                economies.get(traits.kindOf(agent.id())), byKind.get(traits.kindOf(agent.id()))));
  }

  @Override
  public void start(Epidemic epidemic) {
    scheduleStep(epidemic, 0);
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
    double discount = common.discountOver(time);
    if (!moves.isEmpty()) {
      moveAgents(time, discount);
    }
    if (time == common.endsAt()) {
      agents.forEach(agent -> agent.end(discount));
    }
    double end = stepEnd(++steps);
    eraTime = () -> time - epidemic.eraStart();
    stepLength = end - time;
    discountedStepLength = discount * Discounting.annuity(common.discountRate(), stepLength);
    peak = Math.max(peak, infected);
    if (!observation.isPublished()) {
      hear(actual);
    }
    if (end > time) {
      scheduleStep(epidemic, end);
    }
  }

  /** A step that should end on a sample time does so exactly, whatever the rounding. */
  private double stepEnd(long count) {
    double end = count * settings.timeStep();
    double slack = 1e-6 * settings.timeStep();
    int next = -Arrays.binarySearch(sampleTimes, end - slack) - 1;
    if (next == sampleTimes.length) {
      return settings.horizon();
    }
    return next > 0 && sampleTimes[next] <= end + slack ? sampleTimes[next] : end;
  }

  private void moveAgents(double time, double discount) {
    if (log != null) {
      log(time, log);
    }
    for (Move move : moves) {
      move.agent.move(move.transition, discount * move.cost);
      counts[move.transition.from().index()]--;
      counts[move.transition.to().index()]++;
    }
    Census now = Census.of(structure, counts, actual.levels());
    infected = now.infected();
    actual = now.inShares();
    Arrays.fill(replies, null);
    int[] byState = compartments.pool(counts);
    Arrays.setAll(peaks, state -> Math.max(peaks[state], byState[state]));
    extinctionTime =
        infected > 0 ? Double.NaN : Double.isNaN(extinctionTime) ? time : extinctionTime;
    transitions += moves.stream().filter(this::changesState).count();
    moves.clear();
  }

  private boolean changesState(Move move) {
    return compartments.moveOf(move.transition.index()) != Compartments.NEXT_STAGE;
  }

  private void log(double time, TransitionLog to) {
    Map<State, int[]> members = new HashMap<>();
    for (Move move : moves.stream().filter(this::changesState).toList()) {
      int agent = move.agent.id();
      Optional<State> blamed =
          move.transition.isInfection()
              ? flows[traits.kindOf(agent)].source(move.transition, sources::nextDouble)
              : Optional.empty();
      int[] candidates =
          blamed
              .map(
                  state ->
                      graph == null
                          ? members.computeIfAbsent(
                              state, any -> inState(IntStream.range(0, agents.size()), state))
                          : inState(IntStream.of(neighbors(agent)), state))
              .orElse(new int[0]);
      to.transition(
          time,
          agent,
          compartments.stateOf(move.transition.to().index()),
          candidates.length > 0 && graph != null && graph.isWeighted()
              ? graph.drawNeighbor(agent, this::isIll, sources)
              : candidates.length > 0
                  ? candidates[Streams.below(sources, candidates.length)]
                  : TransitionLog.NOBODY);
    }
  }

  private int[] inState(IntStream ids, State state) {
    return ids.filter(id -> agents.get(id).state().index() == state.index()).toArray();
  }

  private boolean isIll(int id) {
    return agents.get(id).state().isInfected();
  }

  @Override
  public double eraTime() {
    return eraTime.getAsDouble();
  }

  @Override
  public double stepLength() {
    return stepLength;
  }

  @Override
  public double discountedStepLength() {
    return discountedStepLength;
  }

  @Override
  public Snapshot observed(int agent) {
    return observation.scope() == Observation.Scope.NEIGHBORS
        ? Surveillance.among(structure, neighbors(agent), other -> agents.get(other).state())
        : news;
  }

  @Override
  public double pressure(int agent) {
    if (graph == null) {
      return (double) infected / agents.size();
    }
    double ill = 0;
    for (int edge = 0; edge < graph.degree(agent); edge++) {
      ill += isIll(graph.neighbor(agent, edge)) ? graph.weight(agent, edge) : 0;
    }
    return ill / graph.meanDegree();
  }

  @Override
  public Flows flows(int agent, MarkovEconomy economy, Reply reply) {
    int kind = traits.kindOf(agent);
    if (replies[kind] != reply) {
      replies[kind] = reply;
      flows[kind] = economy.flows(reply, actual);
    }
    return flows[kind];
  }

  @Override
  public Transition[] exits(State state) {
    return exits[state.index()];
  }

  @Override
  public double exponential() {
    return waits.sample();
  }

  @Override
  public void moveAtEndOfStep(Agent agent, Transition transition, double cost) {
    moves.add(new Move(agent, transition, cost));
  }

  @Override
  public int[] neighbors(int agent) {
    return graph == null ? new int[0] : graph.neighbors(agent);
  }

  @Override
  public double timeReached() {
    return (double) steps * settings.timeStep();
  }

  @Override
  public Census census() {
    double[] levels =
        compartments.pooled().choices().stream()
            .mapToDouble(
                choice ->
                    agents.stream()
                        .filter(
                            agent ->
                                choice
                                    .states()
                                    .contains(compartments.stateOf(agent.state().index())))
                        .mapToDouble(agent -> replyOf(agent).level(choice))
                        .average()
                        .orElse(Double.NaN))
            .toArray();
    return new Census(infected, compartments.pool(counts), levels);
  }

  @Override
  public Census splitCensus() {
    return new Census(infected, counts.clone(), structure.unknownLevels());
  }

  private Reply replyOf(Agent agent) {
    return agent.reply().seenFrom(compartments, agent.state().index());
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
        extinctionTime,
        compartments.pooled().showsEveryState() ? peaks.clone() : new int[0]);
  }

  @Override
  public CohortTotals cohortTotals() {
    if (compartments.kinds() > 1) {
      double[] payoffs = new double[counts.length];
      double[] transfers = new double[counts.length];
      for (Agent agent : agents) {
        payoffs[agent.state().index()] += agent.ledger().payoff();
        transfers[agent.state().index()] += agent.ledger().transfers();
      }
      return cohorts.totals(compartments, counts, payoffs, transfers);
    }
    CohortTotals totals = new CohortTotals(traits.cohorts().size());
    for (Agent agent : agents) {
      Ledger ledger = agent.ledger();
      traits.credit(
          totals,
          traits.kindOf(agent.id()),
          isIll(agent.id()) ? 1 : 0,
          ledger.payoff(),
          ledger.transfers());
    }
    return totals;
  }

  @Override
  public Optional<Reply> reply(int agent) {
    return Optional.of(replyOf(agents.get(agent)));
  }

  @Override
  public Ledger ledger(int agent) {
    return agents.get(agent).ledger();
  }
}
