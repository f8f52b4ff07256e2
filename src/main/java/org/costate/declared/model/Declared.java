package org.costate.declared.model;

import java.util.Arrays;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.costate.core.model.Choice;
import org.costate.core.model.Compartments;
import org.costate.core.model.Flows;
import org.costate.core.model.MarkovEconomy;
import org.costate.core.model.Reply;
import org.costate.core.model.Snapshot;
import org.costate.core.model.State;
import org.costate.core.model.Structure;
import org.costate.formula.Program;
import org.costate.runtime.Lazy;

/**
 * The economy of a declared model. Its structure is the user's; its formulas, inputs and bounds are
 * by compartment. Safe to share among threads.
 */
public final class Declared implements MarkovEconomy {
  /** The ways in which the same declarations can be read. */
  public enum Variant {
    /** Prices on choices and states take the place of the declared transfers. */
    PRICED,
    NO_TRANSFERS,
    /** All kinds make the same choices. */
    UNIFORM,
    /** The aggregates are inputs, since each agent has neighbors of its own. */
    ON_NETWORK
  }

  private final Declaration model;
  private final Strata strata;
  private final NavigableMap<Double, Declared> announced;
  private final EnumSet<Variant> variants;
  private final Compartments compartments;
  private final Inputs inputs;
  private final Supplier<Program> flows = new Lazy<>(() -> DeclaredFlows.program(symbols()));
  private final Supplier<RateSlopes> slopes = new Lazy<>(() -> RateSlopes.of(symbols()));
  private final Supplier<Double> fastest = new Lazy<>(this::findFastestRate);
  private final Supplier<Boolean> timed = new Lazy<>(this::findTime);
  private final Supplier<Declared> unaided = new Lazy<>(this::removeTransfers);

  /** Of agents who are all alike. */
  public Declared(Declaration model) {
    this(model, Strata.of(model));
  }

  /** {@code model} has the parameters that no kind has changed. */
  public Declared(Declaration model, Strata strata) {
    this(model, strata, new TreeMap<>(), EnumSet.noneOf(Variant.class));
  }

  private Declared(
      Declaration model,
      Strata strata,
      NavigableMap<Double, Declared> announced,
      EnumSet<Variant> variants) {
    this.model = model;
    this.strata = strata;
    this.announced = announced;
    this.variants = variants;
    compartments =
        new Compartments(
            model.structure(),
            model.states().stream().mapToInt(Declaration.StateTerms::stages).toArray(),
            strata.kinds().stream().map(Strata.Kind::name).toList(),
            strata.kinds().stream().mapToDouble(Strata.Kind::share).toArray(),
            variants.contains(Variant.UNIFORM));
    inputs =
        new Inputs(
            compartments.size(), compartments.split().choices().size(), model.aggregates().size());
  }

  /** The same economy, whose agents expect another one after each of some later times. */
  public Declared foreseeing(NavigableMap<Double, Declared> later) {
    return new Declared(model, strata, later, variants);
  }

  public Declared as(Variant variant) {
    EnumSet<Variant> more = variants.clone();
    more.add(variant);
    return new Declared(model, strata, announced, more);
  }

  public Declared without(Variant variant) {
    EnumSet<Variant> fewer = variants.clone();
    return fewer.remove(variant) ? new Declared(model, strata, announced, fewer) : this;
  }

  public boolean is(Variant variant) {
    return variants.contains(variant);
  }

  /** The same economy with these numbers of each kind, which rounding has moved from the shares. */
  public Declared among(int[] sizes) {
    double all = IntStream.of(sizes).sum();
    return new Declared(
        model,
        strata.withShares(IntStream.of(sizes).mapToDouble(size -> size / all).toArray()),
        announced,
        variants);
  }

  @Override
  public Declared withoutTransfers() {
    return unaided.get();
  }

  private Declared removeTransfers() {
    Symbols symbols = symbols();
    return IntStream.of(symbols.transfers()).allMatch(node -> symbols.tape().valueOf(node) == 0)
        ? this
        : as(Variant.NO_TRANSFERS);
  }

  /** With the parameters that no kind has changed. */
  public Declaration declaration() {
    return model;
  }

  public Strata strata() {
    return strata;
  }

  /** The times of the changes that are known in advance. */
  public NavigableSet<Double> announcements() {
    return Collections.unmodifiableNavigableSet(announced.navigableKeySet());
  }

  /** The model that a kind expects at a time. */
  Declaration declarationAt(double time, int kind) {
    Map.Entry<Double, Declared> change = announced.lowerEntry(time);
    return (change == null ? this : change.getValue()).strata.kinds().get(kind).model();
  }

