package org.costate.benchmark;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import java.util.function.ToDoubleBiFunction;
import org.costate.Economies;
import org.costate.Scenarios;
import org.costate.core.experiment.ExtraBenchmarks;
import org.costate.core.experiment.RunWarnings;
import org.costate.core.experiment.Solution;
import org.costate.core.model.Transfers;
import org.costate.core.reader.Draft;
import org.costate.core.scenario.Attachments;
import org.costate.core.scenario.Scenario;
import org.costate.core.simulation.Detail;
import org.costate.core.simulation.Epidemic;
import org.costate.core.simulation.SimulationPlan;
import org.costate.declared.model.Declared;
import org.costate.declared.solver.AgeGroups;
import org.costate.declared.solver.Equations;
import org.costate.declared.solver.NewtonSteps;
import org.costate.declared.solver.Search;
import org.costate.declared.solver.Viewpoint;
import org.costate.papers.sis.Equilibria;
import org.costate.papers.sis.Planner;
import org.costate.papers.sis.Sis;

/** What is timed, and its target as a multiple of one event of the floor. */
public enum Workload {
  FLOOR(
      "floor: count-only Gillespie loop, per event",
      1,
      () -> () -> Floor.run(1_000_000, 5_000_000) > 0 ? 5_000_000 : 0),
  PLAIN("exact engine, N = 1e6", 2, () -> engine(false, Workload.ENDEMIC)),
  THRESHOLD("on the prevention threshold", 2, () -> engine(false, Workload.SLIDING)),
  LEDGERS("with ledgers", 4, () -> engine(true, Workload.ENDEMIC)),
  LARGE(
      "N = 1e7",
      3,
      () -> engine(false, Workload.ENDEMIC + " population.size=1e7 simulation.horizon=10")),
  FORESIGHT(
      "with foresight",
      2.5,
      () -> engine(false, Workload.SLIDING + " behavior.expectations=optimistic")),
  POLICY(
      "with foresight and Pigouvian subsidies",
      2.5,
      () ->
          engine(
              false,
              Workload.SLIDING
                  + " behavior.expectations=optimistic policy.type=pigouvian simulation.horizon=400")),
  SIR("sir, N = 1e6", 2.5, () -> engine(false, "sir-eradication population.size=1e6")),
  SIR_POLICY(
      "sir under the planner's switching curve",
      2.5,
      () -> engine(false, "sir-stemming population.size=1e6 policy.type=pigouvian")),
  INDIVIDUAL(
      "a threshold for every agent",
      6,
      () ->
          engine(
              false,
              "unequal-costs population.size=1e6 policy=null population.initialPrevalence=0.22 simulation.horizon=100")),
  NETWORK(
      "random network of mean degree 10, long run",
      25,
      () -> engine(false, Workload.ENDEMIC + Workload.TIES + " simulation.horizon=20")),
  WEIGHTED("the same with weights, from a file", 25, Workload::weighted),
  NETWORK_SETUP(
      "the same over a short run, where set-up weighs",
      Double.POSITIVE_INFINITY,
      () -> engine(false, Workload.ENDEMIC + Workload.TIES + " simulation.horizon=3")),
  CONTACTS("contacts, N = 1e6, per agent and period", 1, Workload::contacts),
  DECLARED("declared SEIRD with a choice, N = 1e6", 3, () -> engine(false, "hospitals")),
  DECLARED_TIMED(
      "the same with a weekly cycle in transmission",
      4,
      () ->
          engine(
              false, "hospitals transitions.0.rate=beta*(1+0.3*cos(2*pi*t/7))*(1-distancing)*I")),
  DECLARED_EQUILIBRIUM(
      "activity: equilibrium and certificate, per solve",
      1e7,
      () -> search(Scenarios.of("activity"), Viewpoint.FORESIGHT)),
  DECLARED_PLANNER(
      "activity: planner, per solve",
      5e7,
      () -> search(Scenarios.of("activity"), Viewpoint.PLANNER)),
  GROUPS("16 age groups of 5 states, N = 1e6", 8, () -> engine(false, AgeGroups.of(16).check())),
  DECLARED_NETWORK(
      "declared SIS on that network, long run",
      25,
      () ->
          engine(
              false,
              "sis-declared aggregates.met={\"I\":1} transitions.0.rate=2*(1-prevention)*met"
                  + " parameters.gamma=1 parameters.preventionCost=50 population.size=1e6 population.initial.I=0.5 simulation.horizon=20"
                  + Workload.TIES)),
  DECLARED_OUTBREAK(
      "declared SEIRD on it, where set-up weighs",
      25,
      () ->
          engine(
              false,
              "hospitals aggregates.met={\"I\":1} transitions.0.rate=1.3*beta*(1-distancing)*met"
                  + Workload.TIES)),
  GROUPS_4_EQUILIBRIUM(
      "4 groups: equilibrium and certificate",
      Double.POSITIVE_INFINITY,
      () -> search(AgeGroups.of(4).check(), Viewpoint.FORESIGHT)),
  GROUPS_16_EQUILIBRIUM(
      "16 groups: equilibrium and certificate",
      1e9,
      () -> search(AgeGroups.of(16).check(), Viewpoint.FORESIGHT)),
  GROUPS_32_EQUILIBRIUM(
      "32 groups: equilibrium and certificate",
      4e9,
      () -> search(AgeGroups.of(32).check(), Viewpoint.FORESIGHT)),
  GROUPS_4_PLANNER(
      "4 groups: planner",
      Double.POSITIVE_INFINITY,
      () -> search(AgeGroups.of(4).check(), Viewpoint.PLANNER)),
  GROUPS_16_PLANNER(
      "16 groups: planner", 4e9, () -> search(AgeGroups.of(16).check(), Viewpoint.PLANNER)),
  GROUPS_32_PLANNER(
      "32 groups: planner", 16e9, () -> search(AgeGroups.of(32).check(), Viewpoint.PLANNER)),
  DECLARED_MESH(
      "a Newton step, per interval of 1,000",
      Double.POSITIVE_INFINITY,
      () -> NewtonSteps.onMeshOf(1000)),
  DECLARED_LONG_MESH(
      "a Newton step, per interval of 10,000",
      Double.POSITIVE_INFINITY,
      () -> NewtonSteps.onMeshOf(10_000)),
  FIT_FILTER("particle filter, per transition", 1.7, FitWorkloads::filter),
  FIT_COLD(
      "activity: a trial value from nothing",
      Double.POSITIVE_INFINITY,
      () -> FitWorkloads.equilibrium(false)),
  FIT_RESTART(
      "the same from a nearby one (target: a fifth of that)",
      Double.POSITIVE_INFINITY,
      () -> FitWorkloads.equilibrium(true)),
  FIT_LIKELIHOOD("one likelihood of SEIR over 130 days", 1e4, FitWorkloads::likelihood),
  READ_ONE_EVENT(
      "validate 16 groups with one announced event", Double.POSITIVE_INFINITY, () -> validation(1)),
  READ_50_EVENTS(
      "the same with 50 (target: twice that)", Double.POSITIVE_INFINITY, () -> validation(50)),
  FIT_POSTERIOR("the boarding school's posterior", 1e9, FitWorkloads::posterior),
  PLANNER(
      "planner, per solve",
      200_000,
      () -> solves((sis, start) -> new Planner(sis).pathFrom(start).welfare())),
  EQUILIBRIA(
      "equilibria with certificates, per solve",
      200_000,
      () ->
          solves(
              (sis, start) ->
                  new Equilibria(sis, Transfers.NONE)
                      .from(start).stream().mapToDouble(found -> found.path().welfare()).sum()));

