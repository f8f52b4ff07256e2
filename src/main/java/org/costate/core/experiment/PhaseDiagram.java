package org.costate.core.experiment;

import java.util.List;
import java.util.function.ToDoubleFunction;
import org.costate.chart.Axis;
import org.costate.chart.Mark;
import org.costate.core.model.Snapshot;

/**
 * The background of one era's phase diagram, for the average agent.
 *
 * @param across with {@code up}, places a state of the population
 */
public record PhaseDiagram(
    String title,
    Axis x,
    Axis y,
    List<Mark> marks,
    ToDoubleFunction<Snapshot> across,
    ToDoubleFunction<Snapshot> up,
    Paths paths) {
  /** Which paths are drawn. Where all lie on one curve, only the agents' latest states are. */
  public enum Paths {
    TRAIL,
    MEAN_FIELD,
    WITH_PLANNER
  }

  /** Prevalence against the share susceptible, which any model has. */
  public static PhaseDiagram ofShares(List<Mark> marks) {
    return new PhaseDiagram(
        "Phase diagram",
        Axis.percent("Susceptible").over(0, 1.02),
        Axis.percent("Prevalence"),
        marks,
        Snapshot::susceptible,
        Snapshot::prevalence,
        Paths.WITH_PLANNER);
  }
}
