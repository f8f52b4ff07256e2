package org.costate.scenario.reader;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.costate.input.Names;
import org.costate.input.keys.Assignment;
import org.costate.input.keys.Key;
import org.costate.input.keys.Numbers;
import org.costate.input.keys.SettingsReader;
import org.costate.input.keys.TextForms;
import org.costate.model.Expectations;
import org.costate.model.Policy;
import org.costate.model.declared.Declared;
import org.costate.scenario.Era;
import org.costate.scenario.Model;
import org.costate.scenario.Scenario;
import org.costate.scenario.keys.Keys;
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
  /** Those of a valid scenario, once the events up to {@code time} have happened. */
  public static List<Parameter> inForce(Draft draft, Scenario scenario, double time) {
    SettingsReader in = new SettingsReader(draft.inForce(time));
    Era era = new ScenarioReader(in).era(scenario.model());
    Map<Key<Double>, Key<Double>> costs =
        Map.of(
            Keys.TREATMENT_SUBSIDY,
            Keys.TREATMENT_COST,
            Keys.PREVENTION_SUBSIDY,
            Keys.PREVENTION_COST);
    costs.forEach(
        (subsidy, cost) -> {
          if (in.has(cost)) {
            in.get(subsidy, 0.0);
          }
        });
    in.get(Keys.SIZE);
    if (in.has(Keys.INITIAL_PREVALENCE)) {
      in.get(Keys.INITIAL_PREVALENCE);
    }
    in.record(Keys.HORIZON, scenario.simulation().horizon());
    in.record(Keys.ENGINE, scenario.simulation().engine());
    List<Parameter> parameters = new ArrayList<>();
    if (era.economy() instanceof Declared declared) {
      declared
          .declaration()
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
      in.record(Keys.DISCOUNT_RATE, declared.discountRate());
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
                EventReader.canSet(key.path())));
      }
    }
    return parameters;
  }

  private static List<String> choices(Key<?> key, Model model) {
    if (key.equals(Keys.POLICY)) {
      return Stream.of(Policy.Type.values()).filter(model::has).map(Names::of).toList();
    }
    if (key.equals(Keys.EXPECTATIONS)) {
      return Stream.of(Expectations.values()).filter(model::has).map(Names::of).toList();
    }
    return key.form() instanceof TextForms.Choice<?> choice ? choice.names() : List.of();
  }

  /** What setting it comes to: a subsidy is paid only under that policy, which it so brings in. */
  public List<Assignment> set(String source, String text) {
    Assignment own = new Assignment(source, key, text);
    boolean subsidy =
        key.equals(Keys.TREATMENT_SUBSIDY.path()) || key.equals(Keys.PREVENTION_SUBSIDY.path());
    return subsidy
        ? List.of(own, new Assignment(source, Keys.POLICY.path(), Names.of(Policy.Type.SUBSIDY)))
        : List.of(own);
  }
}
