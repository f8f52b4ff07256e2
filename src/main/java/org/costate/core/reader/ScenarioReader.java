package org.costate.core.reader;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.costate.core.model.Economy;
import org.costate.core.model.Expectations;
import org.costate.core.model.Policy;
import org.costate.core.model.Trait;
import org.costate.core.model.Transfers;
import org.costate.core.scenario.Attachments;
import org.costate.core.scenario.Environment;
import org.costate.core.scenario.Era;
import org.costate.core.scenario.Heterogeneity;
import org.costate.core.scenario.Model;
import org.costate.core.scenario.Network;
import org.costate.core.scenario.Observation;
import org.costate.core.scenario.PolicyDesign;
import org.costate.core.scenario.Scenario;
import org.costate.declared.model.Declared;
import org.costate.declared.reader.DeclaredReader;
import org.costate.declared.reader.PolicyDesignReader;
import org.costate.declared.reader.StrataReader;
import org.costate.input.Names;
import org.costate.input.keys.Key;
import org.costate.input.keys.Numbers;
import org.costate.input.keys.SettingsReader;
import org.costate.papers.EconomyReader;
import org.costate.papers.HeterogeneityReader;
import org.costate.runtime.Lazy;

/** Builds a scenario from its keys, with their defaults and the rules that tie them together. */
final class ScenarioReader {
  private static final int MAX_LEDGERS = 100_000_000;

  private static final String NO_SUBSIDY =
      "The subsidy is zero. Set policy.treatment or policy.prevention.";

  private final SettingsReader in;
  private final List<String> warnings = new ArrayList<>();

  private final Supplier<DeclaredReader> declared;

  ScenarioReader(SettingsReader in) {
    this.in = in;
    declared = new Lazy<>(() -> new DeclaredReader(in, warnings::add));
  }

  Scenario read(String defaultName, Attachments attachments) {
    Model model = model();
    String name = in.get(Keys.NAME, defaultName);
    String description = in.get(Keys.DESCRIPTION, "");
    String timeUnit = in.get(Keys.TIME_UNIT, "period");
    Era common = era(model);
    NetworkReader.Agents agents = new NetworkReader(in, attachments, warnings::add).read(model);
    GroupsReader groups =
        new GroupsReader(
            in,
            attachments,
            agents.listed().map(Network.Listed::groups).orElse(List.of()),
            warnings::add);
    Optional<StrataReader> strata =
        common.economy() instanceof Declared plain
            ? Optional.of(new StrataReader(in, groups, plain.declaration(), warnings::add))
            : Optional.empty();
    Era first =
        strata
            .map(kinds -> common.with(kinds.divide(in.settings(), (Declared) common.economy())))
            .orElse(common);
    Economy economy = first.economy();
    Scenario.Population population =
        economy instanceof Declared divided
            ? new PopulationReader(in, agents)
                .declared(divided, strata.orElseThrow().initialShares(declared.get(), divided))
            : new PopulationReader(in, agents).builtIn(model, economy);
    Scenario.Simulation simulation = new SimulationReader(in, warnings::add).read(model, economy);
    Heterogeneity heterogeneity =
        strata
            .map(StrataReader::heterogeneity)
            .orElseGet(() -> new HeterogeneityReader(in, model, groups).read());
    OwnKeys own = strata.map(StrataReader::ownKeys).orElseGet(() -> OwnKeys.of(heterogeneity));
    MixingReader mixing = new MixingReader(in, population.size(), warnings::add);
    Observation observation = mixing.observation(simulation.horizon(), model);
    EventReader.Events events =
        new EventReader(in, own, strata, simulation.horizon(), model, economy, warnings).read();
    PolicyDesign design =
        strata.isEmpty()
            ? PolicyDesign.NONE
            : new PolicyDesignReader(in)
                .read(
                    Stream.concat(Stream.of(first.with(events.first())), events.eras().stream())
                        .toList(),
                    own);
    // An announced event beyond the horizon counts only through what agents expect.
    Environment environment =
        new Environment(
            heterogeneity,
            agents.network(),
            observation,
            events.eras().stream().filter(era -> era.time() <= simulation.horizon()).toList());
    checkKnowledge(model, first, environment);
    checkPolicy(first, environment);
    if (economy instanceof Declared declaredEconomy) {
      mixing.check(declaredEconomy.declaration(), observation, simulation.engine());
    }
    Scenario.Population start =
        new SavedStateReader(in, attachments, warnings::add).read(population, environment, model);
    Scenario.Output output = output(population.size());
    finish(model);
    return new Scenario(
        name,
        description,
        model,
        timeUnit,
        events.first(),
        start,
        first.expectations(),
        first.policy(),
        design,
        environment,
        simulation,
        output,
        List.copyOf(warnings),
        in.document(),
        Optional.empty());
  }

