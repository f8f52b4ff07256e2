package org.costate.simulation.declared;

import java.util.Arrays;
import java.util.Objects;
import java.util.Optional;
import org.apache.commons.rng.core.source64.XoRoShiRo128PlusPlus;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.costate.formula.Program;
import org.costate.model.Reply;
import org.costate.model.Snapshot;
import org.costate.model.State;
import org.costate.model.Structure;
import org.costate.model.Transition;
import org.costate.model.declared.DeclaredFlows;
import org.costate.model.declared.DeclaredReply;
import org.costate.scenario.Scenario;
import org.costate.simulation.Census;
import org.costate.simulation.Detail;
import org.costate.simulation.Epidemic;
import org.costate.simulation.Ledger;
import org.costate.simulation.Population;
import org.costate.simulation.Streams;
import org.costate.simulation.Totals;
import org.costate.simulation.ledger.Batch;
import org.costate.theory.Discounting;
import org.costate.theory.declared.AgentRule;
import org.jspecify.annotations.Nullable;
import sim.engine.SimState;
import sim.engine.Steppable;

/**
 * Gillespie's direct method on the counts of a declared model. The schedule holds the decisions and
 * the moments at which someone looks; between them the rates follow the counts at every transition.
 * Agents in a state are alike, so who moved is drawn only for ledgers and the event log.
 */
public final class DeclaredPopulation implements Population<DeclaredRules>, Steppable {
  private final Structure structure;
  private final int size;
  private final double perHead;
  private final double horizon;
  private final double discountRate;
  private final boolean informed;
  private final XoRoShiRo128PlusPlus random;
  private final ZigguratSampler.Exponential waits;
  private final @Nullable Members members;
  private final int[] counts;
  private final int[] peaks;
  private final double[] in;

  // By transition.
  private final int[] from;
  private final int[] to;
  private final int[] infectedChange;
  private final long[] played;

  private DeclaredRules rules;
  private AgentRule rule;
  private Program.Evaluator evaluator;
  private DeclaredReply reply;
  private double[] out;
  private Snapshot news;
  private double now;
  private double nextTime;

  /**
   * The exponential variate that is left for the next transition, kept while all rates are zero.
   */
  private double wait;

  private double welfare;
  private double outlay;
  private int infected;
  private int peak;
  private double lastExtinction;
  private boolean ended;

  public DeclaredPopulation(
      Scenario scenario, DeclaredRules rules, Streams streams, Detail detail) {
    this.rules = rules;
    structure = scenario.structure();
    size = scenario.population().size();
    perHead = 1.0 / size;
    horizon = scenario.simulation().horizon();
    discountRate = rules.economy().discountRate();
    informed = !scenario.environment().observation().isPublished();
    random = streams.open(Streams.Purpose.TRANSITIONS);
    waits = ZigguratSampler.Exponential.of(random);
    members =
        detail.ledgers() || detail.log() != null
            ? new Members(scenario.population(), streams, detail.log())
            : null;
    Census start = Census.of(scenario.population());
    counts = start.counts();
    peaks = counts.clone();
    infected = start.infected();
    peak = infected;
    news = start.inShares();
    from = structure.transitions().stream().mapToInt(move -> move.from().index()).toArray();
    to = structure.transitions().stream().mapToInt(move -> move.to().index()).toArray();
    infectedChange =
        structure.transitions().stream()
            .mapToInt(move -> Boolean.compare(move.to().isInfected(), move.from().isInfected()))
            .toArray();
    played = new long[from.length];
    in = rules.economy().inputs().empty();
    rule = rules.ruleOf(0);
    evaluator = ChainProgram.of(rules.economy()).evaluator();
    wait = waits.sample();
    out = new double[from.length];
    reply = decide();
  }

  @Override
  public void start(Epidemic epidemic) {
    scheduleDecision(epidemic, 0);
  }

