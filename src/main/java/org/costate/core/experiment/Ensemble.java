package org.costate.core.experiment;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.EnumMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.costate.core.model.State;
import org.costate.core.model.Structure;
import org.costate.core.scenario.Heterogeneity;
import org.costate.core.scenario.Scenario;
import org.costate.core.simulation.Cohorts;
import org.costate.core.simulation.Samples;
import org.costate.core.simulation.Totals;
import org.costate.runtime.Lazy;
import org.costate.statistics.Estimate;
import org.costate.statistics.Modes;
import org.costate.statistics.RunningMean;
import org.hipparchus.stat.descriptive.rank.Percentile;

/** The statistics of all replications. They are added in the order of their index. */
public final class Ensemble {
  private static final int EXAMPLES = 20;
  private static final int LONGEST_EXAMPLE = 20_000;

  /** The replications that ended in one way. */
  public record Outcome(
      Fate fate, long count, Estimate share, double finalPrevalence, Estimate finalSize) {}

  /**
   * One of two separate groups of replications.
   *
   * @param level their mean share ever infected or, where immunity does not last, infected at the
   *     horizon
   */
  public record Mode(Estimate share, double level) {}

  private record Ending(RunningMean prevalence, RunningMean size) {}

  private final int size;
  private final boolean outbreak;
  private final Supplier<List<Mode>> modes = new Lazy<>(this::findModes);
  private final Map<Fate, ChoicesOverTime> choices = new EnumMap<>(Fate.class);
  private final List<Band> bands;
  private final List<Samples> examples = new ArrayList<>();
  private final Map<Fate, Ending> fates = new EnumMap<>(Fate.class);
  private final int initialInfected;
  private final int[] finalCounts;
  private final int[] cases;
  private final List<CohortTally> cohorts;
  private final RunningMean peak = new RunningMean();
  private final List<RunningMean> peaks;
  private final RunningMean cyclePeriod = new RunningMean();
  private final RunningMean cycleAmplitude = new RunningMean();
  private final RunningMean cycleLowest = new RunningMean();
  private final RunningMean cycleHighest = new RunningMean();
  private final double[] extinctionTimes;
  private final RunningMean welfare = new RunningMean();
  private final RunningMean outlay = new RunningMean();
  private final RunningMean infections = new RunningMean();
  private final RunningMean extinctionTime = new RunningMean();
  private final RunningMean distance = new RunningMean();
  private final RunningMean largestDistance = new RunningMean();
  private final RunningMean welfareWithoutPolicy = new RunningMean();
  private final RunningMean policyGain = new RunningMean();
  private final RunningMean ruleGain = new RunningMean();
  private int count;
  private long transitions;

  Ensemble(Solution solution, int replications, int samples) {
    Scenario.Population population = solution.scenario().population();
    List<Cohorts.Cohort> parts =
        solution.scenario().environment().heterogeneity().equals(Heterogeneity.NONE)
            ? List.of()
            : Cohorts.of(solution.scenario()).all();
    cohorts =
        IntStream.range(0, parts.size())
            .mapToObj(
                index ->
                    new CohortTally(
                        parts.get(index), index, population.structure().states().size()))
            .toList();
    size = population.size();
    peaks = population.structure().states().stream().map(state -> new RunningMean()).toList();
    outbreak = solution.scenario().hasLastingImmunity();
    initialInfected = population.initialInfected();
    cases = new int[replications];
    bands =
        Stream.generate(() -> new Band(population.structure(), replications, size))
            .limit(samples)
            .toList();
    finalCounts = new int[replications];
    extinctionTimes = new double[replications];
  }

  /** Of replications that have kept only their last sample. */
  public static Ensemble ofEndings(
      Solution solution, int replications, Iterator<Replication> endings) {
    Ensemble ensemble = new Ensemble(solution, replications, 1);
    endings.forEachRemaining(ensemble::add);
    return ensemble;
  }

