package org.costate.core.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * A model's states, split by kind of agent and by stage. Engines and solvers work on the split
 * structure, and results are pooled again. Agents of one <em>kind</em> have the same parameters.
 */
public final class Compartments {
  /** The pooled transition of a move from one stage to the next. */
  public static final int NEXT_STAGE = -1;

  private final Structure pooled;
  private final Structure split;
  private final double[] kindShares;
  private final boolean uniform;

  /** By pooled state, its first stage within a kind; and last the compartments of a kind. */
  private final int[] firstStages;

  private final int[] states;
  private final int[] moves;

  /** Of one kind and no stages, so that the two structures are one. */
  public static Compartments of(Structure structure) {
    return new Compartments(
        structure,
        structure.states().stream().mapToInt(state -> 1).toArray(),
        List.of(""),
        new double[] {1},
        false);
  }

  /** With {@code uniform}, all kinds make one choice together, in place of one each. */
  public Compartments(
      Structure pooled,
      int[] stages,
      List<String> kindNames,
      double[] kindShares,
      boolean uniform) {
    this.pooled = pooled;
    this.kindShares = kindShares;
    this.uniform = uniform;
    firstStages = new int[stages.length + 1];
    Arrays.setAll(
        firstStages, state -> state == 0 ? 0 : firstStages[state - 1] + stages[state - 1]);
    List<State> parts = new ArrayList<>();
    IntStream.Builder wholes = IntStream.builder();
    for (String kind : kindNames) {
      for (State state : pooled.states()) {
        for (int stage = 1; stage <= stages[state.index()]; stage++) {
          String name =
              state.name() + (stages[state.index()] > 1 ? " stage " + stage : "") + suffix(kind);
          parts.add(new State(parts.size(), name, name, state.isInfected()));
          wholes.add(state.index());
        }
      }
    }
    states = wholes.build().toArray();
    List<Transition> transitions = new ArrayList<>();
    IntStream.Builder origins = IntStream.builder();
    for (int kind = 0; kind < kinds(); kind++) {
      for (Transition move : pooled.transitions()) {
        int last = entry(kind, move.from()) + stages(move.from()) - 1;
        transitions.add(
            new Transition(transitions.size(), parts.get(last), parts.get(entry(kind, move.to()))));
        origins.add(move.index());
      }
    }
    for (int part = 1; part < parts.size(); part++) {
      if (states[part] == states[part - 1] && kindOf(part) == kindOf(part - 1)) {
        transitions.add(new Transition(transitions.size(), parts.get(part - 1), parts.get(part)));
        origins.add(NEXT_STAGE);
      }
    }
    moves = origins.build().toArray();
    split =
        parts.size() == stages.length
            ? pooled
            : new Structure(parts, transitions, choices(parts, kindNames), List.of());
  }

  private String suffix(String kind) {
    return kinds() > 1 ? " of " + kind : "";
  }

  private List<Choice> choices(List<State> parts, List<String> kindNames) {
    List<Choice> choices = new ArrayList<>();
    for (int kind = 0; kind < (uniform ? 1 : kinds()); kind++) {
      int own = kind;
      for (Choice choice : pooled.choices()) {
        List<State> among =
            parts.stream()
                .filter(
                    part ->
                        (uniform || kindOf(part.index()) == own)
                            && choice.states().contains(stateOf(part.index())))
                .toList();
        String name = choice.name() + (uniform ? "" : suffix(kindNames.get(kind)));
        choices.add(
            new Choice(
                choices.size(),
                name,
                name,
                choice.doing(),
                among,
                choice.idle(),
                choice.isShare()));
      }
    }
    return choices;
  }

  public Structure pooled() {
    return pooled;
  }

  public Structure split() {
    return split;
  }

  public int size() {
    return states.length;
  }

  public int kinds() {
    return kindShares.length;
  }

  /** Of the whole population. */
  public double share(int kind) {
    return kindShares[kind];
  }

  public int kindOf(int compartment) {
    return compartment / firstStages[firstStages.length - 1];
  }

  public State stateOf(int compartment) {
    return pooled.states().get(states[compartment]);
  }

  public int stages(State state) {
    return firstStages[state.index() + 1] - firstStages[state.index()];
  }

  /** The compartment in which an agent of a kind begins a spell in a state. */
  public int entry(int kind, State state) {
    return kind * firstStages[firstStages.length - 1] + firstStages[state.index()];
  }

  /** The compartment of the same kind in the first state. */
  public int susceptibleLike(int compartment) {
    return compartment - compartment % firstStages[firstStages.length - 1];
  }

  /** The number of a split transition among the pooled ones, or {@link #NEXT_STAGE}. */
  public int moveOf(int transition) {
    return moves[transition];
  }

  /** The number among the split choices of a kind's first one. */
  public int firstChoice(int kind) {
    return uniform ? 0 : kind * pooled.choices().size();
  }

  /** By pooled state. */
  public int[] pool(int[] counts) {
    int[] sums = new int[pooled.states().size()];
    for (int part = 0; part < counts.length; part++) {
      sums[states[part]] += counts[part];
    }
    return sums;
  }

  /**
   * Among these kinds alone. A choice is averaged over those who make it or, if nobody does, over
   * the kinds.
   */
  public Snapshot pool(double[] shares, double[] levels, IntPredicate among) {
    if (size() == pooled.states().size()) {
      return pooled.snapshot(shares, levels);
    }
    double[] sums = new double[pooled.states().size()];
    double whole = shareOf(among);
    for (int part = 0; part < shares.length; part++) {
      sums[states[part]] += among.test(kindOf(part)) ? shares[part] / whole : 0;
    }
    double[] means = new double[pooled.choices().size()];
    Arrays.setAll(
        means,
        choice ->
            mean(
                part ->
                    among.test(kindOf(part))
                        && pooled.choices().get(choice).states().contains(stateOf(part)),
                shares,
                part -> levels[firstChoice(kindOf(part)) + choice]));
    return pooled.snapshot(sums, means);
  }

  /**
   * Weighted by the shares or, where nobody is in these compartments, by the sizes of their kinds.
   */
  public double mean(IntPredicate among, double[] shares, IntToDoubleFunction figure) {
    double sum = 0;
    double weights = 0;
    for (int part = 0; part < shares.length; part++) {
      if (among.test(part)) {
        double weight = shares[part] + 1e-280 * share(kindOf(part));
        sum += weight * figure.applyAsDouble(part);
        weights += weight;
      }
    }
    return sum / weights;
  }

  public double shareOf(IntPredicate kinds) {
    double sum = 0;
    for (int kind = 0; kind < kinds(); kind++) {
      sum += kinds.test(kind) ? kindShares[kind] : 0;
    }
    return sum;
  }

  /**
   * The population in which every kind has these shares by state, spread evenly over the stages.
   */
  public double[] spread(double[] pooledShares) {
    double[] shares = new double[size()];
    Arrays.setAll(
        shares, part -> share(kindOf(part)) * pooledShares[states[part]] / stages(stateOf(part)));
    return shares;
  }

  /** The population that is spread evenly over the states. */
  public double[] even() {
    return spread(
        pooled.states().stream().mapToDouble(state -> 1.0 / pooled.states().size()).toArray());
  }
}
