package org.costate.study;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.costate.model.Action;
import org.costate.model.Contagion;
import org.costate.model.Snapshot;
import org.costate.scenario.Era;
import org.costate.scenario.InputException;
import org.costate.scenario.Model;
import org.costate.scenario.Observation;
import org.costate.scenario.Scenario;
import org.costate.scenario.Setting;
import org.costate.scenario.Variety;
import org.costate.simulation.Census;
import org.costate.simulation.Crowd;
import org.costate.simulation.Society;
import org.costate.theory.Course;
import org.costate.theory.Exploitability;
import org.costate.theory.Succession;
import org.costate.theory.mixed.Conduct;
import org.costate.theory.mixed.MixedPath;
import org.hipparchus.random.SobolSequenceGenerator;

/**
 * The benchmarks of a scenario with events, a network, late news or agents who differ. The planner
 * is the best policy that treats all alike, sees prevalence at once, and assumes mixing.
 */
public final class SettingSolution implements Solution {
  private static final int CLASSES = 512;

  /** A plain scenario's solution is costly, and several courses can need the same one. */
  private record Question(Era era, double prevalence, double susceptible) {}

  private final Scenario scenario;
  private final Setting setting;
  private final Snapshot start;
  private final Map<Question, Solution> plain = new LinkedHashMap<>();
  private final Map<Era, Conduct> conducts = new HashMap<>();
  private final Supplier<Crowd> crowd;
  private final Succession planner;
  private final Course classical;
  private final Course meanField;
  private final Course withoutPolicy;
  private final List<String> warnings = new ArrayList<>();

  SettingSolution(Scenario scenario, Extras extras) {
    if (extras.secondBest() || extras.finite() == Extras.Effort.FULL) {
      throw new InputException(
          (extras.secondBest() ? "--second-best" : "--finite")
              + ": this needs like, well-mixed and informed agents, and no events. Leave the option out, or simplify the scenario.");
    }
    this.scenario = scenario;
    setting = scenario.setting();
    Scenario.Population population = scenario.population();
    start =
        new Snapshot(
            population.initialPrevalence(),
            1 - population.initialPrevalence() - population.initialImmune(),
            Action.NEITHER.controls(),
            Double.NaN);
    crowd =
        new Lazy<>(
            () -> new Crowd(setting.variety(), population.size(), scenario.simulation().seed()));
    meanField = meanField(scenario.eras());
    plain
        .values()
        .forEach(
            solution ->
                solution.warnings().stream()
                    .filter(
                        warning ->
                            !warning.contains("simulation.horizon") && !warnings.contains(warning))
                    .forEach(warnings::add));
    planner = inTurn(scenario.eras(), Solution::planner);
    classical = inTurn(scenario.eras(), Solution::classical);
    withoutPolicy = scenario.hasPolicy() ? meanField(erasWithoutPolicy()) : meanField;
    if (meanField instanceof MixedPath path
        && path.isCoarse(((Contagion) scenario.economy()).fastestRate())) {
      warnings.add(
          "The horizon is long beside the rates, so the mean field has coarse steps and may be off by a percent or more. A shorter simulation.horizon refines it.");
    }
  }

  private List<Era> erasWithoutPolicy() {
    return scenario.eras().stream().map(Era::withoutPolicy).toList();
  }

  private Solution solve(Era era, Snapshot from) {
    return plain.computeIfAbsent(
        new Question(era, from.prevalence(), from.susceptible()),
        any -> Solution.of(scenario.plain(era, from), Extras.NONE));
  }

  private Succession inTurn(List<Era> eras, Function<Solution, Course> course) {
    return new Succession(
        scenario.economy(),
        eras.stream().map(Era::time).toList(),
        start,
        (era, from) -> course.apply(solve(eras.get(era), from)));
  }

  private Conduct conduct(Era era) {
    return conducts.computeIfAbsent(
        era,
        any ->
            Conduct.of(
                (Contagion) setting.variety().average(era.economy()),
                era.expectations(),
                era.policy()));
  }

