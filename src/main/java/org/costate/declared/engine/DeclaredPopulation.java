package org.costate.declared.engine;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.apache.commons.rng.core.source64.XoRoShiRo128PlusPlus;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.costate.core.model.Compartments;
import org.costate.core.model.Reply;
import org.costate.core.model.Snapshot;
import org.costate.core.model.State;
import org.costate.core.model.Transition;
import org.costate.core.network.Graph;
import org.costate.core.network.Graphs;
import org.costate.core.scenario.Scenario;
import org.costate.core.simulation.Census;
import org.costate.core.simulation.CohortTotals;
import org.costate.core.simulation.Cohorts;
import org.costate.core.simulation.Detail;
import org.costate.core.simulation.Epidemic;
import org.costate.core.simulation.InitialStates;
import org.costate.core.simulation.Ledger;
import org.costate.core.simulation.Population;
import org.costate.core.simulation.Streams;
import org.costate.core.simulation.Totals;
import org.costate.core.simulation.TransitionLog;
import org.costate.declared.model.DeclaredFlows;
import org.costate.declared.model.DeclaredReply;
import org.costate.declared.solver.AgentRule;
import org.costate.runtime.InputException;
import org.jspecify.annotations.Nullable;
import sim.engine.SimState;
import sim.engine.Steppable;

/**
 * The exact engine of declared models: thinning under {@link RateBounds}, and on a network trials
 * along ties too.
 *
 * <p>The schedule holds the decisions and the moments at which someone looks. With mixing, agents
 * in a compartment are alike, so who moved is drawn only for ledgers and the event log.
 */
public final class DeclaredPopulation implements Population<DeclaredRules>, Steppable {
  private static final int NOBODY = TransitionLog.NOBODY;

  private final Scenario scenario;
  private final Compartments compartments;
  private final double perHead;
  private final XoRoShiRo128PlusPlus random;
  private final XoRoShiRo128PlusPlus movers;
  private final XoRoShiRo128PlusPlus sources;
  private final ZigguratSampler.Exponential waits;
  private final @Nullable TransitionLog log;
  private final @Nullable Graph graph;
  private final @Nullable Members members;
  private final Tally tally;
  private final int[] counts;
  private final Clock clock;
  private final DeclaredAccounts accounts;
  private final double[] in;

  // By agent, where there are ledgers.
  private final short[] initial;
  private final int[] infections;

  private DeclaredRules rules;
  private ChainProgram program;
  private AgentRule rule;
  private RateBounds bounds;
  private @Nullable Neighborhoods neighborhoods;
  private DeclaredFlows flows;
  private DeclaredReply reply;
  private Snapshot news;

  /** The bound on the rate of all transitions but those along ties. */
  private double untied;

  private double total;
  private double nextTime;

  /** The exponential variate that is left for the next candidate, kept while all rates are zero. */
  private double wait;

  private boolean ended;

  public DeclaredPopulation(
      Scenario scenario, DeclaredRules first, Streams streams, Detail detail) {
    this.scenario = scenario;
    Scenario.Population start = scenario.population();
    compartments = start.compartments();
    perHead = 1.0 / start.size();
    random = streams.open(Streams.Purpose.TRANSITIONS);
    movers = streams.open(Streams.Purpose.WHO_MOVES);
    sources = streams.open(Streams.Purpose.WHO_INFECTS);
    waits = ZigguratSampler.Exponential.of(random);
    log = detail.log();
    graph = Graphs.forTrials(scenario, streams).orElse(null);
    boolean named = detail.ledgers() || log != null || graph != null;
    initial = named ? InitialStates.compartments(start, first.traits(), streams) : new short[0];
    members =
        named
            ? new Members(
                initial, compartments.split(), first.program()::isTarget, graph == null ? 1 : 16)
            : null;
    infections = new int[detail.ledgers() ? start.size() : 0];
    tally = new Tally(start);
    counts = tally.counts;
    clock = new Clock(first.economy().discountRate());
    List<State> states = compartments.split().states();
    accounts =
        graph != null && members != null && first.payoffsAreEverLocal()
            ? new LocalAccounts(states, clock, graph, members, this::flowsOf)
            : new PooledAccounts(
                states, clock, counts, this::flowsOf, detail.ledgers() ? members : null);
    in = first.economy().inputs().empty();
    news = Census.splitOf(start).inShares();
    wait = waits.sample();
    begin(first);
  }