  /** The floor's own epidemic: half are infected, and nobody finds prevention worth its cost. */
  static final String ENDEMIC =
      "prevention-only population.size=1e6 population.initialPrevalence=0.5 disease.transmissionRate=2"
          + " disease.recoveryRate=1 prevention.cost=5 simulation.horizon=20";

  /** Prevention is imperfect, so that the crossings of its threshold cannot be predicted. */
  static final String SLIDING =
      "prevention-only population.size=1e6 population.initialPrevalence=0.17 prevention.failureRate=0.2"
          + " simulation.horizon=100";

  static final String TIES = " network.type=random network.meanDegree=10";

  final String label;
  final double target;
  private final Supplier<LongSupplier> preparation;

  Workload(String label, double target, Supplier<LongSupplier> preparation) {
    this.label = label;
    this.target = target;
    this.preparation = preparation;
  }

  /** Returns one call's work, which reports how many units it did. */
  LongSupplier prepare() {
    return preparation.get();
  }

  private static Scenario scenario(String settings) {
    String[] words = settings.split(" ");
    return Scenarios.of(words[0], Arrays.copyOfRange(words, 1, words.length));
  }

  static SimulationPlan plan(String settings) {
    return Solution.of(scenario(settings), ExtraBenchmarks.NONE).plan();
  }

