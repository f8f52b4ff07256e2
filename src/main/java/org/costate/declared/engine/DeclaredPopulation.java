package org.costate.declared.engine;

import java.util.Arrays;
import java.util.Objects;
import java.util.Optional;
import org.costate.core.model.Compartments;
import org.costate.core.model.Reply;
import org.costate.core.model.Snapshot;
import org.costate.core.scenario.Scenario;
import org.costate.core.simulation.Census;
import org.costate.core.simulation.CohortTotals;
import org.costate.core.simulation.Cohorts;
import org.costate.core.simulation.Detail;
import org.costate.core.simulation.Epidemic;
import org.costate.core.simulation.Ledger;
import org.costate.core.simulation.Population;
import org.costate.core.simulation.Streams;
import org.costate.core.simulation.Totals;
import org.costate.declared.model.Declared;
import org.costate.declared.model.DeclaredReply;
import org.costate.declared.solver.AgentRule;
import sim.engine.SimState;
import sim.engine.Steppable;

/**
 * The exact engine of declared models. The schedule holds the decisions and the moments at which
 * someone looks, and a {@link JumpChain} plays all between them.
 */
public final class DeclaredPopulation implements Population<DeclaredRules>, Steppable {
  private final Scenario scenario;
  private final Compartments compartments;
  private final TrackedChain chain;
  private DeclaredRules rules;
  private AgentRule rule;
  private DeclaredReply reply;
  private Snapshot news;
  private boolean ended;

  public DeclaredPopulation(
      Scenario scenario, DeclaredRules first, Streams streams, Detail detail) {
    this.scenario = scenario;
    compartments = scenario.population().compartments();
    chain = new TrackedChain(scenario, first, streams, detail);
    news = chain.tally.splitCensus().inShares();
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
            chain.accrue();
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
    chain.accrue();
    begin(next);
  }

  private void begin(DeclaredRules next) {
    rules = next;
    rule = next.ruleOf(0);
    chain.enter(next.program());
    reply = decide();
  }

  @Override
  public void hear(Snapshot published) {
    news = published;
  }

  private DeclaredReply decide() {
    Snapshot observed =
        scenario.environment().observation().isPublished() ? news : splitCensus().inShares();
    DeclaredReply chosen = rule.reply(observed, chain.clock.now - rules.plan().start());
    chain.choose(chosen.levels(), chosen.prices(), chain.clock.now);
    return chosen;
  }

  @Override
  public void step(SimState state) {
    double until = state.schedule.getTime();
    chain.clock.correct();
    chain.advanceTo(until);
    chain.clock.advanceTo(until);
    Declared economy = rules.economy();
    if (until == economy.endsAt() && !ended) {
      ended = true;
      compartments
          .split()
          .states()
          .forEach(
              part ->
                  chain.accounts.pay(
                      part.index(), economy.discountOver(until) * economy.terminal(part)));
    }
  }

  @Override
  public Optional<Reply> reply(int agent) {
    return Optional.of(
        chain.members == null
            ? reply
            : reply.seenFrom(compartments, chain.members.compartmentOf(agent)));
  }

  @Override
  public int[] neighbors(int agent) {
    return chain.graph == null ? new int[0] : chain.graph.neighbors(agent);
  }

  @Override
  public double timeReached() {
    return chain.clock.now;
  }

  @Override
  public Census census() {
    return chain.tally.census(reply.levels());
  }

  @Override
  public Census splitCensus() {
    return chain.tally.splitCensus();
  }

  private DeclaredAccounts renewedAccounts() {
    chain.accrue();
    chain.accounts.renew();
    return chain.accounts;
  }

  @Override
  public Totals totals() {
    DeclaredAccounts accounts = renewedAccounts();
    double perHead = 1.0 / scenario.population().size();
    return chain.tally.totals(
        Arrays.stream(accounts.payoffs).sum() * perHead,
        Arrays.stream(accounts.transfers).sum() * perHead);
  }

  @Override
  public CohortTotals cohortTotals() {
    DeclaredAccounts accounts = renewedAccounts();
    return Cohorts.of(scenario)
        .totals(compartments, chain.counts, accounts.payoffs, accounts.transfers);
  }

  @Override
  public Ledger ledger(int agent) {
    int part =
        Objects.requireNonNull(chain.members, "Ledgers were not asked for.").compartmentOf(agent);
    DeclaredAccounts accounts = chain.accounts;
    if (chain.program.payoffsAreTimed) {
      accounts.accrue(agent, chain.program.cells.get());
    }
    return new Ledger(
        compartments.split().states().get(chain.initial[agent]),
        compartments.split().states().get(part),
        chain.infections[agent],
        accounts.total(agent, DeclaredAccounts.TIME_ILL),
        accounts.total(agent, DeclaredAccounts.SPENDING),
        accounts.total(agent, DeclaredAccounts.PAYOFF),
        accounts.total(agent, DeclaredAccounts.TRANSFERS));
  }
}