  private void scheduleDecision(Epidemic epidemic, double after) {
    double time = AgentRule.after(after, rules.plan().interval());
    if (time <= horizon) {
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
    rules = next;
    rule = next.ruleOf(0);
    evaluator = ChainProgram.of(next.economy()).evaluator();
    reply = decide();
  }

  @Override
  public void hear(Snapshot published) {
    news = published;
  }

  /** The wait has no memory, so what is left of it meets the new rates. */
  private DeclaredReply decide() {
    double total = out[from.length - 1];
    wait = total > 0 ? (nextTime - now) * total * size : wait;
    Snapshot actual = new Census(infected, counts, news.levels()).inShares();
    DeclaredReply chosen = rule.reply(informed ? actual : news, now - rules.plan().start());
    rules.economy().inputs().fill(in, actual.shares(), chosen.levels(), chosen.time());
    out = evaluator.at(in);
    check();
    schedule();
    return chosen;
  }

  private void schedule() {
    double total = out[from.length - 1];
    nextTime = total > 0 ? now + wait * perHead / total : Double.POSITIVE_INFINITY;
  }

  private void check() {
    int moves = from.length;
    if (!(out[2 * moves + 2] >= 0
        && Math.abs(out[moves - 1] + out[2 * moves] + out[2 * moves + 1])
            < Double.POSITIVE_INFINITY)) {
      flows();
    }
  }

  private DeclaredFlows flows() {
    return rules.economy().flowsAt(in).checked();
  }

  @Override
  public void step(SimState state) {
    double until = state.schedule.getTime();
    double discount = Math.exp(-discountRate * now);
    int moves = from.length;
    while (nextTime <= until) {
      discount -= discountRate * accrue(nextTime, discount);
      // The sign bits count the running sums below the pick, with no branch to mispredict.
      double pick = (1 - random.nextDouble()) * out[moves - 1];
      int move = 0;
      for (int other = 0; other < moves - 1; other++) {
        move += (int) (Double.doubleToRawLongBits(out[other] - pick) >>> 63);
      }
      play(move, discount);
      evaluator.update(in);
      check();
      wait = waits.sample();
      schedule();
    }
    accrue(until, discount);
    if (until == rules.economy().endsAt() && !ended) {
      end();
    }
  }

  /** Up to a time, and returns the discounted length of that. */
  private double accrue(double time, double discount) {
    double length = time - now;
    double worth =
        discount
            * (discountRate * length < Batch.SPAN
                ? Batch.annuity(discountRate, length)
                : Discounting.annuity(discountRate, length));
    welfare += worth * out[2 * from.length];
    outlay += worth * out[2 * from.length + 1];
    if (members != null) {
      members.accrue(flows(), length, worth);
    }
    now = time;
    return worth;
  }

  private void play(int move, double discount) {
    double cost = discount * out[from.length + move];
    if (members != null || !Double.isFinite(cost)) {
      DeclaredFlows flows = flows();
      Optional.ofNullable(members)
          .ifPresent(agents -> agents.move(structure.transitions().get(move), now, cost, flows));
    }
    welfare -= cost * perHead;
    int entered = ++counts[to[move]];
    in[to[move]] = entered * perHead;
    in[from[move]] = --counts[from[move]] * perHead;
    peaks[to[move]] = Math.max(peaks[to[move]], entered);
    played[move]++;
    infected += infectedChange[move];
    peak = Math.max(peak, infected);
    if (infected == 0 && infectedChange[move] != 0) {
      lastExtinction = now;
    }
  }

  private void end() {
    ended = true;
    for (State state : structure.states()) {
      double value = Math.exp(-discountRate * now) * rules.economy().terminal(state);
      welfare += value * counts[state.index()] * perHead;
      if (members != null) {
        members.pay(state, value);
      }
    }
  }

  @Override
  public Optional<Reply> reply(int agent) {
    return Optional.of(reply);
  }

  @Override
  public double timeReached() {
    return now;
  }

  @Override
  public Census census() {
    double[] levels =
        structure.choices().stream()
            .mapToDouble(
                choice ->
                    choice.states().stream().anyMatch(state -> counts[state.index()] > 0)
                        ? reply.level(choice)
                        : Double.NaN)
            .toArray();
    return new Census(infected, counts.clone(), levels);
  }

  @Override
  public Totals totals() {
    return new Totals(
        welfare,
        outlay,
        Arrays.stream(played).sum(),
        structure.transitions().stream()
            .filter(Transition::isInfection)
            .mapToLong(move -> played[move.index()])
            .sum(),
        peak,
        infected == 0 ? lastExtinction : Double.NaN,
        peaks.clone());
  }

  @Override
  public Ledger ledger(int agent) {
    return Objects.requireNonNull(members, "Ledgers were not asked for.").ledger(agent);
  }
}
