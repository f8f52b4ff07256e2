package org.costate.declared.model;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.DoubleSupplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.costate.core.model.Compartments;
import org.costate.core.model.Flows;
import org.costate.core.model.Snapshot;
import org.costate.core.model.State;
import org.costate.core.model.Transition;
import org.costate.formula.Program;
import org.costate.input.Spelling;
import org.costate.runtime.InputException;

/** A declared model's formulas, evaluated at one point. For one thread only. */
public final class DeclaredFlows implements Flows {
  /** A rate that is 1 − a − b can fall below zero by rounding. */
  private static final double ROUNDING = 1e-12;

  private static final int MOST_NAMED = 12;

  private final Declared economy;
  private final Program.Evaluator evaluator;
  private final double[] in;
  private final double[] out;
  private final int states;
  private final int moves;

  DeclaredFlows(Declared economy, double[] in, Program.Evaluator evaluator) {
    this.economy = economy;
    this.evaluator = evaluator;
    this.in = in;
    out = evaluator.at(in);
    states = economy.split().states().size();
    moves = economy.split().transitions().size();
  }

  /** The rates, costs, payoffs and transfers, and the payoffs with no behavior. */
  record Compiled(Program program) {
    Compiled(Symbols symbols) {
      this(
          new Program(
              symbols.tape(),
              Stream.of(
                      symbols.rates(),
                      symbols.costs(),
                      symbols.payoffs(),
                      symbols.transfers(),
                      symbols.idle(symbols.payoffs()))
                  .flatMapToInt(IntStream::of)
                  .toArray(),
              symbols.inputs()::varies));
    }
  }

  /** Evaluates again, after any change in the input. */
  public DeclaredFlows renew() {
    evaluator.at(in);
    return this;
  }

  /** The same where only shares, aggregates and the time have changed, and no coefficient. */
  public DeclaredFlows update() {
    evaluator.update(in);
    return this;
  }

  public double rate(Transition transition) {
    return out[transition.index()];
  }

  @Override
  public double rate(Transition transition, double pressure) {
    return Math.max(0, rate(transition));
  }

  @Override
  public double cost(Transition transition) {
    return out[moves + transition.index()];
  }

  @Override
  public double payoff(State state) {
    return out[2 * moves + state.index()];
  }

  @Override
  public double transfer(State state) {
    return out[2 * moves + states + state.index()];
  }

  @Override
  public double spending(State state) {
    return out[2 * moves + 2 * states + state.index()] - payoff(state);
  }

  /**
   * Each infected compartment is to blame in proportion to its share times its effect on the rate;
   * what is left without any is imported.
   */
  @Override
  public Optional<State> source(Transition infection, DoubleSupplier uniform) {
    List<State> infected = economy.split().states().stream().filter(State::isInfected).toList();
    double[] healthy = in.clone();
    infected.forEach(state -> healthy[state.index()] = 0);
    if (uniform.getAsDouble() * rate(infection) < economy.flowsAt(healthy).rate(infection)) {
      return Optional.empty();
    }
    double[] weights = new double[states];
    economy
        .rateSlopes()
        .forEach(
            in,
            (move, part, slope) ->
                weights[part] +=
                    move == infection.index() && in[part] > 0 ? Math.max(0, in[part] * slope) : 0);
    double pick =
        uniform.getAsDouble()
            * infected.stream().mapToDouble(state -> weights[state.index()]).sum();
    for (State state : infected) {
      pick -= weights[state.index()];
      if (pick < 0) {
        return Optional.of(state);
      }
    }
    return Optional.empty();
  }

  /** Refuses a negative rate, or a figure that is not finite, in a state that someone is in. */
  public DeclaredFlows checked() {
    for (Transition move : economy.split().transitions()) {
      if (in[move.from().index()] != 0) {
        check(move);
      }
    }
    for (State state : economy.split().states()) {
      if (in[state.index()] != 0) {
        check(state);
      }
    }
    return this;
  }