  @Override
  public void start(Epidemic epidemic) {
    scheduleDecision(epidemic, 0);
  }

  private void scheduleDecision(Epidemic epidemic, double after) {
    double time = AgentRule.after(after, rules.plan().interval());
    if (time <= scenario.simulation().horizon()) {
      expectVisit(epidemic, time);
      epidemic.at(
          time,
          Epidemic.Phase.DECISIONS,
          state -> {
            reply = decide();
            scheduleDecision(epidemic, time);
          });
    }
  }

  @Override
  public void expectVisit(Epidemic epidemic, double time) {
    epidemic.at(time, Epidemic.Phase.TRANSITIONS, this);
  }

  @Override
  public void enter(DeclaredRules next) {
    begin(next);
  }

  private void begin(DeclaredRules next) {
    rules = next;
    program = next.program();
    rule = next.ruleOf(0);
    bounds = new RateBounds(program, scenario.population().size());
    flows = program.economy.flowsAt(in);
    neighborhoods =
        graph != null && members != null
            ? new Neighborhoods(graph, members, program, in, random)
            : null;
    reply = decide();
  }

  @Override
  public void hear(Snapshot published) {
    news = published;
  }

  /** The wait has no memory, so what is left of it meets the new rates. */
  private DeclaredReply decide() {
    wait = total > 0 ? (nextTime - clock.now) * total : wait;
    Snapshot actual = tally.splitCensus().inShares();
    DeclaredReply chosen =
        rule.reply(
            scenario.environment().observation().isPublished() ? news : actual,
            clock.now - rules.plan().start());
    program.inputs.fill(in, actual.shares(), chosen);
    flows.renew();
    bounds.fix(in);
    if (neighborhoods != null) {
      neighborhoods.renew();
    }
    accounts.renew();
    renewBounds();
    scheduleAfter(clock.now);
    return chosen;
  }

  private void scheduleAfter(double time) {
    total = neighborhoods == null ? untied : untied + neighborhoods.rate();
    // With no rate at all this is infinite or not a number, and so never comes.
    nextTime = time + wait / total;
  }

  /** The formulas as they stand for an agent; for nobody, as for one with no neighbors. */
  private DeclaredFlows flowsOf(int agent) {
    if (neighborhoods != null) {
      neighborhoods.look(agent);
    }
    return flows.update();
  }

  /**
   * Where a formula may leave its range within the box, the box shrinks. At a point its bounds are
   * the rates themselves.
   */
  private void renewBounds() {
    boolean sound = false;
    boolean wide = true;
    for (int narrowing = 0; wide && !sound; narrowing += 3) {
      wide = bounds.center(counts, narrowing);
      sound = neighborhoods == null ? bounds.enclose(move -> true) : neighborhoods.enclose(bounds);
    }
    for (Transition move : program.moves) {
      if (counts[move.from().index()] > 0
          && (!bounds.isSound(move.index()) || !Double.isFinite(flows.cost(move)))) {
        check(move);
      }
    }
    untied = bounds.sum();
  }

  private void check(Transition move) {
    if (neighborhoods == null
        || !(neighborhoods.isLocal(move.index())
            || (program.costVaries[move.index()] && bounds.isSound(move.index())))) {
      flowsOf(NOBODY).check(move);
    } else if (!(bounds.highest[move.index()] < Double.POSITIVE_INFINITY)) {
      throw new InputException(
          flows.terms(move).rate().place()
              + ": has no upper bound on a network, where an aggregate can be 0. Keep it from dividing by that, as in met / max(alive, 0.1).");
    }
  }