  /** The memory that an ensemble holds. */
  static double bytes(Structure structure, int replications, int size, int samples) {
    return samples
            * (500
                + 100.0 * (structure.states().size() + structure.choices().size())
                + 4.0
                    * Math.min(replications, size + 1)
                    * (structure.showsEveryState() ? 1 + structure.states().size() : 1))
        + 28.0 * replications;
  }

  void add(Replication replication) {
    for (int sample = 0; sample < bands.size(); sample++) {
      bands.get(sample).add(replication.samples().at(sample));
    }
    if (count < EXAMPLES && bands.size() <= LONGEST_EXAMPLE) {
      examples.add(replication.samples());
    }
    choices
        .computeIfAbsent(
            replication.fate().destination(),
            fate -> new ChoicesOverTime(bands.size(), replication.atHorizon().levels().length))
        .add(replication.samples());
    Totals totals = replication.totals();
    finalCounts[count] = replication.atHorizon().infected();
    cases[count] = (int) Math.min(size, initialInfected + totals.infections());
    Ending ending =
        fates.computeIfAbsent(
            replication.fate(), fate -> new Ending(new RunningMean(), new RunningMean()));
    ending.prevalence.add((double) finalCounts[count] / size);
    ending.size.add((double) cases[count] / size);
    peak.add((double) totals.peak() / size);
    for (int state = 0; state < totals.peaks().length; state++) {
      peaks.get(state).add((double) totals.peaks()[state] / size);
    }
    if (!Double.isNaN(totals.extinctionTime())) {
      extinctionTimes[(int) extinctionTime.count()] = totals.extinctionTime();
      extinctionTime.add(totals.extinctionTime());
    }
    welfare.add(totals.welfare());
    cohorts.forEach(cohort -> cohort.add(replication));
    cyclePeriod.add(replication.oscillation().period());
    cycleAmplitude.add(replication.oscillation().amplitude());
    if (replication.oscillation().cycles()) {
      cycleLowest.add(replication.oscillation().lowest());
      cycleHighest.add(replication.oscillation().highest());
    }
    outlay.add(totals.outlay());
    infections.add((double) totals.infections() / size);
    distance.add(replication.distance());
    largestDistance.add(replication.largestDistance());
    welfareWithoutPolicy.add(replication.welfareWithoutPolicy());
    policyGain.add(totals.welfare() - replication.welfareWithoutPolicy());
    ruleGain.add(
        replication.welfareUnderRule()
            - (Double.isNaN(replication.welfareWithoutPolicy())
                ? totals.welfare()
                : replication.welfareWithoutPolicy()));
    transitions += totals.transitions();
    count++;
  }

  public int replications() {
    return count;
  }

  public long transitions() {
    return transitions;
  }

  public List<Band> bands() {
    return bands;
  }

  /** The first few replications, to draw. */
  public List<Samples> examples() {
    return Collections.unmodifiableList(examples);
  }

  public IntStream finalCounts() {
    return Arrays.stream(finalCounts, 0, count);
  }

  /** The number ever infected in each replication, where nobody is infected twice. */
  public IntStream finalSizes() {
    return Arrays.stream(cases, 0, count);
  }

  /** The share ever infected, where nobody is infected twice. */
  public Estimate finalSize() {
    return infectionsPerHead().plus((double) initialInfected / size);
  }

  public List<CohortTally> cohorts() {
    return cohorts;
  }

  /** Among the replications that cycle. */
  public Estimate cyclePeriod() {
    return cyclePeriod.estimate();
  }

  public Estimate cycleAmplitude() {
    return cycleAmplitude.estimate();
  }

  /** Among the replications that cycle. */
  public Estimate cycleLowest() {
    return cycleLowest.estimate();
  }

  /** Among the replications that cycle. */
  public Estimate cycleHighest() {
    return cycleHighest.estimate();
  }

  Estimate welfareWithoutPolicy() {
    return welfareWithoutPolicy.estimate();
  }

