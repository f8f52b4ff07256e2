package org.costate.declared.engine;

import java.util.List;
import org.apache.commons.rng.core.source64.XoRoShiRo128PlusPlus;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.costate.core.model.Compartments;
import org.costate.core.model.State;
import org.costate.core.model.Transition;
import org.costate.core.network.Graph;
import org.costate.core.network.Graphs;
import org.costate.core.scenario.Scenario;
import org.costate.core.simulation.Detail;
import org.costate.core.simulation.InitialStates;
import org.costate.core.simulation.StartingCounts;
import org.costate.core.simulation.Streams;
import org.costate.core.simulation.TransitionLog;
import org.costate.declared.model.DeclaredFlows;
import org.costate.runtime.InputException;
import org.jspecify.annotations.Nullable;

/**
 * The chain of one replication, with its accounts. With mixing, agents in a compartment are alike,
 * so who moved is drawn only for ledgers and the event log. On a network there are trials along
 * ties too.
 */
final class TrackedChain extends JumpChain {
  private static final int NOBODY = TransitionLog.NOBODY;

  final Tally tally;
  final Clock clock;
  final DeclaredAccounts accounts;
  final @Nullable Graph graph;
  final @Nullable Members members;

  // By agent, where there are ledgers.
  final short[] initial;
  final int[] infections;

  private final Compartments compartments;
  private final XoRoShiRo128PlusPlus trials;
  private final XoRoShiRo128PlusPlus movers;
  private final XoRoShiRo128PlusPlus sources;
  private final @Nullable TransitionLog log;
  private @Nullable Neighborhoods neighborhoods;

  TrackedChain(Scenario scenario, DeclaredRules first, Streams streams, Detail detail) {
    this(scenario, first, streams, detail, streams.open(Streams.Purpose.TRANSITIONS));
  }

  private TrackedChain(
      Scenario scenario,
      DeclaredRules first,
      Streams streams,
      Detail detail,
      XoRoShiRo128PlusPlus random) {
    super(first.program(), StartingCounts.of(scenario, streams), random);
    restart(random, ZigguratSampler.Exponential.of(random));
    Scenario.Population start = scenario.population();
    compartments = start.compartments();
    trials = random;
    movers = streams.open(Streams.Purpose.WHO_MOVES);
    sources = streams.open(Streams.Purpose.WHO_INFECTS);
    log = detail.log();
    graph = Graphs.forTrials(scenario, streams).orElse(null);
    boolean named = detail.ledgers() || log != null || graph != null;
    initial =
        named ? InitialStates.compartments(start, counts, first.traits(), streams) : new short[0];
    members =
        named
            ? new Members(
                initial, compartments.split(), first.program()::isTarget, graph == null ? 1 : 16)
            : null;
    infections = new int[detail.ledgers() ? start.size() : 0];
    tally = new Tally(compartments, counts);
    clock = new Clock(first.economy().discountRate());
    List<State> states = compartments.split().states();
    accounts =
        graph != null && members != null && first.payoffsAreEverLocal()
            ? new LocalAccounts(states, clock, graph, members, this::flowsOf)
            : new PooledAccounts(
                states, clock, counts, this::flowsOf, detail.ledgers() ? members : null);
  }

  @Override
  void enter(ChainProgram next) {
    super.enter(next);
    neighborhoods =
        graph != null && members != null
            ? new Neighborhoods(graph, members, next, in, trials)
            : null;
  }

  /**
   * Brings the accounts up to the clock, where the time alone moves the payoffs. It must come
   * before any other change in them.
   */
  void accrue() {
    if (program.payoffsAreTimed) {
      accounts.accrue(NOBODY, program.cells.get());
    }
  }

  @Override
  void chosen() {
    if (neighborhoods != null) {
      neighborhoods.renew();
    }
    accounts.renew();
  }

  /** For nobody, as for an agent with no neighbors. */
  @Override
  DeclaredFlows flowsOf(int agent, double time) {
    in[program.inputs.time()] = time;
    if (neighborhoods != null) {
      neighborhoods.look(agent);
    }
    return flows.update();
  }

  @Override
  int candidate(int part) {
    return members == null ? NOBODY : members.drawMover(part, movers);
  }

  @Override
  boolean isLocal(int move) {
    return neighborhoods != null && neighborhoods.isLocal(move);
  }

  @Override
  boolean enclose() {
    return neighborhoods == null ? super.enclose() : neighborhoods.enclose(bounds);
  }

  @Override
  double excess() {
    return super.excess() + (neighborhoods == null ? 0 : neighborhoods.excess());
  }

  @Override
  double tieRate() {
    return neighborhoods == null ? 0 : neighborhoods.rate();
  }

  @Override
  void tryTie() {
    if (neighborhoods != null) {
      in[program.inputs.time()] = nextTime;
      int move = neighborhoods.trial();
      if (move >= 0) {
        play(move, neighborhoods.target(), neighborhoods.source());
      }
    }
  }

  @Override
  void check(Transition move, double now) {
    if (neighborhoods == null
        || !(isLocal(move.index())
            || (program.costVaries[move.index()] && bounds.isSound(move.index())))) {
      super.check(move, now);
    } else if (!(bounds.highest[move.index()] < Double.POSITIVE_INFINITY)) {
      throw new InputException(
          flows.terms(move).rate().place()
              + ": has no upper bound on a network, where an aggregate can be 0. Keep it from dividing by that, as in met / max(alive, 0.1).");
    }
  }

  @Override
  void play(int move, int agent) {
    play(move, agent, log == null ? NOBODY : blame(program.moves.get(move), agent));
  }

  private void play(int move, int agent, int source) {
    clock.advanceTo(nextTime);
    if (program.payoffsAreTimed) {
      accounts.accrue(program.payoffsVary ? NOBODY : agent, program.cells.get());
    }
    Transition transition = program.moves.get(move);
    if (program.costVaries[move]) {
      flowsOf(agent, nextTime).check(transition);
    }
    double cost = clock.discount * flows.cost(transition);
    shift(move);
    tally.play(move, clock.now);
    if (members != null) {
      members.move(agent, origins[move], targets[move]);
      note(transition, agent, source);
    }
    accounts.moved(agent, origins[move], targets[move], cost);
    if (program.payoffsVary) {
      accounts.renew();
    }
    moved(move);
  }

  private int blame(Transition move, int agent) {
    if (!move.isInfection() || members == null) {
      return NOBODY;
    }
    if (neighborhoods != null && neighborhoods.isLocal(move.index())) {
      return neighborhoods.blame(agent, sources);
    }
    State source = flowsOf(NOBODY, nextTime).source(move, sources::nextDouble).orElse(null);
    return source == null ? NOBODY : members.draw(source.index(), sources);
  }

  private void note(Transition move, int agent, int source) {
    if (neighborhoods != null) {
      neighborhoods.entered(agent, move.to().index());
    }
    if (infections.length > 0 && move.isInfection()) {
      infections[agent]++;
    }
    if (log != null && compartments.moveOf(move.index()) != Compartments.NEXT_STAGE) {
      log.transition(
          clock.now,
          agent,
          compartments.stateOf(move.to().index()),
          move.isInfection() ? source : NOBODY);
    }
  }
}
