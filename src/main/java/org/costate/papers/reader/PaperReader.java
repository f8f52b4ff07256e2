package org.costate.papers.reader;

import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.costate.core.model.Economy;
import org.costate.core.model.Expectations;
import org.costate.core.model.Policy;
import org.costate.core.reader.EraReader;
import org.costate.core.reader.FirstCases;
import org.costate.core.reader.GroupsReader;
import org.costate.core.reader.Keys;
import org.costate.core.scenario.Agents;
import org.costate.core.scenario.Attachments;
import org.costate.core.scenario.Environment;
import org.costate.core.scenario.Era;
import org.costate.core.scenario.Heterogeneity;
import org.costate.core.scenario.Model;
import org.costate.core.scenario.ModelReader;
import org.costate.core.scenario.OwnKeys;
import org.costate.core.scenario.Scenario;
import org.costate.core.scenario.Warning;
import org.costate.core.scenario.Warnings;
import org.costate.input.keys.SettingsReader;
import org.costate.papers.contagion.PaperEconomy;
import org.costate.papers.contagion.PaperTrait;
import org.costate.runtime.Lazy;

/** Reads a scenario of a built-in model. */
public final class PaperReader implements ModelReader {
  private final SettingsReader in;
  private final Warnings warnings;
  private final Model model;
  private final boolean canStartImmune;
  private final PaperEconomy economy;
  private final Era first;

  /** The {@code economy} has just been read from these settings. */
  public PaperReader(
      SettingsReader in,
      Warnings warnings,
      Model model,
      PaperEconomy economy,
      boolean canStartImmune) {
    this.in = in;
    this.warnings = warnings;
    this.model = model;
    this.economy = economy;
    this.canStartImmune = canStartImmune;
    Expectations expectations = new EraReader(in, model).expectations();
    if (!model.has(Model.Feature.EXPECTATIONS) && expectations != Expectations.STATIC) {
      warnings.accept(
          "behavior.expectations has no effect in the "
              + model.name()
              + " model, where an agent's choice does not depend on the future.");
    }
    first = new Era(0, economy, expectations, new PolicyReader(in, model, warnings).read(economy));
  }

  @Override
  public Era era() {
    return first;
  }

  @Override
  public Populated populate(Agents agents, Attachments attachments) {
    return new Rest(start(agents), new GroupsReader(in, attachments, agents.groups(), warnings));
  }

  private Scenario.Population start(Agents agents) {
    boolean counted = in.has(Keys.INITIAL_INFECTED);
    FirstCases cases = counted ? FirstCases.read(in, agents) : FirstCases.NONE;
    if (counted && in.has(Keys.INITIAL_PREVALENCE)) {
      in.refuse(
          Keys.INITIAL_PREVALENCE,
          "population.initialInfected says this too. Keep one of the two; --set removes a key that it sets to null.");
    }
    double prevalence =
        counted ? (double) cases.count() / agents.size() : in.get(Keys.INITIAL_PREVALENCE);
    double immune = canStartImmune ? in.get(PaperKeys.INITIAL_IMMUNE, 0.0) : 0;
    if (immune > 0 && !economy.hasImmunity()) {
      in.refuse(PaperKeys.INITIAL_IMMUNE, EconomyReader.NO_IMMUNITY);
    }
    if (immune + prevalence > 1 + 1e-15 && in.isSound(Keys.INITIAL_PREVALENCE)) {
      in.refuse(
          PaperKeys.INITIAL_IMMUNE,
          "must be at most the share that is not infected, 1 - population.initialPrevalence.");
    }
    return new Scenario.Population(
        agents.size(),
        economy.compartments(),
        Arrays.copyOf(new double[] {0, prevalence, immune}, economy.structure().states().size()),
        cases.named());
  }

  private final class Rest implements Populated {
    private final Scenario.Population population;
    private final Supplier<Heterogeneity> heterogeneity;

    Rest(Scenario.Population population, GroupsReader groups) {
      this.population = population;
      heterogeneity = new Lazy<>(new HeterogeneityReader(in, economy.traits(), groups)::read);
    }

    @Override
    public Economy economy() {
      return economy;
    }

    @Override
    public Scenario.Population population() {
      return population;
    }

    @Override
    public Heterogeneity heterogeneity() {
      return heterogeneity.get();
    }

    @Override
    public OwnKeys ownKeys() {
      return OwnKeys.of(heterogeneity());
    }

    @Override
    public List<Era> eras(List<Change> changes) {
      List<Era> later = new LaterEras(in, model, ownKeys(), warnings).read(changes);
      return Stream.concat(Stream.of(first), later.stream()).toList();
    }

    @Override
    public void check(Environment environment, Scenario.Simulation simulation) {
      List<Policy.Type> types =
          Stream.concat(Stream.of(first), environment.events().stream())
              .map(era -> era.policy().type())
              .toList();
      if (types.contains(Policy.Type.CONTACT_TAX) && !environment.equals(Environment.PLAIN)) {
        in.refuse(
            Keys.POLICY,
            "a contactTax needs like and informed agents, and no events. Simplify the scenario, or declare the model with a transfer.");
      }
      if (heterogeneity().groups().stream()
          .flatMap(group -> group.traits().keySet().stream())
          .anyMatch(trait -> trait instanceof PaperTrait own && own.isSubsidy())) {
        warnings.withdraw(Warning.Kind.NO_AMOUNT);
        if (!types.contains(Policy.Type.SUBSIDY)) {
          warnings.accept("A group's own subsidy has no effect unless policy.type is subsidy.");
        }
      }
    }
  }
}
