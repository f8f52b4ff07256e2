package org.costate.model.declared;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.DoubleSupplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.costate.formula.Program;
import org.costate.model.Flows;
import org.costate.model.State;
import org.costate.model.Structure;
import org.costate.model.Transition;
import org.costate.runtime.InputException;

/** A declared model's formulas, evaluated at one point. */
public final class DeclaredFlows implements Flows {
  private final Declared economy;
  private final double[] in;
  private final double[] out;
  private final int states;
  private final int moves;

  /** {@code out} is what {@link #program} gives for {@code in}. */
  DeclaredFlows(Declared economy, double[] in, double[] out) {
    this.economy = economy;
    this.in = in;
    this.out = out;
    states = economy.structure().states().size();
    moves = economy.structure().transitions().size();
  }

  static Program program(Symbols symbols) {
    return Program.of(
        symbols.tape(),
        symbols.rates(),
        symbols.costs(),
        symbols.payoffs(),
        symbols.transfers(),
        symbols.idle(symbols.payoffs()));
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
   * Each infected state is to blame in proportion to its share times its effect on the rate; what
   * is left without any is imported.
   */
  @Override
  public Optional<State> source(Transition infection, DoubleSupplier uniform) {
    List<State> infected = economy.structure().states().stream().filter(State::isInfected).toList();
    double[] healthy = in.clone();
    infected.forEach(state -> healthy[state.index()] = 0);
    if (uniform.getAsDouble() * rate(infection) < economy.flowsAt(healthy).rate(infection)) {
      return Optional.empty();
    }
    double[] slopes = economy.rateSlopes(in);
    ToDoubleFunction<State> weight =
        state ->
            in[state.index()] == 0
                ? 0
                : Math.max(
                    0, in[state.index()] * slopes[infection.index() * states + state.index()]);
    double pick = uniform.getAsDouble() * infected.stream().mapToDouble(weight).sum();
    for (State state : infected) {
      pick -= weight.applyAsDouble(state);
      if (pick < 0) {
        return Optional.of(state);
      }
    }
    return Optional.empty();
  }

  /** Refuses a negative rate, or a figure that is not finite, in a state that someone is in. */
  public DeclaredFlows checked() {
    Declaration model = economy.declaration();
    double rounding =
        1e-12 * Arrays.stream(out, 0, moves).filter(Double::isFinite).reduce(0, Math::max);
    for (Transition move : model.structure().transitions()) {
      Declaration.TransitionTerms terms = model.transitions().get(move.index());
      require(move.from(), terms.rate(), rate(move), -rounding);
      require(move.from(), terms.cost(), cost(move), -Double.MAX_VALUE);
    }
    for (State state : model.structure().states()) {
      require(state, model.states().get(state.index()).payoff(), payoff(state), -Double.MAX_VALUE);
      require(
          state, model.states().get(state.index()).transfer(), transfer(state), -Double.MAX_VALUE);
    }
    return this;
  }

  private void require(State state, Declaration.Term term, double value, double least) {
    if (in[state.index()] == 0 || (value >= least && Double.isFinite(value))) {
      return;
    }
    Structure structure = economy.structure();
    String where =
        Stream.concat(
                structure.states().stream().map(one -> one.name() + " = " + brief(in[one.index()])),
                structure.choices().stream()
                    .map(one -> one.name() + " = " + brief(in[economy.inputs().own(one.index())])))
            .collect(Collectors.joining(", "));
    throw new InputException(
        "%s: is %s at time %s, where %s. %s"
            .formatted(
                term.place(),
                Double.isNaN(value)
                    ? "not a number"
                    : Double.isInfinite(value) ? "infinite" : brief(value),
                brief(in[economy.inputs().time()]),
                where,
                Double.isFinite(value)
                    ? "A rate cannot be negative: narrow the choices' bounds, or put it in max(0, ...)."
                    : "Check the formula for a division by zero, or a logarithm or root out of its range."));
  }

  private static String brief(double value) {
    return new BigDecimal(value, new MathContext(4)).stripTrailingZeros().doubleValue()
            == Math.rint(value)
        ? Long.toString(Math.round(value))
        : String.format(Locale.ROOT, "%.4g", value);
  }
}
