package org.costate.core.reader;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.costate.core.model.Economy;
import org.costate.core.model.Expectations;
import org.costate.core.model.MarkovEconomy;
import org.costate.core.model.Policy;
import org.costate.core.scenario.Model;
import org.costate.core.scenario.Network;
import org.costate.core.scenario.Observation;
import org.costate.core.scenario.Scenario;
import org.costate.core.scenario.Warnings;
import org.costate.input.Names;
import org.costate.input.keys.Assignment;
import org.costate.input.keys.Key;
import org.costate.input.keys.KeyPath;
import org.costate.input.keys.Numbers;
import org.costate.input.keys.SettingsReader;
import org.costate.input.keys.TextForms;
import tools.jackson.databind.JsonNode;

/**
 * A key that can be set by hand, with its value at some time.
 *
 * @param choices the words that it can be; empty for a number
 * @param most the highest number that it can be
 * @param live whether an event can change it
 */
public record Parameter(
    String key, String meaning, String value, List<String> choices, double most, boolean live) {
  private static final String NO_NETWORK = "none";
  private static final double USUAL_DEGREE = 8;

  /** Those of a valid scenario, once the events up to {@code time} have happened. */
  public static List<Parameter> inForce(Draft draft, Scenario scenario, double time) {
    SettingsReader in = new SettingsReader(draft.inForce(time));
    // Reading records the keys in force, with their defaults.
    scenario.model().reader(in, new Warnings());
    Economy economy = scenario.eraAt(time).economy();
    Map<Key<Double>, Key<Double>> costs = scenario.model().keys().subsidies();
    costs.forEach(
        (subsidy, cost) -> {
          if (in.has(cost)) {
            in.get(subsidy, 0.0);
          }
        });
    recordSetUp(in, scenario);
    List<Parameter> parameters = new ArrayList<>();
    economy
        .parameters()
        .forEach(
            (name, value) ->
                parameters.add(
                    new Parameter(
                        Keys.PARAMETERS.path() + "." + name,
                        "a parameter of the model",
                        Numbers.plain(value),
                        List.of(),
                        Numbers.LARGEST,
                        true)));
    if (economy instanceof MarkovEconomy markov) {
      in.record(Keys.DISCOUNT_RATE, markov.discountRate());
    }
    JsonNode values = in.document();
    for (Key<?> key : Keys.ALL.keys()) {
      JsonNode value = values.at("/" + key.path().replace('.', '/'));
      Key<Double> cost = costs.get(key);
      boolean own =
          scenario.environment().heterogeneity().spreads().stream()
              .anyMatch(spread -> spread.trait().key().equals(key.path()));
      if (value.isValueNode()
          && !key.equals(Keys.ENDS_AT)
          && !own
          && (cost == null || in.has(cost))) {
        parameters.add(
            new Parameter(
                key.path(),
                key.meaning(),
                value.isNumber() ? Numbers.plain(value.doubleValue()) : value.asString(),
                choices(key, scenario.model()),
                cost != null
                    ? in.get(cost)
                    : key.form() instanceof Numbers.Real real ? real.max() : Numbers.LARGEST,
                Keys.canChange(key.path())));
      }
    }
    if (scenario.environment().network().isEmpty() && !scenario.isInPeriods()) {
      parameters.add(
          new Parameter(
              Keys.NETWORK_TYPE.path(),
              Keys.NETWORK_TYPE.meaning(),
              NO_NETWORK,
              choices(Keys.NETWORK_TYPE, scenario.model()),
              0,
              false));
    }
    parameters.removeIf(
        one ->
            one.key.equals(Keys.TIME_AT_START.path())
                || (scenario.saved().isPresent() && SavedStateReader.fixes(one.key)));
    return parameters;
  }

  /** A key in words, without its section. A named parameter keeps its own name. */
  public static String label(String key) {
    String leaf = key.substring(key.lastIndexOf('.') + 1);
    if (key.equals(Keys.SIZE.path())) {
      return "Agents";
    }
    boolean subsidy = Keys.MODELS.stream().anyMatch(model -> model.keys().isSubsidy(key));
    return KeyPath.isWithin(key, Keys.PARAMETERS.path())
        ? leaf
        : Names.words(leaf) + (subsidy ? " subsidy" : "");
  }

  /** What can be set only before a run. */
  private static void recordSetUp(SettingsReader in, Scenario scenario) {
    in.get(Keys.SIZE);
    if (in.has(Keys.INITIAL_PREVALENCE)) {
      in.get(Keys.INITIAL_PREVALENCE);
    }
    in.record(Keys.HORIZON, scenario.simulation().horizon());
    Observation news = scenario.environment().observation();
    in.record(Keys.INTERVAL, news.interval());
    in.record(Keys.DELAY, news.delay());
    Optional<Network> network = scenario.environment().network();
    if (network.isPresent() && scenario.model().has(Model.Feature.LOCAL_VIEW)) {
      in.record(Keys.SCOPE, news.scope());
    }
    if (network.orElse(null) instanceof Network.Generated recipe) {
      in.record(Keys.NETWORK_TYPE, recipe.type());
      in.record(Keys.MEAN_DEGREE, recipe.meanDegree());
    }
    in.record(Keys.ENGINE, scenario.simulation().engine());
  }

  private static List<String> choices(Key<?> key, Model model) {
    if (key.equals(Keys.POLICY)) {
      return Stream.of(Policy.Type.values()).filter(model::has).map(Names::of).toList();
    }
    if (key.equals(Keys.NETWORK_TYPE)) {
      return Stream.concat(
              Stream.of(NO_NETWORK),
              Stream.of(Network.Type.values())
                  .filter(type -> type != Network.Type.FILE)
                  .map(Names::of))
          .toList();
    }
    if (key.equals(Keys.EXPECTATIONS)) {
      return Stream.of(Expectations.values()).filter(model::has).map(Names::of).toList();
    }
    return key.form() instanceof TextForms.Choice<?> choice ? choice.names() : List.of();
  }

  /**
   * What setting it comes to in a scenario. A subsidy brings in that policy, a network a degree,
   * and a delay an interval between news.
   */
  public List<Assignment> set(String source, String text, Scenario scenario) {
    Assignment own = new Assignment(source, key, text);
    if (key.equals(Keys.NETWORK_TYPE.path())) {
      double degree =
          scenario.environment().network().orElse(null) instanceof Network.Generated recipe
              ? recipe.meanDegree()
              : USUAL_DEGREE;
      return text.equals(NO_NETWORK)
          ? List.of(
              new Assignment(source, Keys.NETWORK_TYPE.section(), "null"),
              new Assignment(source, Keys.SCOPE.path(), "null"))
          : List.of(
              new Assignment(
                  source,
                  Keys.NETWORK_TYPE.section(),
                  "{type: " + text + ", meanDegree: " + Numbers.plain(degree) + "}"));
    }
    if (key.equals(Keys.DELAY.path()) && scenario.environment().observation().interval() == 0) {
      return List.of(
          own,
          new Assignment(
              source, Keys.INTERVAL.path(), Numbers.plain(scenario.simulation().sampleInterval())));
    }
    return scenario.model().keys().isSubsidy(key)
        ? List.of(own, new Assignment(source, Keys.POLICY.path(), Names.of(Policy.Type.SUBSIDY)))
        : List.of(own);
  }
}
