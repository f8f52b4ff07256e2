package org.costate.declared.model;

import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.costate.core.model.Choice;
import org.costate.core.model.Compartments;
import org.costate.core.model.Flows;
import org.costate.core.model.MarkovEconomy;
import org.costate.core.model.Reply;
import org.costate.core.model.Snapshot;
import org.costate.core.model.State;
import org.costate.core.model.Structure;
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

  /** All that decides what is compiled. Economies of one form differ only in their inputs. */
  record Form(Set<Variant> variants, Strata strata, List<Integer> slots) {}

  /** Whether any transfer can be other than zero. */
  private record Paying(boolean pays) {}

  private final Definitions definitions;
  private final Declaration model;
  private final Strata strata;
  private final ParameterSchedule schedule;

  /** When its era begins. */
  private final double start;

  private final EnumSet<Variant> variants;
  private final Map<Class<?>, Object> compiled;
  private final Compartments compartments;
  private final Inputs inputs;
  private final Supplier<Double> fastest = new Lazy<>(this::findFastestRate);
  private final Supplier<Declared> unaided = new Lazy<>(this::removeTransfers);

  Declared(Definitions definitions, ParameterSchedule schedule, double start) {
    this(definitions, definitions.strata(), schedule, start, EnumSet.noneOf(Variant.class));
  }

  private Declared(
      Definitions definitions,
      Strata strata,
      ParameterSchedule schedule,
      double start,
      EnumSet<Variant> variants) {
    this.definitions = definitions;
    this.strata = strata;
    this.schedule = schedule;
    this.start = start;
    this.variants = variants;
    model = definitions.formulas().declaration();
    compiled = definitions.formulas().compiled(new Form(variants, strata, schedule.slots()));
    compartments =
        compiled(
            Compartments.class,
            () ->
                new Compartments(
                    model.structure(),
                    model.states().stream().mapToInt(Declaration.StateTerms::stages).toArray(),
                    strata.kinds().stream().map(Strata.Kind::name).toList(),
                    strata.kinds().stream().mapToDouble(Strata.Kind::share).toArray(),
                    variants.contains(Variant.UNIFORM)));
    inputs =
        new Inputs(
            compartments.size(),
            compartments.split().choices().size(),
            model.aggregates().size(),
            schedule);
  }

  /**
   * The one object of a class that all economies of this form share. It must hold no value of a
   * parameter.
   */
  public <T> T compiled(Class<T> type, Supplier<T> compiler) {
    // One part may need another, which computeIfAbsent does not allow.
    if (!compiled.containsKey(type)) {
      compiled.putIfAbsent(type, compiler.get());
    }
    return type.cast(Objects.requireNonNull(compiled.get(type)));
  }

  public Declared as(Variant variant) {
    EnumSet<Variant> more = variants.clone();
    more.add(variant);
    return new Declared(definitions, strata, schedule, start, more);
  }

  public Declared without(Variant variant) {
    EnumSet<Variant> fewer = variants.clone();
    return fewer.remove(variant) ? new Declared(definitions, strata, schedule, start, fewer) : this;
  }

  public boolean is(Variant variant) {
    return variants.contains(variant);
  }

  /** The same economy with these numbers of each kind, which rounding has moved from the shares. */
  public Declared among(int[] sizes) {
    double all = IntStream.of(sizes).sum();
    return new Declared(
        definitions,
        strata.withShares(IntStream.of(sizes).mapToDouble(size -> size / all).toArray()),
        schedule,
        start,
        variants);
  }

  /** The same economy with a kind for each strategy. */
  public Declared divided(Division division) {
    List<Strategy> all = division.strategies();
    return new Declared(
        definitions,
        strata.divided(all),
        new ParameterSchedule(
            schedule.rows().stream()
                .map(
                    row ->
                        new ParameterSchedule.Row(
                            row.time(),
                            row.common(),
                            all.stream().map(one -> row.kinds().get(one.kind())).toList()))
                .toList()),
        start,
        variants);
  }

  @Override
  public Declared withoutTransfers() {
    return unaided.get();
  }

  private Declared removeTransfers() {
    return compiled(
                Paying.class,
                () -> {
                  Symbols symbols = symbols();
                  return new Paying(
                      IntStream.of(symbols.transfers())
                          .anyMatch(node -> symbols.tape().valueOf(node) != 0));
                })
            .pays
        ? as(Variant.NO_TRANSFERS)
        : this;
  }

  public Definitions definitions() {
    return definitions;
  }

  Formulas formulas() {
    return definitions.formulas();
  }

  public Declaration declaration() {
    return model;
  }

  public Strata strata() {
    return strata;
  }

  public ParameterSchedule schedule() {
    return schedule;
  }

  /** The parameters with which its era begins. */
  public ParameterSchedule.Row atStart() {
    return schedule.at(start);
  }

  public Inputs inputs() {
    return inputs;
  }

  /** On a fresh tape. */
  public Symbols symbols() {
    return new Symbols(this);
  }

  /** By split choice. One that all kinds make together keeps to the bounds of each. */
  public double[] levels(ToDoubleFunction<Bounds> level, double time) {
    Bounds[] bounds = new Bounds[inputs.choices()];
    for (int kind = 0; kind < compartments.kinds(); kind++) {
      int place = compartments.firstChoice(kind);
      for (Bounds own : schedule.at(time).kinds().get(kind).choices()) {
        Bounds others = Objects.requireNonNullElse(bounds[place], own);
        double min = Math.max(own.min(), others.min());
        double max = Math.min(own.max(), others.max());
        bounds[place++] = new Bounds(min, max, others.idle());
      }
    }
    double[] levels = new double[bounds.length];
    Arrays.setAll(levels, choice -> level.applyAsDouble(bounds[choice]));
    return levels;
  }

  /** Whether every choice has a level within its bounds at all times. */
  public boolean isFeasible() {
    return schedule.rows().stream()
        .flatMapToDouble(
            row -> Arrays.stream(levels(bounds -> bounds.max() - bounds.min(), row.time())))
        .allMatch(range -> range >= 0);
  }

  /** Whether a formula has t in it. The jumps of the schedule do not count. */
  public boolean dependsOnTime() {
    return timedFormulas().owners().length > 0;
  }

  Forcing.Compiled timedFormulas() {
    return compiled(Forcing.Compiled.class, () -> Forcing.Compiled.of(symbols(), split()));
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
    return atStart().kinds().stream()
        .map(kind -> kind.choices()[choice.index()])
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
        population.shares(),
        split().choices().stream().mapToDouble(chosen::level).toArray(),
        start);
  }

  /** Where everyone makes the same choices. */
  public DeclaredFlows flows(double[] shares, double[] levels, double time) {
    double[] in = inputs.empty();
    inputs.fill(in, shares, levels, time);
    return flowsAt(in);
  }

  /** The input is laid out as {@link Inputs} says. */
  public DeclaredFlows flowsAt(double[] in) {
    return new DeclaredFlows(
        this,
        in,
        compiled(DeclaredFlows.Compiled.class, () -> new DeclaredFlows.Compiled(symbols()))
            .program()
            .evaluator());
  }

  RateSlopes rateSlopes() {
    return compiled(RateSlopes.class, () -> RateSlopes.of(symbols()));
  }

  @Override
  public double endsAt() {
    return atStart().common().endsAt();
  }

  @Override
  public double terminal(State compartment) {
    return schedule
        .at(endsAt())
        .kinds()
        .get(compartments.kindOf(compartment.index()))
        .terminals()[compartments.stateOf(compartment.index()).index()];
  }

  @Override
  public double discountRate() {
    return atStart().common().discountRate();
  }

  @Override
  public double fastestRate() {
    return fastest.get();
  }

  @Override
  public double briefestFeature(double horizon) {
    return dependsOnTime()
        ? new Forcing(this).briefestFeature(0, horizon)
        : Double.POSITIVE_INFINITY;
  }

  private double findFastestRate() {
    return new Pace(this).fastestExit(start);
  }

  @Override
  public Map<String, Double> parameters() {
    return byName(atStart().common());
  }

  @Override
  public Map<String, Double> parametersOf(int kind) {
    return byName(atStart().kinds().get(kind));
  }

  private Map<String, Double> byName(Binding binding) {
    Map<String, Double> values = new TreeMap<>();
    model.parameters().forEach(name -> values.put(name, binding.parameters()[values.size()]));
    return values;
  }
}
