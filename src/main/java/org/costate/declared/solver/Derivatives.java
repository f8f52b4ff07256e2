package org.costate.declared.solver;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.costate.core.model.Choice;
import org.costate.core.model.Compartments;
import org.costate.core.model.State;
import org.costate.core.model.Structure;
import org.costate.core.model.Transition;
import org.costate.declared.model.Declared;
import org.costate.declared.model.Inputs;
import org.costate.declared.model.Symbols;
import org.costate.formula.Jacobian;
import org.costate.formula.Operation;
import org.costate.formula.Program;
import org.costate.formula.Rounding;
import org.costate.formula.Tape;
import org.costate.runtime.Lazy;

/**
 * A declared model's equations, differentiated and compiled. With x the shares, p the costates and
 * u the choices, dx/dt = f(x, u) and dp/dt = ρp − G(x, p, u), and a choice rises while its slope
 * S(x, p, u) is positive. Economies that differ only in their parameters share one, as do threads.
 */
final class Derivatives {
  /** Keeps a mean over nobody at zero. */
  private static final double NOBODY = 1e-300;

  /**
   * Some functions, and after them the entries of their Jacobian.
   *
   * @param system for an implicit step in the first of them, of which there is one for each
   *     compartment
   */
  record Linearized(Program program, Jacobian jacobian, SparseSystem system) {}

  /**
   * @param first G, S and the curvature of each choice's own effect, each at p = 0, and by p
   * @param second f, G and S, each by x and u, and then G and S by p, with all their zeros
   */
  record Conditions(Linearized first, Supplier<Program> second) {}

  // What follows f in the dynamics: the flow of payoffs, that of lump costs and its gross size, the
  // lowest flow of a transition, and the Jacobian.
  static final int PAYOFFS = 0;
  static final int COSTS = 1;
  static final int GROSS_COSTS = 2;
  static final int LOWEST_FLOW = 3;
  static final int JACOBIAN = 4;

  // The outputs of an objective. The gross slope counts every effect as positive.
  static final int VALUE = 0;
  static final int SLOPE = 1;
  static final int CURVATURE = 2;
  static final int GROSS_SLOPE = 3;

  final AgentChain chain;
  final Linearized dynamics;

  /** By choice, what one agent maximizes. */
  final List<Program> objectives = new ArrayList<>();

  /** Whether an agent's best choice depends on what others choose at the same moment. */
  final boolean interacts;

  private final Supplier<Symbols> fresh;
  private final Compartments compartments;
  private final Structure structure;
  private final Inputs inputs;
  private final int states;
  private final int choices;
  private final Supplier<Conditions> personal = new Lazy<>(() -> derive(false));
  private final Supplier<Conditions> social = new Lazy<>(() -> derive(true));

  Derivatives(Declared economy) {
    fresh = economy::symbols;
    compartments = economy.compartments();
    structure = economy.split();
    chain = new AgentChain(compartments);
    inputs = economy.inputs();
    states = inputs.states();
    choices = inputs.choices();
    Symbols symbols = economy.symbols();
    dynamics = dynamics(symbols);
    int[] hamiltonians = symbols.hamiltonians(true);
    List<int[]> terms =
        structure.choices().stream()
            .map(choice -> objective(symbols, hamiltonians, choice))
            .toList();
    terms.forEach(own -> objectives.add(new Program(symbols.tape(), own, inputs::isOwn)));
    interacts =
        terms.stream()
            .anyMatch(
                own ->
                    symbols
                        .tape()
                        .uses(own, place -> place >= inputs.common(0) && place < inputs.own(0)));
  }

  Conditions conditions(Viewpoint viewpoint) {
    return (viewpoint == Viewpoint.PLANNER ? social : personal).get();
  }

  private int[] drift(Symbols symbols) {
    Tape tape = symbols.tape();
    int[] drift = new int[states];
    Arrays.fill(drift, tape.constant(0));
    int[] rates = symbols.conforming(rounded(symbols, symbols.rates()));
    for (Transition move : structure.transitions()) {
      int flow = tape.multiply(tape.input(move.from().index()), rates[move.index()]);
      drift[move.from().index()] = tape.subtract(drift[move.from().index()], flow);
      drift[move.to().index()] = tape.add(drift[move.to().index()], flow);
    }
    return drift;
  }

  /** Newton's method needs second derivatives, and an optimum often lies right on a kink. */
  private int[] rounded(Symbols symbols, int[] roots) {
    Tape tape = symbols.tape();
    return Rounding.of(
        tape, roots, place -> place < inputs.value(0), tape.input(inputs.rounding()));
  }

  private Linearized linearized(Tape tape, int[] values, Jacobian jacobian) {
    return new Linearized(
        Program.of(tape, values, jacobian.nodes()),
        jacobian,
        new SparseSystem(compartments, jacobian.rows(), jacobian.columns()));
  }