  private void finish(Model model) {
    if (in.isSound(Keys.MODEL)) {
      in.refuseUnread(
          "the " + Names.of(model) + " model has no such key. Remove it, or change the model.");
    }
    in.finish();
  }

  private Model model() {
    in.checkVersion(Keys.FORMAT_VERSION, Scenario.FORMAT_VERSION);
    if (!in.has(Keys.MODEL) && in.has(Keys.STATES)) {
      in.refuse(Keys.STATES, "only a declared model has states of its own. Add model: declared.");
      in.finish();
    }
    return in.get(Keys.MODEL, Model.SIS);
  }

  private Scenario.Output output(int size) {
    var output =
        new Scenario.Output(
            in.get(Keys.OUTPUT_AGENTS, false),
            in.get(Keys.OUTPUT_EVENTS, false),
            ChartsReader.read(in, Keys.CHARTS),
            LessonReader.read(in));
    if (output.agents() && size > MAX_LEDGERS) {
      in.refuse(
          Keys.OUTPUT_AGENTS,
          "ledgers are limited to "
              + MAX_LEDGERS
              + " agents. Turn them off, or use a smaller population.size.");
    }
    return output;
  }

  /** About settings that have no effect, among those read so far. */
  List<String> warnings() {
    return warnings;
  }

  Era era(Model model) {
    Economy economy = new EconomyReader(in, declared).read(model);
    Expectations expectations =
        in.get(
            Keys.EXPECTATIONS,
            model.has(Expectations.FORESIGHT) ? Expectations.FORESIGHT : Expectations.STATIC);
    if (!model.has(expectations)) {
      in.refuse(
          Keys.EXPECTATIONS,
          "in the " + Names.of(model) + " model, say which foresight: optimistic or pessimistic.");
    }
    if (expectations == Expectations.STATIC
        && economy.trait(Trait.DISCOUNT_RATE) == 0
        && model.has(Model.Feature.FORMULAS)) {
      in.refuse(
          Keys.EXPECTATIONS,
          "static agents expect the present to last for ever, which needs an economy.discountRate above 0. Raise that, or use foresight.");
    }
    if (!model.has(Model.Feature.EXPECTATIONS) && expectations != Expectations.STATIC) {
      warnings.add(
          "behavior.expectations has no effect in the sir model, where an agent's choice does not depend on the future.");
    }
    Policy policy = policy(model, economy);
    if (model.has(Model.Feature.FORMULAS)
        && policy.type() == Policy.Type.PIGOUVIAN
        && expectations == Expectations.STATIC) {
      in.refuse(
          Keys.POLICY,
          "Pigouvian prices are made for agents who foresee them. Use behavior.expectations: foresight, or the planner's orders.");
    }
    return new Era(0, economy, expectations, policy);
  }

  private void checkPolicy(Era first, Environment environment) {
    List<Policy.Type> types =
        Stream.concat(Stream.of(first), environment.events().stream())
            .map(era -> era.policy().type())
            .toList();
    if (types.contains(Policy.Type.CONTACT_TAX) && !environment.equals(Environment.PLAIN)) {
      in.refuse(
          Keys.POLICY,
          "a contactTax needs like and informed agents, and no events. Simplify the scenario, or declare the model with a transfer.");
    }
    if (environment.heterogeneity().groups().stream()
        .flatMap(group -> group.traits().keySet().stream())
        .anyMatch(Trait::isSubsidy)) {
      warnings.removeIf(warning -> warning.contains(NO_SUBSIDY));
      if (!types.contains(Policy.Type.SUBSIDY)) {
        warnings.add("A group's own subsidy has no effect unless policy.type is subsidy.");
      }
    }
  }

