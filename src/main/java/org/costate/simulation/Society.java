package org.costate.simulation;

import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.costate.model.Contagion;
import org.costate.model.Expectations;
import org.costate.model.contacts.Contacts;
import org.costate.model.sir.Sir;
import org.costate.model.sis.Sis;
import org.costate.runtime.Cores;
import org.costate.runtime.Progress;
import org.costate.scenario.Network;
import org.costate.scenario.Observation;
import org.costate.scenario.Scenario;
import org.costate.scenario.Setting;
import org.costate.theory.contacts.ContactRule;
import org.costate.theory.mixed.Conduct;
import org.costate.theory.mixed.Thresholds;
import org.costate.theory.sir.SirBehavior;
import org.costate.theory.sis.Behavior;

/** An economy and its agents' behavior, era by era, ready to be simulated any number of times. */
public final class Society {
  private final Scenario scenario;
  private final double[] sampleTimes;
  private final NavigableMap<Double, Stage> stages;

  private Society(Scenario scenario, Stage first) {
    this.scenario = scenario;
    stages = new TreeMap<>(Map.of(0.0, first));
    sampleTimes = scenario.simulation().sampleTimes();
  }

  public static Society of(Scenario scenario, Sis sis, Behavior behavior) {
    int size = scenario.population().size();
    Stage.ChainFactory chain =
        (from, time, wait, random) ->
            new SisChain(sis, behavior, size, from.infected(), time, wait, random);
    return new Society(scenario, new Stage.Counted(sis, behavior.rule(), chain));
  }

  public static Society of(Scenario scenario, Sir sir, SirBehavior behavior) {
    int size = scenario.population().size();
    int[] treated = SirChain.mostTreated(behavior.treatment(), size);
    Stage.ChainFactory chain =
        (from, time, wait, random) ->
            new SirChain(sir, behavior.subsidy(), treated, size, from, time, wait, random);
    return new Society(scenario, new Stage.Counted(sir, behavior.rule(), chain));
  }

  public static Society of(Scenario scenario, Contacts economy, ContactRule rule) {
    return of(scenario, economy, Crowd.alike(scenario.population().size()), own -> rule);
  }

  public static Society of(
      Scenario scenario, Contacts common, Crowd crowd, Function<Contacts, ContactRule> rules) {
    List<ContactRule> byKind =
        Cores.shared(IntStream.range(0, crowd.kinds()))
            .mapToObj(kind -> rules.apply((Contacts) crowd.economyOf(kind, common)))
            .toList();
    return new Society(scenario, new Stage.Discrete(common, crowd, byKind));
  }

  /** For agents who differ, live on a network or hear late. */
  public static Society of(Scenario scenario, Contagion common, Crowd crowd, Conduct conduct) {
    Thresholds thresholds =
        new Thresholds(
            crowd.kinds(), kind -> conduct.rule((Contagion) crowd.economyOf(kind, common)));
    var stage = new Stage.Varied(common, crowd, conduct, thresholds);
    Setting setting = scenario.setting();
    boolean cutoffsSuffice =
        crowd.isIndividual()
            && common instanceof Sis
            && setting.observation().scope() == Observation.Scope.GLOBAL
            && !setting.observation().isPublished()
            && scenario.simulation().engine() == Scenario.Engine.EXACT;
    return new Society(
        scenario,
        cutoffsSuffice
            ? new Stage.Individual(
                stage, new Cutoffs(thresholds, crowd.kinds()), scenario.hasPolicy())
            : stage);
  }

  /** The society of each of {@code periods} from its time on; the first time is 0. */
  public static <T> Society inTurn(
      Scenario scenario, List<T> periods, ToDoubleFunction<T> time, Function<T, Society> society) {
    try (Progress progress = Progress.of("Solving the agents' rules", 0, periods.size())) {
      Society all = new Society(scenario, society.apply(periods.get(0)).first());
      for (T period : periods.subList(1, periods.size())) {
        progress.advance();
        all.stages.put(time.applyAsDouble(period), society.apply(period).first());
      }
      return all;
    }
  }

  Stage first() {
    return Objects.requireNonNull(stages.get(0.0));
  }

  Population populate(Streams streams, Detail detail) {
    Stage first = first();
    if (first instanceof Stage.Discrete stage) {
      return new ContactPopulation(this, stage, streams, detail);
    }
    if (settings().engine() == Scenario.Engine.STEPPED) {
      return new SteppedPopulation(this, (Stage.Continuous) first, streams, detail);
    }
    if (first instanceof Stage.Individual stage) {
      return new IndividualPopulation(this, stage, streams, detail);
    }
    return first instanceof Stage.Counted stage
        ? new ExactPopulation(start(), stage, streams, detail)
        : new VariedPopulation(this, (Stage.Varied) first, streams, detail);
  }

  /**
   * The memory that one replication's agents take, with their set-up and any rules of their own.
   */
  public static double bytes(Scenario scenario) {
    Setting setting = scenario.setting();
    boolean individual =
        !setting.variety().spreads().isEmpty()
            || setting.observation().scope() == Observation.Scope.NEIGHBORS;
    double ties =
        setting
            .network()
            .map(
                network ->
                    network instanceof Network.Generated recipe
                        ? 4 + 12 * recipe.meanDegree()
                        : 50.0)
            .orElse(0.0);
    double own = setting.countsSuffice() ? 5 : individual ? 160 : 16;
    return (ties
                + own
                + (scenario.simulation().engine() == Scenario.Engine.STEPPED
                    ? individual ? 400 : 130
                    : 0))
            * scenario.population().size()
        + unpublishedBytes(setting.observation())
        + (setting.redrawsTraits() ? ruleBytes(scenario) : 0);
  }

  private static double unpublishedBytes(Observation news) {
    return news.isPublished() ? 90 * news.delay() / news.interval() : 0;
  }

  /** The memory that the rules of agents with traits of their own take. */
  public static double ruleBytes(Scenario scenario) {
    double each =
        scenario.eras().stream()
            .mapToDouble(era -> era.expectations() == Expectations.STATIC ? 150 : 2500)
            .sum();
    return scenario.setting().variety().spreads().isEmpty()
        ? 0
        : each * (scenario.hasPolicy() ? 2 : 1) * scenario.population().size();
  }

  /** The memory that the first replication's ledgers add. */
  public static double ledgerBytes(Scenario scenario) {
    double each =
        (scenario.setting().countsSuffice() ? 41 : 90)
            + (scenario.setting().events().isEmpty() ? 0 : 140);
    return scenario.output().agents() ? each * scenario.population().size() : 0;
  }

  /** The later stages, by their times. */
  Map<Double, Stage> changesAfter(double time) {
    return stages.tailMap(time, false);
  }

  Optional<Graph> graph(Streams streams) {
    return setting().network().map(network -> Graphs.of(network, start().size(), streams));
  }

  Setting setting() {
    return scenario.setting();
  }

  Scenario.Population start() {
    return scenario.population();
  }

  Scenario.Simulation settings() {
    return scenario.simulation();
  }

  double[] sampleTimes() {
    return sampleTimes;
  }
}