  private Linearized dynamics(Symbols symbols) {
    Tape tape = symbols.tape();
    int[] payoffs = symbols.conforming(rounded(symbols, symbols.payoffs()));
    int[] rates = symbols.conforming(rounded(symbols, symbols.rates()));
    int[] costs = symbols.conforming(rounded(symbols, symbols.costs()));
    int[] flows =
        structure.transitions().stream()
            .mapToInt(move -> tape.multiply(tape.input(move.from().index()), rates[move.index()]))
            .toArray();
    int[] lumps =
        IntStream.range(0, flows.length)
            .map(move -> tape.multiply(flows[move], costs[move]))
            .toArray();
    int[] totals = {
      tape.sum(
          IntStream.range(0, states)
              .map(state -> tape.multiply(tape.input(state), payoffs[state]))),
      tape.sum(IntStream.of(lumps)),
      tape.sum(IntStream.of(lumps).map(tape::absolute)),
      IntStream.of(flows)
          .reduce(tape.constant(0), (one, other) -> tape.apply(Operation.MIN, one, other))
    };
    int[] drift = drift(symbols);
    return linearized(
        tape,
        IntStream.concat(IntStream.of(drift), IntStream.of(totals)).toArray(),
        Jacobian.of(tape, drift, 0, states));
  }

  /**
   * The mean of a term over the states in which a choice is made, with the weights at these places.
   */
  private static int mean(
      Tape tape, Choice choice, IntUnaryOperator weight, IntUnaryOperator term) {
    int[] among = choice.states().stream().mapToInt(State::index).toArray();
    return among.length == 1
        ? term.applyAsInt(among[0])
        : tape.divide(
            tape.sum(
                IntStream.of(among)
                    .map(
                        state ->
                            tape.multiply(
                                tape.input(weight.applyAsInt(state)), term.applyAsInt(state)))),
            mass(tape, choice, weight));
  }

  private static int mass(Tape tape, Choice choice, IntUnaryOperator weight) {
    return tape.add(
        tape.sum(
            choice.states().stream()
                .mapToInt(state -> tape.input(weight.applyAsInt(state.index())))),
        tape.constant(NOBODY));
  }

  private int[] objective(Symbols symbols, int[] hamiltonians, Choice choice) {
    Tape tape = symbols.tape();
    int own = inputs.own(choice.index());
    int value = mean(tape, choice, inputs::belief, state -> hamiltonians[state]);
    int slope = tape.derivative(value, own);
    int gross =
        mean(
            tape,
            choice,
            inputs::belief,
            state ->
                tape.sum(
                    effects(symbols, state)
                        .map(effect -> tape.absolute(tape.derivative(effect, own)))));
    return IntStream.of(value, slope, tape.derivative(slope, own), gross).toArray();
  }

  /**
   * The parts of a state's H, whatever their signs: payoff, transfer, and each exit's lump cost and
   * change in value.
   */
  private IntStream effects(Symbols symbols, int state) {
    Tape tape = symbols.tape();
    int[] rates = symbols.rates();
    int[] costs = symbols.costs();
    return IntStream.concat(
        IntStream.of(symbols.payoffs()[state], symbols.transfers()[state]),
        structure.transitions().stream()
            .filter(move -> move.from().index() == state)
            .flatMapToInt(
                move ->
                    IntStream.of(
                        tape.multiply(rates[move.index()], costs[move.index()]),
                        tape.multiply(
                            rates[move.index()],
                            tape.subtract(
                                tape.input(inputs.value(move.to().index())),
                                tape.input(inputs.value(state)))))));
  }

  /**
   * An agent's G is its H, and its slope counts its own choice alone. The planner differentiates Σ
   * x·H in full.
   */
  private Conditions derive(boolean planner) {
    Symbols symbols = fresh.get();
    Tape tape = symbols.tape();
    int[] hamiltonians = rounded(symbols, symbols.hamiltonians(!planner));
    int[] flows = symbols.conforming(hamiltonians);
    int[] slopes = new int[choices];
    int[] curvatures = new int[choices];
    int total =
        tape.sum(
            IntStream.range(0, states)
                .map(state -> tape.multiply(tape.input(state), flows[state])));
    for (Choice choice : structure.choices()) {
      int place = planner ? inputs.common(choice.index()) : inputs.own(choice.index());
      int slope =
          planner
              ? tape.divide(tape.derivative(total, place), mass(tape, choice, state -> state))
              : mean(
                  tape,
                  choice,
                  state -> state,
                  state -> tape.derivative(hamiltonians[state], place));
      slopes[choice.index()] = symbols.conforming(slope)[0];
      curvatures[choice.index()] = symbols.conforming(tape.derivative(slope, place))[0];
    }
    int[] costateFlows = planner ? symbols.jacobian(new int[] {total}, 0, states) : flows;
    int[] all = Stream.of(costateFlows, slopes, curvatures).flatMapToInt(IntStream::of).toArray();
    int[] atZero =
        tape.substitute(
            all,
            place ->
                place >= inputs.value(0) && place < inputs.value(states)
                    ? tape.constant(0)
                    : tape.input(place));
    int both = states + choices;
    int[] conditions = Arrays.copyOf(all, both);
    return new Conditions(
        linearized(tape, atZero, Jacobian.of(tape, all, inputs.value(0), states)),
        new Lazy<>(
            () ->
                Program.of(
                    tape,
                    symbols.jacobian(drift(symbols), 0, both),
                    symbols.jacobian(conditions, 0, both),
                    symbols.jacobian(conditions, inputs.value(0), states))));
  }
}
