package org.costate.papers.report;

import static org.costate.files.Format.number;
import static org.costate.files.Format.percent;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import org.costate.core.experiment.Ensemble;
import org.costate.core.experiment.Result;
import org.costate.core.model.Policy;
import org.costate.core.report.Comparison;
import org.costate.files.Format;
import org.costate.files.Table;
import org.costate.input.Names;
import org.costate.papers.contagion.Action;
import org.costate.papers.sis.ComparativeStatics;
import org.costate.papers.sis.Equilibria;
import org.costate.papers.sis.FeedbackPolicy;
import org.costate.papers.sis.SteadyState;
import org.costate.papers.sis.finite.HorizonLaw;
import org.costate.papers.sis.finite.Tipping;
import org.costate.papers.solution.FiniteSolution;
import org.costate.papers.solution.SisSolution;

/** The SIS economy's tables in the report. */
record SisTables(SisSolution solution, Result result) {
  List<Table> all() {
    List<Table> tables = new ArrayList<>();
    solution.exactChain().map(this::finite).ifPresent(tables::add);
    tables.add(policies());
    tables.add(equilibria());
    tables.add(
        steadyStates(
            "The planner's steady states (regime " + solution.optimum().regime() + ")",
            solution.optimum().steadyStates()));
    tables.add(steadyStates("Equilibrium steady states", solution.equilibria().steadyStates()));
    tables.add(comparativeStatics());
    return tables;
  }

  private Table policies() {
    Table table =
        new Table(
            "Who does what",
            "At a boundary that attracts from both sides, the population mixes the two actions.",
            "",
            "Prevalence from",
            "to",
            "Treatment",
            "Prevention");
    BiConsumer<String, FeedbackPolicy> rows =
        (who, policy) -> {
          for (FeedbackPolicy.Interval interval : policy.intervals()) {
            Action action = interval.action();
            table.add(
                interval.from() == 0 ? who : "",
                precise(interval.from()),
                precise(interval.to()),
                yesOrNo(action.treats()),
                yesOrNo(action.protects()));
          }
        };
    rows.accept("Agents", solution.behavior().policy());
    rows.accept("Planner", solution.optimum().policy());
    return table;
  }

  private static String precise(double share) {
    return number(100 * share, 4) + "%";
  }

  private static String yesOrNo(boolean yes) {
    return yes ? "yes" : "no";
  }

  private Table equilibria() {
    String overlap =
        solution
            .equilibria()
            .overlap()
            .map(
                range ->
                    "Expectations decide the outcome from a prevalence between "
                        + precise(range.from())
                        + " and "
                        + precise(range.to())
                        + ".")
            .orElse("There is no overlap in which expectations decide the outcome.");
    Table table =
        new Table(
            "Perfect-foresight equilibria from this start, "
                + (solution.scenario().policy().type() == Policy.Type.SUBSIDY
                    ? "under the subsidy"
                    : "without policy"),
            overlap
                + " The price of anarchy is the path's cost over the planner's. Exploitability is what one agent gains by deviating, as a share of its cost; below 1e-6 certifies an equilibrium.",
            "Ends at",
            "Prevalence",
            "Welfare",
            "Price of anarchy",
            "Exploitability",
            "Certified");
    for (Equilibria.Outcome outcome : solution.equilibriumPaths()) {
      table.add(
          outcome.steadyState(),
          precise(outcome.path().longRunPrevalence()),
          number(outcome.path().welfare(), 5),
          number(solution.priceOfAnarchy(outcome), 4),
          number(outcome.exploitability().relative(), 2),
          outcome.exploitability().certified() ? "yes" : "NO");
    }
    return table;
  }

  private Table steadyStates(String title, List<SteadyState> states) {
    String infeasible =
        states.stream()
            .filter(state -> !state.feasible())
            .map(state -> state.name() + " (" + state.obstacle() + ")")
            .collect(Collectors.joining(", "));
    Table table =
        new Table(
            title,
            "A, B and C have no, full and mixed treatment; 0 and 1 mark no and full prevention. Welfare is that of starting there."
                + (infeasible.isEmpty() ? "" : " Not feasible: " + infeasible + "."),
            "",
            "Prevalence",
            "Treatment",
            "Prevention",
            "Shadow cost",
            "Welfare",
            "Stability",
            "Approach");
    for (SteadyState state : states) {
      if (state.feasible()) {
        table.add(
            state.name(),
            precise(state.prevalence()),
            percent(state.controls().treatment()),
            percent(state.controls().prevention()),
            number(state.shadowCost(), 4),
            number(state.welfare(), 5),
            Names.of(state.stability()),
            approach(state));
      }
    }
    return table;
  }