  private Course meanField(List<Era> eras) {
    if (setting.hasPlainMeanField()) {
      return inTurn(eras, Solution::meanField);
    }
    Variety variety = setting.variety();
    List<double[]> nodes = quadratureNodes(variety);
    List<MixedPath.Stage> stages = new ArrayList<>();
    for (Era era : eras) {
      List<Contagion> classes =
          variety.groups().stream()
              .flatMap(
                  group ->
                      nodes.stream()
                          .map(
                              node ->
                                  variety.economyOf(
                                      (Contagion) era.economy(), group, index -> node[index])))
              .toList();
      stages.add(new MixedPath.Stage(era.time(), classes, conduct(era)));
    }
    double[] weights =
        variety.groups().stream()
            .flatMapToDouble(
                group -> nodes.stream().mapToDouble(node -> group.share() / nodes.size()))
            .toArray();
    Observation news = setting.observation();
    return new MixedPath(
        stages,
        weights,
        start,
        ((Contagion) scenario.economy()).discountRate(),
        scenario.simulation().horizon(),
        news.interval(),
        news.delay());
  }

  /** Sobol points moved to the middle of their cells: for one trait, the midpoint rule. */
  private static List<double[]> quadratureNodes(Variety variety) {
    List<Variety.Spread> spreads = variety.spreads();
    if (spreads.isEmpty()) {
      return List.<double[]>of(new double[0]);
    }
    int count = Math.max(64, Integer.highestOneBit(CLASSES / variety.groups().size()));
    SobolSequenceGenerator sobol = new SobolSequenceGenerator(spreads.size());
    List<double[]> nodes = Stream.generate(sobol::nextVector).limit(count).toList();
    for (int index = 0; index < spreads.size(); index++) {
      int column = index;
      Variety.Spread spread = spreads.get(index);
      nodes.forEach(node -> node[column] = spread.at(node[column] + 0.5 / count));
      // The midpoints miss part of a long tail; the top one takes it up, so that the mean is right.
      double missing =
          count * spread.distribution().getNumericalMean()
              - nodes.stream().mapToDouble(node -> node[column]).sum();
      Collections.max(nodes, Comparator.comparingDouble(node -> node[column]))[column] +=
          Math.max(0, missing);
    }
    return nodes;
  }

  @Override
  public Scenario scenario() {
    return scenario;
  }

  @Override
  public Course meanField() {
    return meanField;
  }

  public Course withoutPolicy() {
    return withoutPolicy;
  }

  @Override
  public Succession planner() {
    return planner;
  }

  @Override
  public Course classical() {
    return classical;
  }

  public Crowd crowd() {
    return crowd.get();
  }

  /** The largest over the eras; not a number where the mean field has classes or late news. */
  @Override
  public Exploitability exploitability() {
    if (!setting.hasPlainMeanField()) {
      return new Exploitability(Double.NaN, Double.NaN, false);
    }
    return scenario.eras().stream()
        .map(era -> solve(era, era.time() == 0 ? start : meanField.at(era.time())).exploitability())
        .max(Comparator.comparingDouble(Exploitability::relative))
        .orElseThrow();
  }

  @Override
  public Society society() {
    return society(scenario.eras(), meanField);
  }

  @Override
  public Optional<Society> societyWithoutPolicy() {
    return scenario.hasPolicy()
        ? Optional.of(society(erasWithoutPolicy(), withoutPolicy))
        : Optional.empty();
  }

  private Society society(List<Era> eras, Course course) {
    Function<Era, Society> each =
        setting.countsSuffice()
            ? era -> solve(era, era.time() == 0 ? start : course.at(era.time())).society()
            : era -> Society.of(scenario, (Contagion) era.economy(), crowd(), conduct(era));
    return Society.inTurn(scenario, eras.stream().map(each).toList());
  }

  @Override
  public Fate fate(Census atHorizon) {
    if (scenario.model() == Model.SIR) {
      return SirSolution.fate(scenario.population(), atHorizon);
    }
    return atHorizon.infected() == 0 ? Fate.EXTINCT : Fate.ONGOING;
  }

  @Override
  public List<String> warnings() {
    return Collections.unmodifiableList(warnings);
  }
}
