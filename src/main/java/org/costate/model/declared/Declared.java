package org.costate.model.declared;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import org.costate.formula.Program;
import org.costate.model.Choice;
import org.costate.model.Economy;
import org.costate.model.Flows;
import org.costate.model.MarkovEconomy;
import org.costate.model.Reply;
import org.costate.model.Snapshot;
import org.costate.model.State;
import org.costate.model.Structure;
import org.costate.model.Trait;
import org.costate.runtime.Lazy;

/** The economy of a declared model. Safe to share among threads. */
public final class Declared implements MarkovEconomy {
  private final Declaration model;
  private final NavigableMap<Double, Declaration> announced;
  private final boolean priced;
  private final Inputs inputs;
  private final Supplier<Program> flows = new Lazy<>(() -> DeclaredFlows.program(symbols()));
  private final Supplier<Program> slopes = new Lazy<>(this::slopeProgram);
  private final Supplier<Double> fastest = new Lazy<>(this::findFastestRate);

  public Declared(Declaration model) {
    this(model, new TreeMap<>());
  }

  /** {@code announced} gives the model that is expected after each of some later times. */
  public Declared(Declaration model, NavigableMap<Double, Declaration> announced) {
    this(model, announced, false);
  }

  private Declared(Declaration model, NavigableMap<Double, Declaration> announced, boolean priced) {
    this.priced = priced;
    this.model = model;
    this.announced = announced;
    inputs = new Inputs(model.states().size(), model.choices().size());
  }

  public Declaration declaration() {
    return model;
  }

  /** The times of the changes that are known in advance. */
  public NavigableSet<Double> announcements() {
    return Collections.unmodifiableNavigableSet(announced.navigableKeySet());
  }

  /** The model that is expected at a time. */
  public Declaration declarationAt(double time) {
    Map.Entry<Double, Declaration> change = announced.lowerEntry(time);
    return change == null ? model : change.getValue();
  }

  public Inputs inputs() {
    return inputs;
  }

  /** On a fresh tape. */
  public Symbols symbols() {
    return new Symbols(model, announced, priced, inputs);
  }

  /**
   * The same economy, in which prices on choices and states take the place of the declared
   * transfers.
   */
  public Declared priced() {
    return new Declared(model, announced, true);
  }

  public double[] levels(ToDoubleFunction<Declaration.Bounds> level) {
    return levels(level, 0);
  }

  public double[] levels(ToDoubleFunction<Declaration.Bounds> level, double time) {
    return declarationAt(time).choices().stream().mapToDouble(level).toArray();
  }

  public boolean dependsOnTime() {
    Symbols symbols = symbols();
    return symbols.tape().uses(symbols.hamiltonians(true), place -> place == inputs.time());
  }

  @Override
  public Structure structure() {
    return model.structure();
  }

  @Override
  public boolean offers(Choice choice) {
    return model.choices().get(choice.index()).min() < model.choices().get(choice.index()).max();
  }

  @Override
  public Flows flows(Reply chosen, Snapshot population) {
    if (chosen instanceof DeclaredReply decided) {
      double[] in = inputs.empty();
      inputs.fill(in, population.shares(), decided);
      return flowsAt(in).checked();
    }
    return flows(
        population.shares(),
        structure().choices().stream().mapToDouble(chosen::level).toArray(),
        0);
  }

  /** Where everyone makes the same choices. */
  public DeclaredFlows flows(double[] shares, double[] levels, double time) {
    double[] in = inputs.empty();
    inputs.fill(in, shares, levels, time);
    return flowsAt(in);
  }

  /** The input is laid out as {@link Inputs} says. */
  public DeclaredFlows flowsAt(double[] in) {
    return new DeclaredFlows(this, in, flows.get().evaluator().at(in));
  }

  private Program slopeProgram() {
    Symbols symbols = symbols();
    return Program.of(symbols.tape(), symbols.jacobian(symbols.rates(), 0, inputs.states()));
  }

  /** For each transition, the derivatives of its rate by each share. */
  double[] rateSlopes(double[] in) {
    return slopes.get().evaluator().at(in);
  }

  @Override
  public double endsAt() {
    return model.endsAt();
  }

  @Override
  public double terminal(State state) {
    return declarationAt(endsAt()).states().get(state.index()).terminal();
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
    for (State most : structure().states()) {
      double[] shares =
          structure().states().stream()
              .mapToDouble(state -> state == most ? 0.99 : 0.01 / inputs.states())
              .toArray();
      for (double[] levels :
          List.of(
              levels(Declaration.Bounds::idle),
              levels(Declaration.Bounds::min),
              levels(Declaration.Bounds::max))) {
        DeclaredFlows there = flows(shares, levels, 0);
        highest =
            structure().states().stream()
                .mapToDouble(
                    state -> structure().exits(state).stream().mapToDouble(there::rate).sum())
                .filter(Double::isFinite)
                .reduce(highest, Math::max);
      }
    }
    return highest;
  }

  /** A declared model has parameters, and none of the built-in traits. */
  @Override
  public Economy with(Trait trait, double value) {
    return this;
  }

  @Override
  public double trait(Trait trait) {
    return trait == Trait.DISCOUNT_RATE ? discountRate() : 0;
  }
}