  private String approach(SteadyState state) {
    if (state.approach() instanceof SteadyState.Asymptotic slow) {
      return "rate " + number(slow.rate(), 3) + " per " + solution.scenario().timeUnit();
    }
    return state.approach() == null ? Format.NONE : "in finite time";
  }

  private Table comparativeStatics() {
    Table table =
        new Table(
            "Comparative statics",
            "Derivatives of each feasible saddle, without policy. They compare steady states and ignore the path between them.",
            "Steady state",
            "Parameter",
            "Prevalence",
            "Prevention",
            "Welfare");
    for (ComparativeStatics.Effect effect : ComparativeStatics.of(solution.sis())) {
      String state = (effect.social() ? "Planner, " : "Individuals, ") + effect.steadyState();
      table.add(
          effect.parameter().ordinal() == 0 ? state : "",
          key(effect.parameter()),
          signed(effect.prevalence()),
          signed(effect.prevention()),
          signed(effect.welfare()));
    }
    return table;
  }

  private static String signed(double value) {
    return (value > 0 && Double.isFinite(value) ? "+" : "") + number(value, 3);
  }

  static String key(ComparativeStatics.Parameter parameter) {
    return switch (parameter) {
      case TRANSMISSION_RATE, RECOVERY_RATE -> "disease." + Names.of(parameter);
      case HEALTH_PREMIUM, DISCOUNT_RATE -> "economy." + Names.of(parameter);
      case TREATMENT_EFFICACY -> "treatment.efficacy";
      case TREATMENT_COST -> "treatment.cost";
      case PREVENTION_COST -> "prevention.cost";
      case FAILURE_RATE, LEAK_RATE -> "prevention." + Names.of(parameter);
    };
  }

  /** The master equation does not resolve smaller chances. */
  static String chance(double probability) {
    return probability < 1e-20
        ? "below 1e-20"
        : probability < 1e-5 ? number(probability, 2) : percent(probability);
  }

  private Table finite(FiniteSolution finite) {
    Table table =
        new Table(
            "Exact results for " + Format.count(finite.welfare().length - 1, "agent"),
            "From the birth-death chain of the number infected, in continuous time. The N-agent planner can end the disease for good, so it may beat the mean-field planner.",
            "",
            "Exact",
            "Simulated");
    Comparison comparison = new Comparison(result);
    HorizonLaw law = finite.law();
    if (law != null) {
      table.add(
          "Prevalence at the horizon",
          number(law.meanPrevalence(), 5),
          comparison.simulated(Ensemble::finalPrevalence));
      table.add(
          "Welfare to the horizon",
          number(law.welfareToHorizon(), 5),
          comparison.simulated(Ensemble::welfare));
      double extinct = law.extinctionProbability();
      table.add(
          "Extinction by the horizon",
          extinct < 1e-5 ? chance(extinct) : number(extinct, 5),
          comparison.simulated(Ensemble::extinctionProbability));
    }
    BiConsumer<String, String> exact = (name, value) -> table.add(name, value, Format.NONE);
    exact.accept("Welfare for ever", number(finite.welfare()[finite.start()], 5));
    exact.accept(
        "Welfare of the N-agent planner", number(finite.planner().welfare(finite.start()), 5));
    exact.accept("Gain of one agent who deviates", number(finite.deviationGain(), 3));
    double time = finite.log10ExtinctionTime();
    exact.accept(
        "Mean time to extinction (" + Format.units(solution.scenario().timeUnit()) + ")",
        time < Double.POSITIVE_INFINITY ? Format.fromLog10(time) : "may never come");
    double[] quasiStationary = finite.quasiStationary();
    if (quasiStationary != null) {
      exact.accept(
          "Long-run prevalence, given survival",
          number(HorizonLaw.meanPrevalence(quasiStationary), 5));
    }
    Tipping tipping = finite.tipping();
    if (tipping != null) {
      exact.accept(
          "Chance of "
              + Format.count(tipping.lowCount())
              + " infected before "
              + Format.count(tipping.highCount()),
          number(tipping.downward()[finite.start()], 4));
    }
    return table;
  }
}