  public Inputs inputs() {
    return inputs;
  }

  /** On a fresh tape. */
  public Symbols symbols() {
    return new Symbols(this);
  }

  public double[] levels(ToDoubleFunction<Declaration.Bounds> level) {
    return levels(level, 0);
  }

  /** By split choice. One that all kinds make together keeps to the bounds of each. */
  public double[] levels(ToDoubleFunction<Declaration.Bounds> level, double time) {
    Declaration.Bounds[] bounds = new Declaration.Bounds[inputs.choices()];
    for (int kind = 0; kind < compartments.kinds(); kind++) {
      int place = compartments.firstChoice(kind);
      for (Declaration.Bounds own : declarationAt(time, kind).choices()) {
        Declaration.Bounds others = Objects.requireNonNullElse(bounds[place], own);
        double min = Math.max(own.min(), others.min());
        double max = Math.min(own.max(), others.max());
        bounds[place++] = new Declaration.Bounds(min, max, others.idle());
      }
    }
    return Stream.of(bounds).mapToDouble(level).toArray();
  }

  /** Whether every choice has a level within its bounds at all times. */
  public boolean isFeasible() {
    return Stream.concat(Stream.of(0.0), announced.keySet().stream().map(Math::nextUp))
        .allMatch(
            time ->
                Arrays.stream(levels(bounds -> bounds.max() - bounds.min(), time))
                    .allMatch(range -> range >= 0));
  }

  public boolean dependsOnTime() {
    return timed.get();
  }

  private boolean findTime() {
    Symbols symbols = symbols();
    return symbols.tape().uses(symbols.hamiltonians(true), place -> place == inputs.time());
  }

  @Override
  public Structure structure() {
    return model.structure();
  }

  @Override
  public Compartments compartments() {
    return compartments;
  }

  /** The structure of the compartments. */
  public Structure split() {
    return compartments.split();
  }

  @Override
  public boolean offers(Choice choice) {
    return strata.kinds().stream()
        .map(kind -> kind.model().choices().get(choice.index()))
        .anyMatch(bounds -> bounds.min() < bounds.max());
  }

  @Override
  public Flows flows(Reply chosen, Snapshot population) {
    if (chosen instanceof DeclaredReply decided) {
      double[] in = inputs.empty();
      inputs.fill(in, population.shares(), decided);
      return flowsAt(in).checked();
    }
    return flows(
        population.shares(), split().choices().stream().mapToDouble(chosen::level).toArray(), 0);
  }

  /** Where everyone makes the same choices. */
  public DeclaredFlows flows(double[] shares, double[] levels, double time) {
    double[] in = inputs.empty();
    inputs.fill(in, shares, levels, time);
    return flowsAt(in);
  }

  /** The input is laid out as {@link Inputs} says. */
  public DeclaredFlows flowsAt(double[] in) {
    return new DeclaredFlows(this, in, flows.get().evaluator());
  }

  RateSlopes rateSlopes() {
    return slopes.get();
  }

  @Override
  public double endsAt() {
    return model.endsAt();
  }

  @Override
  public double terminal(State compartment) {
    return declarationAt(endsAt(), compartments.kindOf(compartment.index()))
        .states()
        .get(compartments.stateOf(compartment.index()).index())
        .terminal();
  }

  @Override
  public double discountRate() {
    return model.discountRate();
  }

  @Override
  public double fastestRate() {
    return fastest.get();
  }

  /**
   * At time 0, over the populations that are nearly all in one state, with the choices at their
   * defaults and at either bound.
   */
  private double findFastestRate() {
    double highest = 0;
    List<State> states = structure().states();
    for (State most : states) {
      double[] shares =
          compartments.spread(
              states.stream()
                  .mapToDouble(state -> state == most ? 0.99 : 0.01 / states.size())
                  .toArray());
      for (double[] levels :
          List.of(
              levels(Declaration.Bounds::idle),
              levels(Declaration.Bounds::min),
              levels(Declaration.Bounds::max))) {
        DeclaredFlows there = flows(shares, levels, 0);
        double[] exits = new double[shares.length];
        split().transitions().forEach(move -> exits[move.from().index()] += there.rate(move));
        highest = Arrays.stream(exits).filter(Double::isFinite).reduce(highest, Math::max);
      }
    }
    return highest;
  }

  @Override
  public Map<String, Double> parameters() {
    return model.parameters();
  }
}
