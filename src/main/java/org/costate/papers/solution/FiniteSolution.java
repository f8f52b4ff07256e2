package org.costate.papers.solution;

import java.util.List;
import java.util.Optional;
import org.costate.core.experiment.ExtraBenchmarks;
import org.costate.core.scenario.Scenario;
import org.costate.numerics.ConvergenceException;
import org.costate.papers.sis.Behavior;
import org.costate.papers.sis.Planner;
import org.costate.papers.sis.Sis;
import org.costate.papers.sis.finite.Chain;
import org.costate.papers.sis.finite.Deviation;
import org.costate.papers.sis.finite.Extinction;
import org.costate.papers.sis.finite.FinitePlanner;
import org.costate.papers.sis.finite.HorizonLaw;
import org.costate.papers.sis.finite.Tipping;
import org.costate.runtime.Heap;
import org.jspecify.annotations.Nullable;

/**
 * Exact results for the scenario's N agents. Arrays are by the number infected.
 *
 * @param start the number infected at first
 * @param log10ExtinctionTime infinite if extinction is not certain
 * @param deviationGain what one agent gains by its best response
 * @param law null if it would have taken too long
 * @param plannerWelfareToHorizon of the N-agent planner; not a number without a policy or a law
 */
public record FiniteSolution(
    int start,
    double[] welfare,
    double outlay,
    FinitePlanner planner,
    double log10ExtinctionTime,
    double deviationGain,
    double @Nullable [] quasiStationary,
    @Nullable Tipping tipping,
    @Nullable HorizonLaw law,
    double plannerWelfareToHorizon) {

  private static final int CHEAP_SIZE = 20_000;
  private static final double CHEAP_WORK = 2e9;
  private static final double FULL_WORK = 6e10;
  private static final int BYTES_PER_AGENT = 220;

  public static double bytes(Scenario scenario) {
    return (double) BYTES_PER_AGENT * scenario.population().size();
  }

  static Optional<FiniteSolution> of(
      Scenario scenario,
      Sis sis,
      Behavior behavior,
      Planner meanFieldPlanner,
      ExtraBenchmarks.Effort effort,
      List<String> warnings) {
    int size = scenario.population().size();
    boolean full = effort == ExtraBenchmarks.Effort.FULL;
    if (effort == ExtraBenchmarks.Effort.NONE || (!full && size > CHEAP_SIZE)) {
      return Optional.empty();
    }
    Heap.require(bytes(scenario), "--finite", "a smaller population.size");
    int start = scenario.population().initialInfected();
    double horizon = scenario.simulation().horizon();
    Chain chain = new Chain(sis, size, behavior.policy());
    boolean affordable = HorizonLaw.work(chain, start, horizon) <= (full ? FULL_WORK : CHEAP_WORK);
    if (full && !affordable) {
      warnings.add(
          "The exact law at the horizon would take too long, so it is left out; the other exact"
              + " results are given. A smaller population.size or simulation.horizon brings it back.");
    }
    Extinction extinction = new Extinction(chain, start);
    double[] quasiStationary = null;
    try {
      quasiStationary = extinction.quasiStationary().orElse(null);
    } catch (ConvergenceException e) {
      warnings.add(e.getMessage() + " It is left out.");
    }
    FinitePlanner planner = new FinitePlanner(new Chain(sis, size, meanFieldPlanner.policy()));
    Chain planned = planner.chain();
    boolean compared =
        affordable
            && scenario.hasPolicy()
            && HorizonLaw.work(planned, start, horizon) <= 4 * (full ? FULL_WORK : CHEAP_WORK);
    return Optional.of(
        new FiniteSolution(
            start,
            chain.welfare(),
            chain.outlay(behavior.schedule())[start],
            planner,
            extinction.log10MeanTime(),
            Deviation.gain(chain, behavior.schedule(), start),
            quasiStationary,
            Tipping.of(chain).orElse(null),
            affordable ? HorizonLaw.of(chain, start, horizon) : null,
            compared ? HorizonLaw.of(planned, start, horizon).welfareToHorizon() : Double.NaN));
  }
}
