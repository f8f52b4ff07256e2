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
import org.costate.theory.Discounting;
import org.costate.theory.declared.AgentRule;
import org.jspecify.annotations.Nullable;
import sim.engine.SimState;
import sim.engine.Steppable;

/**
 * Thinning on the counts of a declared model. Candidates are drawn at bounds a little above the
 * transitions' rates, and the bounds are renewed as soon as a rate could have passed one. That is
 * exact, and unlike Gillespie's direct method a draw need not wait for the rates after the last
 * transition.
 *
 * <p>The schedule holds the decisions and the moments at which someone looks. Agents in a state are
 * alike, so who moved is drawn only for ledgers and the event log.
 */
public final class DeclaredPopulation implements Population<DeclaredRules>, Steppable {
  /** How far the bounds lie above the rates. */
  private static final double MARGIN = 0.01;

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

  /** The running sum of the bounds, from 0, and then infinity up to a power of two. */
  private final double[] sums;

  private DeclaredRules rules;
  private AgentRule rule;
  private Program.Evaluator evaluator;
  private DeclaredReply reply;
  private double[] out;
  private Snapshot news;
  private double now;
  private double nextTime;

  /** The exponential variate that is left for the next candidate, kept while all rates are zero. */
  private double wait;

  private double meanWait = Double.POSITIVE_INFINITY;

  // The next candidate is drawn one ahead, so that the addresses which it touches are known early.
  private double uniform;
  private int candidate;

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
    sums = new double[4 * Integer.highestOneBit(from.length)];
    Arrays.fill(sums, from.length + 1, sums.length, Double.POSITIVE_INFINITY);
    in = new double[rules.economy().inputs().size() + 2 * from.length];
    rule = rules.ruleOf(0);
    evaluator = ChainProgram.of(rules.economy()).evaluator();
    wait = waits.sample();
    uniform = 1 - random.nextDouble();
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
    wait = Double.isFinite(meanWait) ? (nextTime - now) / meanWait : wait;
    Snapshot actual = new Census(infected, counts, news.levels()).inShares();
    DeclaredReply chosen = rule.reply(informed ? actual : news, now - rules.plan().start());
    rules.economy().inputs().fill(in, actual.shares(), chosen);
    out = evaluator.at(in);
    renewBounds();
    schedule();
    return chosen;
  }

  private void schedule() {
    // With no rate at all this is infinite or not a number, and so never comes.
    nextTime = now + wait * meanWait;
  }

  /** A figure that is not a number fails too. */
  private boolean areWithinBounds() {
    int last = out.length - 1;
    return out[last] + 0 * (out[last - 1] + out[last - 2]) < 1;
  }

  private void renewBounds() {
    int moves = from.length;
    boolean sound = Double.isFinite(out[2 * moves] + out[2 * moves + 1]);
    for (int move = 0; move < moves; move++) {
      sound &= out[move] >= 0 && out[move] < Double.POSITIVE_INFINITY;
      double flow = Math.max(0, out[move]);
      sums[move + 1] = sums[move] + (1 + MARGIN) * flow;
      in[in.length - 2 * moves + move] = flow;
      in[in.length - moves + move] = 1 / (MARGIN * flow + Double.MIN_NORMAL);
    }
    if (!sound) {
      flows();
    }
    meanWait = perHead / sums[moves];
    candidate = transitionAt(uniform * sums[moves]);
  }

  /** A binary search in which sign bits stand in for branches, which could not be predicted. */
  private int transitionAt(double pick) {
    int move = 0;
    for (int half = sums.length >> 2; half > 0; half >>= 1) {
      move += half & (int) (Double.doubleToRawLongBits(sums[move + half] - pick) >> 63);
    }
    return move;
  }

  /** Refuses a rate that is negative beyond rounding, and any figure that is not finite. */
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

      double pick = uniform * sums[moves];
      int move = candidate;
      uniform = 1 - random.nextDouble();
      candidate = transitionAt(uniform * sums[moves]);
      if (pick - sums[move] <= out[move]) {
        play(move, discount);
        evaluator.update(in);
        if (!areWithinBounds()) {
          renewBounds();
        }
      }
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
    // Between two transitions of many agents, the first terms of the series are exact to 10⁻¹².
    double worth =
        discount
            * (discountRate * length < 2e-6
                ? length * (1 - discountRate * length / 2)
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
    if (members != null) {
      members.move(structure.transitions().get(move), now, cost, flows());
    } else if (!Double.isFinite(cost)) {
      flows();
    }
    welfare -= cost * perHead;
    int entering = to[move];
    int leaving = from[move];
    int entered = ++counts[entering];
    in[entering] = entered * perHead;
    in[leaving] = --counts[leaving] * perHead;
    peaks[entering] = Math.max(peaks[entering], entered);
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
