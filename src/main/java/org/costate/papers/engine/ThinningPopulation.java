package org.costate.papers.engine;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntPredicate;
import org.costate.core.network.Graph;
import org.costate.core.network.Graphs;
import org.costate.core.scenario.Scenario;
import org.costate.core.simulation.Census;
import org.costate.core.simulation.CohortTotals;
import org.costate.core.simulation.Detail;
import org.costate.core.simulation.InitialStates;
import org.costate.core.simulation.Ledger;
import org.costate.core.simulation.Streams;
import org.costate.core.simulation.Totals;
import org.costate.papers.contagion.Health;
import org.costate.papers.ledger.Batch;
import org.costate.papers.ledger.ClosedLedgers;
import sim.engine.SimState;

/**
 * The exact engine for SIS agents who each have traits of their own, and all see prevalence as it
 * is. A transition costs O(1), also on a threshold that many of them share.
 */
final class ThinningPopulation implements LazyPopulation<CutoffRules> {
  private final int size;
  private final int groups;

  private final byte[] initialHealth;
  private final int initialInfected;
  private final long[] ill;
  private final boolean ledgers;

  private final Optional<Graph> graph;
  private final ThinningSampler sampler;
  private final Batch batch = new Batch(Batch.LARGEST);

  // Of the present era; earlier ones have been summed up.
  private ThinningAccounts accounts;
  private CohortTotals earlier;
  private final ClosedLedgers closed = new ClosedLedgers();

  private int peak;
  private long transitions;
  private double lastTransition;

  ThinningPopulation(Scenario scenario, CutoffRules rules, Streams streams, Detail detail) {
    size = scenario.population().size();
    groups = scenario.environment().heterogeneity().groups().size();

    ledgers = detail.ledgers();

    initialHealth = InitialStates.byAgent(scenario.population(), streams);
    IntPredicate infected = agent -> initialHealth[agent] == Health.INFECTED.index();
    ill = new long[size / 64 + 1];
    for (int agent = 0; agent < size; agent++) {
      ill[agent >> 6] |= (infected.test(agent) ? 1L : 0) << agent;
    }
    graph = Graphs.forTrials(scenario, streams);

    sampler =
        graph.isPresent()
            ? new NetworkSampler(rules, graph.get(), infected, streams, detail.log())
            : new WellMixedSampler(rules, infected, streams, detail.log());
    initialInfected = sampler.infected();
    peak = initialInfected;
    accounts = new ThinningAccounts(rules, 0, ill, ledgers);
    earlier = new CohortTotals(rules.traits().cohorts().size());
  }

  @Override
  public void enter(CutoffRules rules) {
    earlier = cohortTotals();
    closed.close(ledgers ? size : 0, this::eraLedger);
    sampler.enter(rules, accounts.time());
    accounts = new ThinningAccounts(rules, accounts.time(), ill, ledgers);
  }

  @Override
  public void step(SimState state) {
    double until = state.schedule.getTime();
    while (sampler.nextTime() <= until) {
      sampler.play(batch, until);
      accounts.book(batch);
      peak = batch.peakAfter(peak);
      transitions += batch.size;
      lastTransition = batch.size > 0 ? batch.time[batch.size - 1] : lastTransition;
    }
    accounts.advanceTo(until);
  }

  @Override
  public int[] neighbors(int agent) {
    return graph.map(edges -> edges.neighbors(agent)).orElse(new int[0]);
  }

  @Override
  public double timeReached() {
    return accounts.time();
  }

  @Override
  public Census census() {
    return accounts.census();
  }

  @Override
  public Totals totals() {
    CohortTotals cohortTotals = cohortTotals();
    return new Totals(
        Arrays.stream(cohortTotals.payoff(), 0, groups).sum() / size,
        Arrays.stream(cohortTotals.transfers(), 0, groups).sum() / size,
        transitions,
        (transitions + sampler.infected() - initialInfected) / 2,
        peak,
        sampler.infected() == 0 ? lastTransition : Double.NaN);
  }

  @Override
  public CohortTotals cohortTotals() {
    CohortTotals totals = earlier.carriedOver();
    accounts.credit(totals);
    return totals;
  }

  @Override
  public Ledger ledger(int agent) {
    return closed.before(agent, eraLedger(agent));
  }

  private Ledger eraLedger(int agent) {
    return accounts.ledger(agent, Health.of(initialHealth[agent]));
  }
}