  /** The same for one transition's rate and cost. */
  public void check(Transition move) {
    double rate = rate(move);
    if (!(rate >= 0 && rate < Double.POSITIVE_INFINITY) && !isRounding(rate)) {
      throw refusal(terms(move).rate(), rate, move.from());
    }
    if (!Double.isFinite(cost(move))) {
      throw refusal(terms(move).cost(), cost(move), move.from());
    }
  }

  /** The same for one compartment's payoff and transfer. */
  public void check(State state) {
    if (!Double.isFinite(payoff(state) + transfer(state))) {
      Declaration.StateTerms terms =
          economy.declaration().states().get(economy.compartments().stateOf(state.index()).index());
      throw Double.isFinite(payoff(state))
          ? refusal(terms.transfer(), transfer(state), state)
          : refusal(terms.payoff(), payoff(state), state);
    }
  }

  private boolean isRounding(double rate) {
    return rate < 0
        && rate
            >= -ROUNDING
                * Arrays.stream(out, 0, moves).filter(Double::isFinite).reduce(0, Math::max);
  }

  /** A move to the next stage has the formulas of the state's exits, and is told as the first. */
  public Declaration.TransitionTerms terms(Transition move) {
    Compartments compartments = economy.compartments();
    int own = compartments.moveOf(move.index());
    return economy
        .declaration()
        .transitions()
        .get(
            own != Compartments.NEXT_STAGE
                ? own
                : economy
                    .structure()
                    .exits(compartments.stateOf(move.from().index()))
                    .get(0)
                    .index());
  }

  /** Names the rate that is the likeliest reason why a path cannot be followed, and a cure. */
  public String adviceOnFastest() {
    Transition fastest =
        Collections.max(economy.split().transitions(), Comparator.comparingDouble(this::rate));
    return "The fastest rate there is "
        + terms(fastest).rate().place()
        + ". If it divides by a share, bound that, as in 0.01 / max(S, 1e-6).";
  }

  private InputException refusal(Declaration.Term term, double value, State state) {
    Compartments compartments = economy.compartments();
    Inputs inputs = economy.inputs();
    int kind = compartments.kindOf(state.index());
    Snapshot all =
        compartments.pool(
            Arrays.copyOf(in, states),
            Arrays.copyOfRange(in, inputs.own(0), inputs.own(inputs.choices())),
            any -> true);
    List<String> aggregates =
        economy.is(Declared.Variant.ON_NETWORK)
            ? List.copyOf(economy.declaration().aggregates().keySet())
            : List.of();
    String where =
        Stream.of(
                economy.structure().states().stream()
                    .limit(MOST_NAMED)
                    .map(one -> one.name() + " = " + brief(one.levelIn(all))),
                economy.structure().choices().stream()
                    .map(
                        one ->
                            one.name()
                                + " = "
                                + brief(
                                    in[inputs.own(compartments.firstChoice(kind) + one.index())])),
                aggregates.stream()
                    .map(
                        name ->
                            name + " = " + brief(in[inputs.aggregate(aggregates.indexOf(name))])))
            .flatMap(part -> part)
            .collect(Collectors.joining(", "));
    return new InputException(
        "%s: is %s at time %s%s, where %s. %s"
            .formatted(
                term.place(),
                Double.isNaN(value)
                    ? "not a number"
                    : Double.isInfinite(value) ? "infinite" : brief(value),
                brief(in[inputs.time()]),
                compartments.kinds() > 1
                    ? " for " + Spelling.quote(economy.strata().kinds().get(kind).name())
                    : "",
                where,
                Double.isFinite(value)
                    ? "A rate cannot be negative: narrow the choices' bounds, or put it in max(0, ...)."
                    : "Check the formula for a division by zero, or a logarithm or root out of its range."));
  }

  private static String brief(double value) {
    return Double.isFinite(value)
            && new BigDecimal(value, new MathContext(4)).doubleValue() == Math.rint(value)
        ? Long.toString(Math.round(value))
        : String.format(Locale.ROOT, "%.4g", value);
  }
}
