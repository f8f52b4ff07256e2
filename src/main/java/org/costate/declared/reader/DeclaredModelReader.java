package org.costate.declared.reader;

import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.costate.core.model.Economy;
import org.costate.core.model.Expectations;
import org.costate.core.model.Policy;
import org.costate.core.model.Transition;
import org.costate.core.reader.EraReader;
import org.costate.core.reader.GroupsReader;
import org.costate.core.reader.Keys;
import org.costate.core.reader.LaterEras;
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
import org.costate.input.Node;
import org.costate.input.keys.Key;
import org.costate.input.keys.Numbers;
import org.costate.input.keys.Settings;
import org.costate.input.keys.SettingsReader;

/** Reads a scenario of a declared model. */
public final class DeclaredModelReader implements ModelReader {
  private static final double MAX_DECISIONS = 1e7;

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
    declarations = new DeclaredReader(in, warnings);
    common = declarations.read();
    EraReader shared = new EraReader(in, model);
    Expectations expectations = shared.expectations();
    if (expectations == Expectations.STATIC && common.discountRate() == 0) {
      in.refuse(
          Keys.EXPECTATIONS,
          "static agents expect the present to last for ever, which needs an economy.discountRate above 0. Raise that, or use foresight.");
    }
    Policy.Type policy = shared.policy();
    if (policy == Policy.Type.PIGOUVIAN && expectations == Expectations.STATIC) {
      in.refuse(
          Keys.POLICY,
          "Pigouvian prices are made for agents who foresee them. Use behavior.expectations: foresight, or the planner's orders.");
    }
    first = new Era(0, common, expectations, Policy.of(policy));
  }

  @Override
  public Era era() {
    return first;
  }

  @Override
  public Populated populate(Agents agents, Attachments attachments) {
    return new Rest(agents, attachments);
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
      divided = strata.divide(in.settings(), common);
      population =
          new StartReader(in, agents).read(divided, strata.initialShares(declarations, divided));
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
      List<Era> later =
          new LaterEras(in, model, ownKeys(), warnings)
              .read(
                  divided,
                  changes,
                  (read, settings, time) ->
                      foreseeing(
                          strata.divide(settings, (Declared) read), settings, changes, time));
      return Stream.concat(
              Stream.of(first.with(foreseeing(divided, in.settings(), changes, 0))), later.stream())
          .toList();
    }

    /** What agents expect at a time leaves out the surprises that are still to come. */
    private Declared foreseeing(Declared economy, Settings now, List<Change> changes, double time) {
      if (in.faultCount() > 0) {
        return economy;
      }
      NavigableMap<Double, Declared> expected = new TreeMap<>();
      Settings settings = now;
      for (Change change :
          changes.stream().filter(later -> later.announced() && later.time() > time).toList()) {
        for (Node.Entry entry : change.entries()) {
          settings = settings.with(entry.key(), entry.value());
        }
        expected.put(
            change.time(),
            strata.divide(
                settings, new DeclaredReader(in.instead(settings), warning -> {}).read()));
      }
      return economy.foreseeing(expected);
    }

    @Override
    public Decisions decisions(List<Era> eras, double horizon) {
      return new Decisions(
          period(DeclaredKeys.DECISION_INTERVAL, Numbers.part(horizon, 1000), horizon),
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