  private void checkKnowledge(Model model, Era first, Environment environment) {
    Observation observation = environment.observation();
    List<Era> events = environment.events();
    for (Era era : Stream.concat(Stream.of(first), events.stream()).toList()) {
      boolean foresight =
          model.has(Model.Feature.EXPECTATIONS) && era.expectations() != Expectations.STATIC;
      Policy.Type type = era.policy().type();

      if (observation.scope() == Observation.Scope.NEIGHBORS
          && (foresight || (type != Policy.Type.NONE && type != Policy.Type.SUBSIDY))) {
        in.refuse(
            Keys.SCOPE,
            "foresight and the planner's policies rest on the prevalence of the whole population, which these agents do not see. Use global, or static expectations with at most a subsidy.");
      }
    }
    if (in.has(Keys.REPLAN_INTERVAL)
        && first.expectations() == Expectations.STATIC
        && events.isEmpty()) {
      warnings.add("behavior.replanInterval has no effect on static agents, who make no plan.");
    }
  }

  private Policy policy(Model model, Economy economy) {
    Policy.Type type = in.get(Keys.POLICY, Policy.Type.NONE);
    if (!model.has(type)) {
      String choices =
          Arrays.stream(Policy.Type.values())
              .filter(model::has)
              .map(Names::of)
              .collect(Collectors.joining(", "));
      in.refuse(
          Keys.POLICY,
          "the "
              + Names.of(model)
              + " model has no "
              + Names.of(type)
              + " policy. Use one of "
              + choices
              + ".");
    }
    if (model.has(Policy.Type.CONTACT_TAX)
        && (type == Policy.Type.CONTACT_TAX || in.has(Keys.CONTACT_TAX))) {
      double rate = in.get(Keys.CONTACT_TAX);
      if (type == Policy.Type.CONTACT_TAX) {
        return new Policy(type, Transfers.NONE, rate);
      }
      warnings.add("policy.contacts has no effect unless policy.type is contactTax.");
    }
    if (!model.has(Policy.Type.SUBSIDY)) {
      return Policy.of(type);
    }
    double treatment =
        subsidy(
            type, Keys.TREATMENT_SUBSIDY, Keys.TREATMENT_COST, economy.trait(Trait.TREATMENT_COST));
    double prevention =
        model.has(Model.Feature.PREVENTION)
            ? subsidy(
                type,
                Keys.PREVENTION_SUBSIDY,
                Keys.PREVENTION_COST,
                economy.trait(Trait.PREVENTION_COST))
            : 0;
    if (type != Policy.Type.SUBSIDY) {
      return Policy.of(type);
    }
    // A zero that is written is meant, as in the baseline of a study.
    if (!in.has(Keys.TREATMENT_SUBSIDY) && !in.has(Keys.PREVENTION_SUBSIDY)) {
      warnings.add(NO_SUBSIDY);
    }
    return Policy.subsidy(treatment, prevention);
  }

  private double subsidy(Policy.Type type, Key<Double> key, Key<Double> costKey, double cost) {
    if (type != Policy.Type.SUBSIDY && !in.has(key)) {
      return 0;
    }
    double subsidy = in.get(key, 0.0);
    if (subsidy > 0 && type != Policy.Type.SUBSIDY) {
      warnings.add(key.path() + " has no effect unless policy.type is subsidy.");
    } else if (subsidy > 0 && !in.has(costKey.section())) {
      in.refuse(
          key,
          "there is no "
              + costKey.section()
              + " to subsidize. Add that section, or remove this key.");
    } else if (subsidy > cost && in.isSound(costKey)) {
      in.refuse(
          key, "must be from 0 to " + costKey.path() + ", which is " + Numbers.plain(cost) + ".");
    }
    return subsidy;
  }
}
