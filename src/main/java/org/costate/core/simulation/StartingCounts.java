package org.costate.core.simulation;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.rng.UniformRandomProvider;
import org.costate.core.scenario.Model;
import org.costate.core.scenario.SavedState;
import org.costate.core.scenario.Scenario;

/**
 * How many agents start in each compartment. The number of cases is fixed. Where groups have
 * compartments of their own, the rest is drawn by residual sampling: each group, and then each of
 * its states, gets the whole part of its due, and what is left goes by lot in proportion to the
 * fractions. So every count is right on average, in whatever order groups and states are listed.
 */
public final class StartingCounts {
  /** A due that falls short of a whole number by less than this is that number. */
  private static final double ROUNDING = 1e-7;

  /** One way to start, by compartment. */
  public record Outcome(int[] counts, double chance) {}

  /** Picks a place in proportion to some weights. */
  @FunctionalInterface
  private interface Lot {
    int pick(double[] weights);
  }

  private final Scenario.Population population;
  private final Optional<int[]> given;
  private final int[] sizes;
  private final int cases;

  public StartingCounts(Scenario scenario) {
    population = scenario.population();
    sizes = population.kindSizes();
    cases = population.initialInfected();
    given =
        scenario
            .saved()
            .map(SavedState::splitCounts)
            .or(
                () ->
                    scenario.model().has(Model.Feature.GROUP_COMPARTMENTS)
                        ? Optional.empty()
                        : Optional.of(population.counts()));
  }

  /** Those of one replication. */
  public static int[] of(Scenario scenario, Streams streams) {
    return new StartingCounts(scenario).draw(streams.open(Streams.Purpose.STARTING_COUNTS));
  }

  public int[] draw(UniformRandomProvider random) {
    return counts(
        weights -> {
          double point = random.nextDouble() * Arrays.stream(weights).sum();
          int picked = 0;
          for (int place = 0; place < weights.length && point >= 0; place++) {
            picked = weights[place] > 0 ? place : picked;
            point -= weights[place];
          }
          return picked;
        });
  }

  /** An outcome for each sequence of lots; empty if there are more than {@code most}. */
  public Optional<List<Outcome>> law(int most) {
    List<Outcome> outcomes = new ArrayList<>();
    Deque<List<Integer>> waiting = new ArrayDeque<>(List.of(List.of()));
    while (!waiting.isEmpty() && outcomes.size() + waiting.size() <= most) {
      Replay replay = new Replay(waiting.pop(), waiting);
      int[] counts = counts(replay);
      outcomes.add(new Outcome(counts, replay.chance));
    }
    return waiting.isEmpty() ? Optional.of(outcomes) : Optional.empty();
  }

  /**
   * Repeats some picks. After them it takes the first place that can be picked, and notes the
   * others for later.
   */
  private static final class Replay implements Lot {
    private final List<Integer> picks;
    private final Deque<List<Integer>> waiting;
    private int made;
    private double chance = 1;

    Replay(List<Integer> picks, Deque<List<Integer>> waiting) {
      this.picks = new ArrayList<>(picks);
      this.waiting = waiting;
    }

    @Override
    public int pick(double[] weights) {
      if (made == picks.size()) {
        int[] open =
            IntStream.range(0, weights.length).filter(place -> weights[place] > 0).toArray();
        IntStream.of(open)
            .skip(1)
            .forEach(
                place -> waiting.push(Stream.concat(picks.stream(), Stream.of(place)).toList()));
        picks.add(open[0]);
      }
      int picked = picks.get(made++);
      chance *= weights[picked] / Arrays.stream(weights).sum();
      return picked;
    }
  }

  private int[] counts(Lot lot) {
    if (given.isPresent()) {
      return given.get().clone();
    }
    int[] counts = new int[population.split().length];
    int each = counts.length / sizes.length;
    double[] infected = new double[sizes.length];
    Arrays.setAll(infected, kind -> Arrays.stream(shares(kind, true)).sum());
    int[] ill = divide(cases, infected, kind -> sizes[kind], lot);
    for (int kind = 0; kind < sizes.length; kind++) {
      int[] sick = divide(ill[kind], shares(kind, true), any -> Integer.MAX_VALUE, lot);
      int[] healthy =
          divide(sizes[kind] - ill[kind], shares(kind, false), any -> Integer.MAX_VALUE, lot);
      for (int place = 0; place < each; place++) {
        counts[kind * each + place] = sick[place] + healthy[place];
      }
    }
    return counts;
  }

  /**
   * Of one kind's infected compartments, or of its others. If those are empty, the first takes whom
   * rounding leaves over.
   */
  private double[] shares(int kind, boolean infected) {
    int each = population.split().length / sizes.length;
    double[] shares = new double[each];
    boolean first = true;
    for (int place = 0; place < each; place++) {
      if (population.compartments().stateOf(place).isInfected() == infected) {
        shares[place] = population.split()[kind * each + place] + (first ? Double.MIN_NORMAL : 0);
        first = false;
      }
    }
    return shares;
  }

  /** Whole numbers that add up to {@code total}, each within its {@code room}. */
  private static int[] divide(int total, double[] shares, IntUnaryOperator room, Lot lot) {
    double sum = Arrays.stream(shares).sum();
    int[] counts = new int[shares.length];
    double[] fractions = new double[shares.length];
    int left = total;
    for (int place = 0; place < counts.length; place++) {
      double due = total * (shares[place] / sum);
      counts[place] = Math.min(room.applyAsInt(place), (int) (due + ROUNDING));
      fractions[place] = due - counts[place] > ROUNDING ? due - counts[place] : 0;
      left -= counts[place];
    }
    for (; left > 0; left--) {
      Arrays.setAll(
          fractions, place -> counts[place] < room.applyAsInt(place) ? fractions[place] : 0);
      if (Arrays.stream(fractions).sum() == 0) {
        Arrays.setAll(
            fractions, place -> counts[place] < room.applyAsInt(place) ? shares[place] : 0);
      }
      counts[lot.pick(fractions)]++;
    }
    return counts;
  }
}
