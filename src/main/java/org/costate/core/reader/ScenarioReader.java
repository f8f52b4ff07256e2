package org.costate.core.reader;

import java.util.List;
import java.util.stream.Stream;
import org.costate.core.model.Economy;
import org.costate.core.model.Expectations;
import org.costate.core.model.Policy;
import org.costate.core.scenario.Agents;
import org.costate.core.scenario.Attachments;
import org.costate.core.scenario.Environment;
import org.costate.core.scenario.Era;
import org.costate.core.scenario.Heterogeneity;
import org.costate.core.scenario.Model;
import org.costate.core.scenario.ModelReader;
import org.costate.core.scenario.Observation;
import org.costate.core.scenario.PolicyDesign;
import org.costate.core.scenario.Scenario;
import org.costate.core.scenario.Warnings;
import org.costate.input.keys.SettingsReader;

/** Builds a scenario from its keys, with their defaults and the rules that tie them together. */
final class ScenarioReader {
  private static final int MAX_LEDGERS = 100_000_000;

  private final SettingsReader in;
  private final Warnings warnings = new Warnings();

  ScenarioReader(SettingsReader in) {
    this.in = in;
  }

  Scenario read(String defaultName, Attachments attachments) {
    Model model = model();
    String name = in.get(Keys.NAME, defaultName);
    String description = in.get(Keys.DESCRIPTION, "");
    String timeUnit = in.get(Keys.TIME_UNIT, "period");
    ModelReader plain = model.reader(in, warnings);
    Agents agents = new NetworkReader(in, attachments, warnings).read(model);
    ModelReader.Populated reader = plain.populate(agents, attachments);
    Economy economy = reader.economy();
    Scenario.Population population = reader.population();
    Scenario.Simulation simulation = new SimulationReader(in, model, warnings).read(economy);
    double horizon = simulation.horizon();
    Heterogeneity heterogeneity = reader.heterogeneity();
    Observation observation = new ObservationReader(in, population.size()).read(horizon, model);
    List<Era> eras =
        reader.eras(new EventReader(in, reader.ownKeys(), horizon, model, economy).read());
    Era first = eras.get(0);
    simulation = simulation.with(reader.decisions(eras, horizon));
    PolicyDesign design = reader.design(eras);
    // An announced event beyond the horizon counts only through what agents expect.
    Environment environment =
        new Environment(
            heterogeneity,
            agents.network(),
            observation,
            eras.stream().skip(1).filter(era -> era.time() <= horizon).toList());
    checkKnowledge(model, first, environment);
    reader.check(environment, simulation);
    Scenario.Population start =
        new SavedStateReader(in, attachments, warnings).read(population, environment, model);
    Scenario.Output output = output(population.size());
    in.refuseUnread(
        "the " + model.name() + " model has no such key. Remove it, or change the model.");
    in.finish();
    return new Scenario(
        name,
        description,
        model,
        timeUnit,
        first.economy(),
        start,
        first.expectations(),
        first.policy(),
        design,
        environment,
        simulation,
        output,
        warnings.list(),
        in.document());
  }

  private Model model() {
    in.checkVersion(Keys.FORMAT_VERSION, Scenario.FORMAT_VERSION);
    for (Model meant : in.has(Keys.MODEL) ? List.<Model>of() : Keys.MODELS) {
      meant
          .hallmark()
          .filter(in::has)
          .ifPresent(
              key -> {
                in.refuse(
                    key,
                    "only a %s model has %s of its own. Add model: %1$s."
                        .formatted(meant.name(), key.path()));
                in.finish();
              });
    }
    Model model = Keys.model(in);
    if (!in.isSound(Keys.MODEL)) {
      // The other keys can be judged only by the model that was meant.
      in.finish();
    }
    return model;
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
  }
}
