package org.costate.declared.reader;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import org.costate.core.reader.Keys;
import org.costate.core.scenario.Scenario;
import org.costate.declared.model.Declared;
import org.costate.declared.model.InitialShares;
import org.costate.input.keys.Fault;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.JsonNodeFactory;
import tools.jackson.databind.node.ObjectNode;

/**
 * Gives a checked scenario other values of its parameters, as each trial of a fit or of a simple
 * rule needs. It shares all that was compiled.
 */
public final class Rebinding {
  private static final String PREFIX = Keys.PARAMETERS.path() + ".";

  private Rebinding() {}

  /**
   * It is empty where a key is no parameter, a value is faulty, or more than the schedule and the
   * initial shares would change.
   */
  public static Optional<Scenario> of(Scenario scenario, List<String> keys, double[] values) {
    Declared old = (Declared) scenario.economy();
    int[] places = new int[keys.size()];
    ObjectNode parameters = JsonNodeFactory.instance.objectNode();
    for (int index = 0; index < places.length; index++) {
      String name =
          keys.get(index).startsWith(PREFIX) ? keys.get(index).substring(PREFIX.length()) : "";
      OptionalInt place = old.definitions().formulas().placeOf(name);
      if (place.isEmpty() || !Double.isFinite(values[index])) {
        return Optional.empty();
      }
      places[index] = place.getAsInt();
      parameters.put(name, values[index]);
    }
    List<Fault> faults = new ArrayList<>();
    List<Declared> economies = old.definitions().withValues(places, values).economies(faults);
    Optional<Scenario.Population> population = population(scenario, economies.get(0), faults);
    if (!faults.isEmpty()
        || population.isEmpty()
        || scenario.design().uniform()
        || !economies.get(0).atStart().common().discountsLike(old.atStart().common())) {
      return Optional.empty();
    }
    return Optional.of(
        scenario.with(
            economies,
            scenario.environment().heterogeneity(),
            population.get(),
            document(scenario, parameters)));
  }

  /** First cases that are counted, and a saved run, have been checked against the old shares. */
  private static Optional<Scenario.Population> population(
      Scenario scenario, Declared economy, List<Fault> faults) {
    Scenario.Population old = scenario.population();
    InitialShares initial = economy.definitions().initial();
    if (!initial.usesParameters()) {
      return Optional.of(old);
    }
    return old.saved().isPresent()
            || scenario.document().path(Keys.INITIAL_INFECTED.section()).has("initialInfected")
        ? Optional.empty()
        : Optional.of(
            new Scenario.Population(
                old.size(), old.compartments(), initial.of(economy, faults), old.firstCases()));
  }

  /** A shallow copy, since documents are never changed. */
  private static JsonNode document(Scenario scenario, ObjectNode changed) {
    ObjectNode document = changed.objectNode().setAll((ObjectNode) scenario.document());
    if (document.get(Keys.PARAMETERS.path()) instanceof ObjectNode parameters) {
      document.putObject(Keys.PARAMETERS.path()).setAll(parameters).setAll(changed);
    }
    return document;
  }
}