  /** Whole replications: setting up the agents and sampling count too. */
  private static LongSupplier engine(boolean ledgers, String settings) {
    return engine(ledgers, scenario(settings));
  }

  private static LongSupplier engine(boolean ledgers, Scenario scenario) {
    SimulationPlan plan = Solution.of(scenario, ExtraBenchmarks.NONE).plan();
    int[] replication = {0};
    return () ->
        new Epidemic(plan, replication[0]++, new Detail(ledgers, null))
            .run()
            .totals()
            .transitions();
  }

  /** From the file on, with all the starts and refinements, on one thread. */
  private static LongSupplier search(Scenario scenario, Viewpoint viewpoint) {
    Draft draft = Draft.of(scenario);
    return () ->
        new Search(
                    new Equations((Declared) draft.check().economy()),
                    viewpoint,
                    0,
                    scenario.population().split(),
                    scenario.simulation().horizon())
                .all(List.of())
                .get(0)
                .isAccurate()
            ? 1
            : 0;
  }

  /** From the text to the description of the model. */
  private static LongSupplier validation(int events) {
    String text = AgeGroups.announcing(16, events);
    return () -> {
      Scenario scenario = Draft.parse("ages.json", text).check();
      return RunWarnings.early(scenario).size() < scenario.model().describe(scenario).size()
          ? 1
          : 0;
    };
  }

  /** The weights are lognormal, so that the heaviest tie weighs a hundred times the mean. */
  private static LongSupplier weighted() {
    SplittableRandom random = new SplittableRandom(1);
    StringBuilder ties = new StringBuilder("source,target,weight\n");
    for (int tie = 0; tie < 5_000_000; tie++) {
      ties.append(random.nextInt(1_000_000))
          .append(',')
          .append(random.nextInt(1_000_000))
          .append(',')
          .append(1 + (int) (20 * Math.exp(random.nextGaussian())))
          .append('\n');
    }
    return engine(
        false,
        Draft.of(scenario(ENDEMIC))
            .set("network={path: ties, weight: weight}")
            .reading(files -> (path, notice) -> new Attachments.File(path, ties.toString()))
            .check());
  }

  private static LongSupplier contacts() {
    SimulationPlan plan = plan("contacts-sirs population.size=1e6 simulation.horizon=100");
    int[] replication = {0};
    return () ->
        new Epidemic(plan, replication[0]++, Detail.NONE).run().totals().transitions() > 0
            ? 100_000_000
            : 0;
  }

  /** The papers' examples, which have two saddles each and so are the costly kind. */
  private static LongSupplier solves(ToDoubleBiFunction<Sis, Double> solver) {
    return () -> {
      double welfare =
          solver.applyAsDouble(Economies.example(0.2), 0.1)
              + solver.applyAsDouble(Economies.example(0.5), 0.1)
              + solver.applyAsDouble(Economies.example(0.4), 0.01)
              + solver.applyAsDouble(Economies.treatmentOnly(2.5), 0.319)
              + solver.applyAsDouble(Economies.treatmentOnly(6), 0.3);
      return welfare < 0 ? 5 : 0;
    };
  }
}