  @Override
  public void step(SimState state) {
    double until = state.schedule.getTime();
    clock.correct();
    while (nextTime <= until) {
      double pick = random.nextDouble() * total;
      if (pick < untied) {
        tryTransition(pick);
      } else if (neighborhoods != null) {
        int move = neighborhoods.trial();
        if (move >= 0) {
          play(move, neighborhoods.target(), neighborhoods.source());
        }
      }
      wait = waits.sample();
      scheduleAfter(nextTime);
    }
    clock.advanceTo(until);
    if (until == program.economy.endsAt() && !ended) {
      ended = true;
      compartments
          .split()
          .states()
          .forEach(
              part ->
                  accounts.pay(
                      part.index(),
                      program.economy.discountOver(until) * program.economy.terminal(part)));
    }
  }

  private void tryTransition(double pick) {
    int move = bounds.transitionAt(pick);
    int from = tally.from[move];
    double rest = pick - bounds.sums[move];
    if (rest < counts[from] * bounds.highest[move]) {
      int agent = members == null ? NOBODY : members.drawMover(from, movers);
      if (rest < counts[from] * bounds.lowest[move]
          || rest < counts[from] * rate(program.moves.get(move), agent)) {
        play(move, agent, log == null ? NOBODY : blame(program.moves.get(move), agent));
      }
    }
  }

  /** Apart from what ties carry. */
  private double rate(Transition move, int agent) {
    boolean local = neighborhoods != null && neighborhoods.isLocal(move.index());
    DeclaredFlows now = flowsOf(local ? agent : NOBODY);
    if (local) {
      now.check(move);
    }
    return now.rate(move);
  }

  private int blame(Transition move, int agent) {
    if (!move.isInfection() || members == null) {
      return NOBODY;
    }
    if (neighborhoods != null && neighborhoods.isLocal(move.index())) {
      return neighborhoods.blame(agent, sources);
    }
    State source = flowsOf(NOBODY).source(move, sources::nextDouble).orElse(null);
    return source == null ? NOBODY : members.draw(source.index(), sources);
  }

  private void play(int move, int agent, int source) {
    clock.advanceTo(nextTime);
    Transition transition = program.moves.get(move);
    if (program.costVaries[move]) {
      flowsOf(agent).check(transition);
    }
    double cost = clock.discount * flows.cost(transition);
    int from = tally.from[move];
    int to = tally.to[move];
    tally.play(move, clock.now);
    in[from] = counts[from] * perHead;
    in[to] = counts[to] * perHead;
    if (members != null) {
      members.move(agent, from, to);
      note(transition, agent, source);
    }
    accounts.moved(agent, from, to, cost);
    if (program.payoffsVary) {
      accounts.renew();
    }
    if (!bounds.holds(from, counts[from]) || !bounds.holds(to, counts[to])) {
      renewBounds();
    }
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

  @Override
  public Optional<Reply> reply(int agent) {
    return Optional.of(
        members == null ? reply : reply.seenFrom(compartments, members.compartmentOf(agent)));
  }

  @Override
  public int[] neighbors(int agent) {
    return graph == null ? new int[0] : graph.neighbors(agent);
  }

  @Override
  public double timeReached() {
    return clock.now;
  }

  @Override
  public Census census() {
    return tally.census(reply.levels());
  }

  @Override
  public Census splitCensus() {
    return tally.splitCensus();
  }

  @Override
  public Totals totals() {
    accounts.renew();
    return tally.totals(
        Arrays.stream(accounts.payoffs).sum() * perHead,
        Arrays.stream(accounts.transfers).sum() * perHead);
  }

  @Override
  public CohortTotals cohortTotals() {
    accounts.renew();
    return Cohorts.of(scenario).totals(compartments, counts, accounts.payoffs, accounts.transfers);
  }

  @Override
  public Ledger ledger(int agent) {
    int part = Objects.requireNonNull(members, "Ledgers were not asked for.").compartmentOf(agent);
    return new Ledger(
        compartments.split().states().get(initial[agent]),
        compartments.split().states().get(part),
        infections[agent],
        accounts.total(agent, DeclaredAccounts.TIME_ILL),
        accounts.total(agent, DeclaredAccounts.SPENDING),
        accounts.total(agent, DeclaredAccounts.PAYOFF),
        accounts.total(agent, DeclaredAccounts.TRANSFERS));
  }
}
