package org.costate.declared.reader;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.costate.core.model.Economy;
import org.costate.core.model.Expectations;
import org.costate.core.model.Policy;
import org.costate.core.model.Transition;
import org.costate.core.reader.EraReader;
import org.costate.core.reader.GroupsReader;
import org.costate.core.reader.Keys;
import org.costate.core.scenario.Agents;
import org.costate.core.scenario.Attachments;
import org.costate.core.scenario.Environment;
import org.costate.core.scenario.Era;
import org.costate.core.scenario.Heterogeneity;
import org.costate.core.scenario.Model;
import org.costate.core.scenario.ModelReader;
import org.costate.core.scenario.Observation;
import org.costate.core.scenario.OwnKeys;
import org.costate.core.scenario.PolicyDesign;
import org.costate.core.scenario.Scenario;
import org.costate.core.scenario.Warning;
import org.costate.core.scenario.Warnings;
import org.costate.declared.model.Declaration;
import org.costate.declared.model.Declared;
import org.costate.declared.model.Definitions;
import org.costate.declared.model.Pace;
import org.costate.input.Node;
import org.costate.input.keys.Fault;
import org.costate.input.keys.Key;
import org.costate.input.keys.Numbers;
import org.costate.input.keys.Settings;
import org.costate.input.keys.SettingsReader;

/** Reads a scenario of a declared model. */
public final class DeclaredModelReader implements ModelReader {
  private static final double MAX_DECISIONS = 1e7;

  /** The default makes no more than this many. A warning tells if the agents then lag. */
  private static final int USUAL_DECISIONS = 1_000_000;

  private final SettingsReader in;
  private final Warnings warnings;
  private final Model model;
  private final DeclaredReader declarations;
  private final Declared common;
  private final Era first;

  public DeclaredModelReader(SettingsReader in, Warnings warnings, Model model) {
    this.in = in;
    this.warnings = warnings;
    this.model = model;
    declarations = new DeclaredReader(in);
    Definitions definitions = declarations.read();
    common = economies(definitions).get(0);

    declarations.doubts(common.atStart().common()).forEach(warnings);
    first = era(in, 0, common, false);
  }

  private List<Declared> economies(Definitions definitions) {
    List<Fault> faults = new ArrayList<>();
    List<Declared> economies = definitions.economies(faults);
    faults.forEach(in::refuse);
    return economies;
  }

  private Era era(SettingsReader settings, double time, Declared economy, boolean announced) {
    EraReader shared = new EraReader(settings, model);
    Expectations expectations = shared.expectations();
    if (expectations == Expectations.STATIC && economy.discountRate() == 0) {
      settings.refuse(
          Keys.EXPECTATIONS,
          "static agents expect the present to last for ever, which needs an economy.discountRate above 0. Raise that, or use foresight.");
    }
    Policy.Type policy = shared.policy();
    if (policy == Policy.Type.PIGOUVIAN && expectations == Expectations.STATIC) {
      settings.refuse(
          Keys.POLICY,
          "Pigouvian prices are made for agents who foresee them. Use behavior.expectations: foresight, or the planner's orders.");
    }
    return new Era(time, economy, expectations, Policy.of(policy), announced);
  }

  @Override
  public Era era() {
    return first;
  }

  @Override
  public Populated populate(Agents agents, Attachments attachments) {
    return new Rest(agents, attachments);
  }

  /** Later surprises have no say in it, so that they leave the history before them as it was. */
  private static double usualInterval(Declared economy, double horizon) {
    double interval = Math.min(horizon, new Pace(economy).decisionInterval(horizon));
    return Math.max(
        Numbers.part(horizon, USUAL_DECISIONS),
        BigDecimal.valueOf(interval).round(new MathContext(2)).doubleValue());
  }

  private double period(Key<Double> key, double fallback, double horizon) {
    double period = in.get(key, fallback);
    if (in.isSound(Keys.HORIZON) && horizon / period > MAX_DECISIONS) {
      in.refuse(
          key, "gives more than " + Numbers.plain(MAX_DECISIONS) + " decisions. Use a longer one.");
    }
    return period;
  }

  /** Only an aggregate knows who meets whom. */
  private void checkMixing(Declaration model, Observation observation, Scenario.Engine engine) {
    if (in.has("network") && engine == Scenario.Engine.STEPPED) {
      in.refuse(
          Keys.ENGINE,
          "a declared model runs on a network in the exact engine only. Remove this key.");
    }
    if (observation.scope() == Observation.Scope.NEIGHBORS) {
      in.refuse(
          Keys.SCOPE,
          "a declared model's agents choose by the shares of the whole population. Remove this key.");
    }
    boolean meets =
        model.structure().transitions().stream()
            .filter(Transition::isInfection)
            .flatMap(
                move -> model.transitions().get(move.index()).rate().formula().names().stream())
            .anyMatch(name -> model.aggregates().containsKey(name.name()));
    if (!meets && (in.has("network") || in.has(Keys.CONTACTS))) {
      warnings.accept(
          (in.has("network") ? "The network" : Keys.CONTACTS.path())
              + " has no effect on infections, whose rates use no aggregate: a state's name is its share of the whole population. Declare aggregates: {met: {I: 1}}, and write met in the rate.");
    }
  }

