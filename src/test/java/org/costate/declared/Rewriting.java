package org.costate.declared;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

/** A scenario that is written in another way, with what it takes to read its results back. */
final class Rewriting {
  /** The ways in which a scenario is rewritten, in this order. */
  enum Way {
    INCOME,
    HORIZON,
    MONEY,
    TIME,
    SPLIT,
    ORDER,
    NAMES
  }

  /**
   * By key, the powers of money and of time in its unit. Parameters keep the units that they had.
   */
  private static final Map<String, List<Integer>> UNITS =
      Map.of(
          "rate",
          List.of(0, -1),
          "discountRate",
          List.of(0, -1),
          "payoff",
          List.of(1, -1),
          "transfer",
          List.of(1, -1),
          "cost",
          List.of(1, 0),
          "terminal",
          List.of(1, 0),
          "endsAt",
          List.of(0, 1),
          "horizon",
          List.of(0, 1),
          "sampleInterval",
          List.of(0, 1),
          "time",
          List.of(0, 1));

  final Set<Way> ways;
  private final Random random;
  private ObjectNode scenario;

  /** Added to every payoff, in the old units. */
  double income;

  /** One old unit of money and of time, in the new units. */
  double money = 1;

  double time = 1;

  Rewriting(ObjectNode original, Set<Way> ways, long seed) {
    this.ways = ways;
    random = new Random(seed);
    scenario = original.deepCopy();
    for (Way way : Stream.of(Way.values()).filter(ways::contains).toList()) {
      Runnable change =
          switch (way) {
            case INCOME -> this::addIncome;
            case HORIZON ->
                () ->
                    scenario
                        .withObject("/simulation")
                        .put("horizon", 2 * original.at("/simulation/horizon").asDouble());
            case MONEY -> () -> money = rescale(0);
            case TIME -> () -> time = rescale(1);
            case SPLIT -> this::splitGroup;
            case ORDER -> this::reorder;
            case NAMES -> this::rename;
          };
      change.run();
    }
  }

  ObjectNode scenario() {
    return scenario;
  }

  /** With the names that the original has. Both halves of a group get its name. */
  static String oldNames(String text) {
    return text.replaceAll("n\\d{3}_|_half", "");
  }

  private void addIncome() {
    income = 1e4;
    scenario
        .get("states")
        .forEach(
            state ->
                ((ObjectNode) state)
                    .put("payoff", income + " + (" + state.path("payoff").asString("0") + ")"));
  }

  /** The default time between decisions is a round number, so the factor is a power of ten. */
  private double rescale(int dimension) {
    double factor = random.nextBoolean() ? 1000 : 0.001;
    UNITS.forEach(
        (key, powers) ->
            scenario
                .findParents(key)
                .forEach(
                    parent -> {
                      JsonNode old = parent.get(key);
                      double scale = Math.pow(factor, powers.get(dimension));
                      if (old.isNumber()) {
                        ((ObjectNode) parent)
                            .put(
                                key,
                                BigDecimal.valueOf(old.asDouble() * scale)
                                    .round(new MathContext(14)));
                      } else {
                        ((ObjectNode) parent)
                            .put(
                                key,
                                scale
                                    + " * ("
                                    + old.asString()
                                        .replaceAll(
                                            "\\bt\\b",
                                            dimension == 1 ? "(t / " + factor + ")" : "t")
                                    + ")");
                      }
                    }));
    return factor;
  }

  private void splitGroup() {
    if (scenario.at("/population/groups") instanceof ArrayNode groups) {
      ObjectNode first = (ObjectNode) groups.get(0);
      first.put("share", first.get("share").asDouble() / 2);
      groups.add(first.deepCopy().put("name", first.get("name").asString() + "_half"));
    }
    if (scenario.at("/population/contacts") instanceof ArrayNode rows) {
      rows.forEach(
          row ->
              ((ArrayNode) row).add(row.get(0).asDouble() / 2).set(0, row.get(0).asDouble() / 2));
      rows.add(rows.get(0).deepCopy());
    }
  }

  /** Reversed, or else rotated, so that something else always comes first. */
  private void reorder() {
    Consumer<List<?>> order =
        random.nextBoolean() ? Collections::reverse : items -> Collections.rotate(items, 1);
    List<JsonNode> lists =
        Stream.concat(
                Stream.of("/transitions", "/population/groups", "/population/contacts")
                    .map(scenario::at),
                scenario.at("/population/contacts").valueStream())
            .toList();
    for (JsonNode list : lists) {
      if (list instanceof ArrayNode array) {
        List<JsonNode> items = new ArrayList<>(array.values());
        order.accept(items);
        array.removeAll().addAll(items);
      }
    }
    ObjectNode states = scenario.withObject("/states");
    List<String> names = new ArrayList<>(states.propertyNames());
    order.accept(names);
    names.forEach(name -> states.set(name, states.remove(name)));
  }

  /** The new names have the opposite order in the alphabet. */
  private void rename() {
    List<String> names =
        Stream.concat(
                Stream.of("parameters", "states", "choices", "aggregates")
                    .flatMap(section -> scenario.path(section).propertyNames().stream()),
                scenario
                    .at("/population/groups")
                    .valueStream()
                    .map(group -> group.get("name").asString()))
            .sorted()
            .toList();
    scenario =
        (ObjectNode)
            JsonMapper.shared()
                .readTree(
                    Pattern.compile("\\b(" + String.join("|", names) + ")\\b")
                        .matcher(scenario.toString())
                        .replaceAll(
                            name ->
                                "n" + (999 - names.indexOf(name.group())) + "_" + name.group()));
  }
}
