package org.costate.papers.sis;

import java.util.ArrayList;
import java.util.List;
import org.costate.core.model.Exploitability;
import org.costate.papers.contagion.Controls;
import org.costate.papers.contagion.Prices;
import org.costate.papers.contagion.TransferSchedule;

/**
 * One agent's best response to a path of prevalence, by backward induction. It shares no code with
 * the equilibrium solver beyond the path itself.
 *
 * <p>The path is replaced by a staircase that keeps each step's mean prevalence. On a step the
 * agent's Bellman equations have constant coefficients and are solved exactly, so rates may lie any
 * distance apart. The error is of second order in the step.
 */
public final class BestResponse {
  private static final double COARSEST = 0.04;
  private static final int MAX_HALVINGS = 11;
  private static final double CLEARLY_ZERO = Exploitability.CERTIFIED_BELOW / 100;
  private static final double AGREEMENT = 1e-4;
  private static final double SETTLED = 1e-9;
  private static final double LONGEST_STEP = 1;
  private static final double FINEST = 1.0 / 256;
  private static final double GRADING = 12;

  private record Step(double duration, double prevalence, Controls controls) {}

  private final Sis sis;
  private final double initialPrevalence;
  private final AgentCosts follower;
  private final AgentCosts optimizer;
  private final AgentCosts untransferred;

  /** Prevalence changes by about {@code resolution}, in relative terms, on a step that matters. */
  BestResponse(Sis sis, MeanFieldPath path, TransferSchedule schedule, double resolution) {
    this.sis = sis;
    follower = new AgentCosts(sis);
    optimizer = new AgentCosts(sis);
    untransferred = new AgentCosts(sis);
    initialPrevalence = path.prevalenceAt(0);
    List<Step> steps = staircase(path, resolution);
    for (int index = steps.size() - 1; index >= 0; index--) {
      Step step = steps.get(index);
      Prices prices = sis.costs().after(schedule.at(step.prevalence));
      follower.rewind(step.duration, step.prevalence, step.controls, prices);
      if (prices.equals(sis.costs())) {
        untransferred.copy(follower);
      } else {
        untransferred.rewind(step.duration, step.prevalence, step.controls, sis.costs());
      }
      optimizer.optimize(step.duration, step.prevalence, step.controls, prices);
    }
  }

  /** Halves the step until the gain is clearly zero or has settled. */
  public static Exploitability exploitability(
      Sis sis, MeanFieldPath path, TransferSchedule schedule) {
    double previous = Double.NaN;
    boolean agreed = false;
    for (int halving = 0; ; halving++) {
      var response = new BestResponse(sis, path, schedule, Math.scalb(COARSEST, -halving));
      double gain = response.gain();
      double relative = gain == 0 ? 0 : gain / response.stake();
      boolean agrees = Math.abs(relative - previous) <= AGREEMENT * relative + CLEARLY_ZERO / 10;
      boolean converged = relative < CLEARLY_ZERO || (agrees && agreed);
      if (converged || halving == MAX_HALVINGS) {
        return new Exploitability(gain, relative, converged);
      }
      previous = relative;
      agreed = agrees;
    }
  }

  double gain() {
    return Math.max(
        0, follower.expected(initialPrevalence) - optimizer.expected(initialPrevalence));
  }

  /** The yardstick for the gain. Subsidies can bring the agent's own cost close to zero. */
  double stake() {
    return Math.max(
        Math.abs(follower.expected(initialPrevalence)), untransferred.expected(initialPrevalence));
  }

  private List<Step> staircase(MeanFieldPath path, double resolution) {
    List<Step> steps = new ArrayList<>();
    double discountRate = sis.discountRate();
    for (MeanFieldPath.Arc arc : path.arcs()) {
      Logistic flow = arc.flow();
      double limit = flow.limit(arc.start());
      boolean fading = Double.isInfinite(arc.duration()) && limit < arc.start();
      double prevalence = arc.start();
      double elapsed = 0;
      while (elapsed < arc.duration()) {
        double weight = Math.exp(-discountRate * (arc.startTime() + elapsed)) / initialPrevalence;
        double growth = Math.abs(flow.growth(prevalence));
        double pace = Math.sqrt(growth * (growth + flow.exposure() * prevalence + discountRate));
        double size = fading ? prevalence / arc.start() : 1;
        boolean settled =
            Math.abs(prevalence - limit) <= SETTLED * limit
                || (fading && size * (1 + growth / discountRate) < SETTLED);
        if (!(weight > SETTLED * SETTLED) || (settled && Double.isInfinite(arc.duration()))) {
          steps.add(
              new Step(Double.POSITIVE_INFINITY, settled ? limit : prevalence, arc.controls()));
          return steps;
        }
        double coarsening = 1 / Math.sqrt(Math.sqrt(Math.min(1, weight) * size));
        double left = arc.duration() - elapsed;
        double usual = Math.min(LONGEST_STEP, resolution * coarsening) / pace;
        // A misplaced switch shows only next to it, so the steps shrink toward both ends of an arc.
        double nearEnd = Math.min(elapsed, left) * resolution * GRADING;
        double graded = Math.max(usual * FINEST, Math.min(usual, nearEnd));
        double duration = Math.min(left, graded);
        steps.add(
            new Step(duration, flow.timeIll(prevalence, duration) / duration, arc.controls()));
        prevalence = flow.after(prevalence, duration);
        elapsed = duration == left ? arc.duration() : elapsed + duration;
      }
    }
    return steps;
  }
}