  private final class Rest implements Populated {
    private final StrataReader strata;
    private final Declared divided;
    private final Scenario.Population population;

    Rest(Agents agents, Attachments attachments) {
      strata =
          new StrataReader(
              in,
              new GroupsReader(in, attachments, agents.groups(), warnings),
              common.declaration(),
              warnings);
      InitialSharesReader starts = new InitialSharesReader(in, common.structure(), warnings);
      Definitions definitions =
          strata.divide(common.definitions(), declarations.formulas(), starts);
      declarations.finish(starts);
      divided = economies(definitions).get(0);
      List<Fault> faults = new ArrayList<>();
      double[] shares = divided.definitions().initial().of(divided, faults);
      faults.forEach(in::refuse);
      population = new StartReader(in, agents).read(divided, shares);
      declarations
          .unused()
          .forEach(
              name ->
                  warnings.add(
                      new Warning(
                          Warning.Kind.UNUSED_NAME,
                          name,
                          "No formula uses " + name + ", so it has no effect.")));
    }

    @Override
    public Economy economy() {
      return divided;
    }

    @Override
    public Scenario.Population population() {
      return population;
    }

    @Override
    public Heterogeneity heterogeneity() {
      return strata.heterogeneity();
    }

    @Override
    public OwnKeys ownKeys() {
      return strata.ownKeys();
    }

    @Override
    public List<Era> eras(List<Change> changes) {
      if (changes.isEmpty()) {
        return List.of(first.with(divided));
      }
      ChangeReader reader =
          new ChangeReader(in, declarations.formulas(), common.definitions().formulas());
      Iterator<Declared> economies =
          economies(
                  divided
                      .definitions()
                      .withEvents(
                          changes.stream()
                              .map(
                                  change ->
                                      new Definitions.Event(
                                          change.time(),
                                          reader.read(change.entries(), change.set().place(), ""),
                                          change.announced()))
                              .toList()))
              .iterator();
      List<Era> eras = new ArrayList<>(List.of(first.with(economies.next())));
      Set<String> told =
          declarations
              .doubts(common.atStart().common())
              .collect(Collectors.toCollection(HashSet::new));
      Settings settings = in.settings();
      for (List<Change> together :
          changes.stream()
              .filter(change -> change.time() > 0)
              .collect(Collectors.groupingBy(Change::time, TreeMap::new, Collectors.toList()))
              .values()) {
        double time = together.get(0).time();
        List<Node.Entry> entries =
            together.stream().flatMap(change -> change.entries().stream()).toList();
        List<Node.Entry> others =
            entries.stream().filter(entry -> ChangeReader.nameIn(entry.key()).isEmpty()).toList();
        for (Node.Entry entry : others) {
          settings = settings.with(entry.key(), entry.value());
        }
        SettingsReader later = in.instead(settings);
        Declared economy = economies.next();
        eras.add(era(later, time, economy, together.stream().allMatch(Change::announced)));
        others.forEach(
            entry -> later.refuseUnread(entry.key(), "this model has no such key. Remove it."));
        Stream.concat(
                declarations.doubts(economy.atStart().common()),
                entries.stream()
                    .map(Node.Entry::key)
                    .filter(ownKeys().setByEveryGroup()::contains)
                    .map(key -> key + " has no effect, since every group has its own value."))
            .filter(told::add)
            .forEach(
                doubt ->
                    warnings.accept(
                        "From the event at time " + Numbers.plain(time) + ": " + doubt));
      }
      return eras;
    }

    @Override
    public Decisions decisions(List<Era> eras, double horizon) {
      return new Decisions(
          period(
              DeclaredKeys.DECISION_INTERVAL,
              in.has(DeclaredKeys.DECISION_INTERVAL) || in.faultCount() > 0
                  ? horizon
                  : usualInterval((Declared) eras.get(0).economy(), horizon),
              horizon),
          in.has(DeclaredKeys.REPLAN_INTERVAL)
              ? period(DeclaredKeys.REPLAN_INTERVAL, horizon, horizon)
              : Double.POSITIVE_INFINITY);
    }

    @Override
    public PolicyDesign design(List<Era> eras) {
      return new PolicyDesignReader(in).read(eras, ownKeys());
    }

    @Override
    public void check(Environment environment, Scenario.Simulation simulation) {
      if (in.has(DeclaredKeys.REPLAN_INTERVAL)
          && first.expectations() == Expectations.STATIC
          && environment.events().isEmpty()) {
        warnings.accept(
            "behavior.replanInterval has no effect on static agents, who make no plan.");
      }
      checkMixing(common.declaration(), environment.observation(), simulation.engine());
    }
  }
}