  public Estimate share(Fate fate) {
    Ending ending = fates.get(fate);
    return Estimate.ofProportion(ending == null ? 0 : ending.size.count(), count);
  }

  /** By the fate that the replications are bound for. */
  public Map<Fate, ChoicesOverTime> choices() {
    return Collections.unmodifiableMap(choices);
  }

  public Estimate peakPrevalence() {
    return peak.estimate();
  }

  /** Only where every state is shown. */
  public Estimate peak(State state) {
    return peaks.get(state.index()).estimate();
  }

  public Estimate finalShare(State state) {
    return bands.get(bands.size() - 1).estimate(state);
  }

  public Estimate finalPrevalence() {
    return bands.get(bands.size() - 1).estimate();
  }

  public Estimate welfare() {
    return welfare.estimate();
  }

  public Estimate outlay() {
    return outlay.estimate();
  }

  public Estimate infectionsPerHead() {
    return infections.estimate();
  }

  public Estimate extinctionProbability() {
    return Estimate.ofProportion(extinctionTime.count(), count);
  }

  /** Among the replications that died out by the horizon. */
  public Estimate extinctionTime() {
    return extinctionTime.estimate();
  }

  public double extinctionTimeQuantile(double level) {
    return new Percentile()
        .withEstimationType(Percentile.EstimationType.R_7)
        .evaluate(extinctionTimes, 0, (int) extinctionTime.count(), 100 * level);
  }

  public Estimate distance() {
    return distance.estimate();
  }

  public Estimate largestDistance() {
    return largestDistance.estimate();
  }

  /** The paired gain in welfare over the same replication without the policy. */
  public Estimate policyGain() {
    return policyGain.estimate();
  }

  /** The same for the best simple rule. */
  public Estimate ruleGain() {
    return ruleGain.estimate();
  }

  /** The policy's gain as a share of the gap to {@code optimum}, with the delta method's error. */
  Estimate gapClosed(double optimum) {
    double gap = optimum - welfareWithoutPolicy.mean();
    double share = gap > 0 ? policyGain.mean() / gap : Double.NaN;
    double covariance =
        (welfare.variance() - policyGain.variance() - welfareWithoutPolicy.variance()) / 2;
    double variance =
        policyGain.variance() + share * (2 * covariance + share * welfareWithoutPolicy.variance());
    return Estimate.ofMean(share, Math.sqrt(Math.max(0, variance) / count) / gap, count);
  }

  public List<Outcome> outcomes() {
    List<Outcome> outcomes = new ArrayList<>();
    fates.forEach(
        (fate, ending) -> {
          long runs = ending.size.count();
          outcomes.add(
              new Outcome(
                  fate,
                  runs,
                  Estimate.ofProportion(runs, count),
                  ending.prevalence.mean(),
                  ending.size.estimate()));
        });
    return outcomes;
  }

  /** Whether the replications end in different ways. */
  public boolean isSplit() {
    return (!outbreak && choices.size() > 1) || !modes().isEmpty();
  }

  /** The two groups, the lower first, where the runs split and their fates do not tell how. */
  public List<Mode> modes() {
    return modes.get();
  }

  private List<Mode> findModes() {
    // The size of an outbreak has no natural classes, and neither has a run whose fate is unknown.
    boolean unclassified = outbreak || choices.keySet().equals(Set.of(Fate.ONGOING));
    // Runs that cycle out of step gather at the trough and the peak, and yet end alike.
    if (!unclassified || (!outbreak && cyclePeriod.count() > 0)) {
      return List.of();
    }
    int[] ends = (outbreak ? finalSizes() : finalCounts()).toArray();
    return Modes.valley(ends).stream()
        .boxed()
        .flatMap(
            valley ->
                Stream.of(false, true)
                    .map(
                        high ->
                            IntStream.of(ends)
                                .filter(end -> (end >= valley) == high)
                                .summaryStatistics()))
        .map(
            group ->
                new Mode(Estimate.ofProportion(group.getCount(), count), group.getAverage() / size))
        .toList();
  }
}
