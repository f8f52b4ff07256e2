package org.costate.core.simulation;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.costate.core.model.Compartments;
import org.costate.core.model.State;
import org.costate.core.scenario.Heterogeneity;
import org.costate.core.scenario.Scenario;

/**
 * The parts of a population for which results are kept: its groups, and its classes or deciles by
 * each key.
 */
public final class Cohorts {
  private static final int DECILES = 10;

  /** One such part, and its number of agents. */
  public record Cohort(Heterogeneity.Label label, int size) {}

  private final int size;
  private final List<Cohort> all = new ArrayList<>();

  /** By group, the cohorts that it is in. */
  private final int[][] memberships;

  private final int firstDecile;

  Cohorts(Heterogeneity heterogeneity, int size) {
    this.size = size;
    List<Heterogeneity.Label> labels = heterogeneity.labels();
    List<Heterogeneity.Group> groups = heterogeneity.groups();
    memberships =
        groups.stream()
            .map(group -> group.labels().stream().mapToInt(labels::indexOf).toArray())
            .toArray(int[][]::new);
    int[] sizes = heterogeneity.sizes(size);
    labels.forEach(
        label ->
            all.add(
                new Cohort(
                    label,
                    IntStream.range(0, sizes.length)
                        .filter(group -> groups.get(group).labels().contains(label))
                        .map(group -> sizes[group])
                        .sum())));
    firstDecile = all.size();
    for (Heterogeneity.Spread spread : heterogeneity.spreads()) {
      for (int decile = 0; decile < DECILES; decile++) {
        all.add(
            new Cohort(
                new Heterogeneity.Label(spread.trait().key(), Integer.toString(decile + 1)),
                firstRank(decile + 1) - firstRank(decile)));
      }
    }
  }

  public static Cohorts of(Scenario scenario) {
    return new Cohorts(scenario.environment().heterogeneity(), scenario.population().size());
  }

  private int firstRank(int decile) {
    return (int) (((long) decile * size + DECILES - 1) / DECILES);
  }

  public List<Cohort> all() {
    return Collections.unmodifiableList(all);
  }

  /** The caller must not change the array. */
  int[] ofGroup(int group) {
    return memberships[group];
  }

  int ofRank(int spread, int rank) {
    return firstDecile + DECILES * spread + (int) ((long) DECILES * rank / size);
  }

  /** From figures by compartment. */
  public CohortTotals totals(
      Compartments compartments, int[] counts, double[] payoffs, double[] transfers) {
    int states = compartments.pooled().states().size();
    CohortTotals totals = new CohortTotals(all.size(), states);
    for (int part = 0; part < counts.length; part++) {
      State state = compartments.stateOf(part);
      for (int cohort : ofGroup(compartments.kindOf(part))) {
        totals.add(cohort, state.isInfected() ? counts[part] : 0, payoffs[part], transfers[part]);
        totals.counts()[cohort * states + state.index()] += counts[part];
      }
    }
    return totals;
  }
}
