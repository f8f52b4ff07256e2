package org.costate.papers.solution;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import org.costate.core.experiment.ExtraBenchmarks;
import org.costate.core.experiment.MeanFieldSolver;
import org.costate.core.experiment.Solution;
import org.costate.core.model.Expectations;
import org.costate.core.model.Flows;
import org.costate.core.model.MarkovEconomy;
import org.costate.core.model.Policy;
import org.costate.core.model.Snapshot;
import org.costate.core.model.Trajectory;
import org.costate.core.model.Transition;
import org.costate.core.scenario.Environment;
import org.costate.core.scenario.Scenario;
import org.costate.core.simulation.AgentTraits;
import org.costate.core.simulation.CountProcess;
import org.costate.core.simulation.Eras;
import org.costate.core.simulation.SimulationPlan;
import org.costate.numerics.ConvergenceException;
import org.costate.papers.contacts.Contacts;
import org.costate.papers.engine.ContactCounts;
import org.costate.papers.engine.ContactRules;
import org.costate.papers.engine.ContagionCounts;
import org.costate.papers.engine.CountRules;

/**
 * The mean field of a built-in model, as a fit needs it. It is cheap enough to need no warm start.
 */
public final class PaperMeanField implements MeanFieldSolver.Solved {
  private static final double TOLERANCE = 1e-8;
  private static final int DEEPEST = 40;

  private final Scenario scenario;
  private final boolean idle;
  private final Trajectory path;
  private final Supplier<SimulationPlan> plan;
  private final Supplier<List<String>> warnings;

  public PaperMeanField(Scenario scenario, boolean idle) {
    this.scenario = scenario;
    this.idle = idle;
    if (scenario.environment().equals(Environment.PLAIN)) {
      Solution solution = Solution.lazily(scenario, ExtraBenchmarks.NONE);
      path = idle ? solution.classical() : solution.meanField();
      plan = solution::plan;
      warnings = () -> doubts(solution);
    } else {
      Timeline.PlainSolver plain =
          (era, from) -> Solution.lazily(Timeline.plain(scenario, era, from), ExtraBenchmarks.NONE);
      Timeline timeline = Timeline.of(scenario, scenario.eras(), plain, "The mean field");
      path =
          idle
              ? Timeline.inTurn(
                  "the epidemic with no behavior",
                  scenario,
                  scenario.eras(),
                  plain,
                  Solution::classical)
              : timeline.meanField();
      if (Double.isNaN(path.prevalenceAt(0))) {
        throw new ConvergenceException(String.join(" ", timeline.warnings()));
      }
      plan = () -> timeline.plan().apply(() -> AgentTraits.of(scenario).apply(0));
      warnings = timeline::warnings;
    }
  }

  private static List<String> doubts(Solution solution) {
    Scenario scenario = solution.scenario();
    boolean claimsEquilibrium =
        scenario.expectations() != Expectations.STATIC
            && scenario.policy().type() != Policy.Type.PLANNER;
    return claimsEquilibrium && !solution.exploitability().certified()
        ? List.of(solution.exploitability().doubt("The mean field"))
        : List.of();
  }

  @Override
  public Trajectory path() {
    return path;
  }

  @Override
  public double[] sharesAt(double time) {
    return path.at(time).shares();
  }

  /** A fit cannot ask about a group of these models, so the kinds are all. */
  @Override
  public double meanAt(double time, int choice, IntPredicate kinds) {
    return path.at(time).levels()[choice];
  }

  @Override
  public Supplier<CountProcess> counts(boolean unheeding) {
    if (!scenario.isInPeriods()) {
      return ContagionCounts.of(scenario, plan.get().eras(CountRules.class), unheeding);
    }
    Eras<ContactRules> eras = plan.get().eras(ContactRules.class);
    return () -> new ContactCounts(scenario, eras, unheeding);
  }

  @Override
  public List<String> warnings() {
    return warnings.get();
  }

  @Override
  public MeanFieldSolver nearby() {
    return MeanFieldSolver.cold(idle);
  }

  @Override
  public double moves(List<Transition> moves, double from, double to) {
    return scenario.sumOverEras(
        from,
        to,
        (economy, start, end) ->
            economy instanceof Contacts contacts
                ? inPeriods(contacts, moves, start, end)
                : integral((MarkovEconomy) economy, moves, start, end));
  }

  /**
   * The infections are what the ill gain beyond those who stay, which holds however agents differ.
   */
  private double inPeriods(Contacts economy, List<Transition> moves, double from, double to) {
    double sum = 0;
    for (int period = (int) from; period < to; period++) {
      double[] shares = path.at(period).shares();
      for (Transition move : moves) {
        sum +=
            move.isInfection()
                ? Math.max(
                    0,
                    path.prevalenceAt(period + 1)
                        - shares[move.to().index()]
                            * (1 - economy.birthDeathProbability())
                            * (1 - economy.recoveryProbability()))
                : shares[move.from().index()] * economy.chance(move, 0);
      }
    }
    return sum;
  }

  /**
   * Adaptive Simpson's rule, which closes in on a switch, over panels too short to hide an
   * outbreak.
   */
  private double integral(MarkovEconomy economy, List<Transition> moves, double from, double to) {
    DoubleUnaryOperator flow =
        time -> {
          Snapshot now = path.at(time);
          Flows flows =
              economy.flows(
                  choice ->
                      choice.index() < now.levels().length
                              && !Double.isNaN(now.levels()[choice.index()])
                          ? now.levels()[choice.index()]
                          : 0,
                  now);
          double sum = 0;
          for (Transition move : moves) {
            sum += now.shares()[move.from().index()] * flows.rate(move, now.prevalence());
          }
          return sum;
        };
    int panels =
        (int) Math.max(1, Math.min(200, Math.ceil((to - from) * economy.fastestRate() / 4)));
    double sum = 0;
    for (int panel = 0; panel < panels; panel++) {
      double start = from + (to - from) * panel / panels;
      // The path jumps to the next era's choices at the very end.
      double end = Math.max(start, Math.nextDown(from + (to - from) * (panel + 1) / panels));
      double[] values = {
        flow.applyAsDouble(start), flow.applyAsDouble((start + end) / 2), flow.applyAsDouble(end)
      };
      sum +=
          simpson(
              flow,
              start,
              end,
              values,
              TOLERANCE * (end - start) * (values[0] + values[1] + values[2]) + 1e-20,
              0);
    }
    return sum;
  }

  private static double simpson(
      DoubleUnaryOperator flow,
      double from,
      double to,
      double[] known,
      double tolerance,
      int depth) {
    double middle = (from + to) / 2;
    double early = flow.applyAsDouble((from + middle) / 2);
    double late = flow.applyAsDouble((middle + to) / 2);
    double coarse = (to - from) / 6 * (known[0] + 4 * known[1] + known[2]);
    double fine = (to - from) / 12 * (known[0] + 4 * early + 2 * known[1] + 4 * late + known[2]);
    // At the deepest level an interval is too short to matter.
    return !(Math.abs(fine - coarse) > Math.max(tolerance, TOLERANCE * fine)) || depth == DEEPEST
        ? fine
        : simpson(
                flow, from, middle, new double[] {known[0], early, known[1]}, tolerance, depth + 1)
            + simpson(
                flow, middle, to, new double[] {known[1], late, known[2]}, tolerance, depth + 1);
  }
}
