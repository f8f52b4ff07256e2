package org.costate.simulation;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.costate.model.Health;
import sim.engine.SimState;

/**
 * The exact engine for SIS agents who each have traits of their own, and all see prevalence as it
 * is. A transition costs O(1), also on a threshold that many of them share.
 */
final class IndividualPopulation implements LazyPopulation {
  private final int size;
  private final int groups;

  private final IntFunction<Health> initialHealth;
  private final int initialInfected;
  private final long[] ill;
  private final boolean ledgers;

  private final Optional<Graph> graph;
  private final Trials trials;
  private final Batch batch = new Batch(Batch.LARGEST);

  // Of the present era; earlier ones have been summed up.
  private IndividualBooks books;
  private Fortunes earlier;
  private List<Ledger> earlierLedgers = List.of();

  private int peak;
  private long transitions;
  private double lastTransition;

  IndividualPopulation(Society society, Stage.Individual stage, Streams streams, Detail detail) {
    Roster roster = new Roster(society.start(), false, streams, detail.log());
    size = roster.size();
    groups = society.setting().variety().groups().size();

    ledgers = detail.ledgers();

    initialHealth = roster.health();
    IntPredicate infected = agent -> initialHealth.apply(agent) == Health.INFECTED;
    ill = new long[size / 64 + 1];
    for (int agent = 0; agent < size; agent++) {
      ill[agent >> 6] |= (infected.test(agent) ? 1L : 0) << agent;
    }
    graph = society.graph(streams);

    trials =
        graph.isPresent()
            ? new NetworkTrials(stage, graph.get(), infected, streams, detail.log())
            : new MixingTrials(stage, infected, streams, detail.log());
    initialInfected = trials.infected();
    peak = initialInfected;
    books = new IndividualBooks(stage, 0, ill, ledgers);
    earlier = new Fortunes(stage.crowd().cohorts().size());
  }

  @Override
  public void enter(Stage stage) {
    earlier = fortunes();
    if (ledgers) {
      earlierLedgers = IntStream.range(0, size).mapToObj(this::ledger).toList();
    }
    trials.enter((Stage.Individual) stage, books.time());
    books = new IndividualBooks((Stage.Individual) stage, books.time(), ill, ledgers);
  }

  @Override
  public void step(SimState state) {
    double until = state.schedule.getTime();
    while (trials.nextTime() <= until) {
      trials.play(batch, until);
      books.book(batch);
      peak = batch.peakAfter(peak);
      transitions += batch.size;
      lastTransition = batch.size > 0 ? batch.time[batch.size - 1] : lastTransition;
    }
    books.advanceTo(until);
  }

  @Override
  public Optional<Graph> graph() {
    return graph;
  }

  @Override
  public double timeReached() {
    return books.time();
  }

  @Override
  public Census census() {
    return books.census();
  }

  @Override
  public Totals totals() {
    Fortunes fortunes = fortunes();
    return new Totals(
        Arrays.stream(fortunes.payoff(), 0, groups).sum() / size,
        Arrays.stream(fortunes.transfers(), 0, groups).sum() / size,
        transitions,
        (transitions + trials.infected() - initialInfected) / 2,
        peak,
        trials.infected() == 0 ? lastTransition : Double.NaN);
  }

  @Override
  public Fortunes fortunes() {
    Fortunes totals = earlier.carriedOver();
    books.credit(totals);
    return totals;
  }

  @Override
  public Ledger ledger(int agent) {
    Ledger latest = books.ledger(agent, initialHealth.apply(agent));
    return earlierLedgers.isEmpty() ? latest : earlierLedgers.get(agent).then(latest);
  }
}
