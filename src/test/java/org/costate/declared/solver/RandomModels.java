package org.costate.declared.solver;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.costate.Economies;
import org.costate.core.reader.Draft;

/** Random declared models, as a user would write them. */
public final class RandomModels {
  private final SplittableRandom random;
  private final double unit;
  private final Map<String, String> payoffs = new LinkedHashMap<>();
  private final List<String> choices = new ArrayList<>();
  private final List<String> transitions = new ArrayList<>();

  private RandomModels(long seed) {
    random = new SplittableRandom(seed);
    unit = between(1e-2, 1e2);
  }

  /**
   * SIS, SIR, SIRS or SEIR, perhaps with deaths and congestion, seasons, and a latent period a
   * hundred times faster than the rest. There are one to three choices, with linear, quadratic or
   * logarithmic costs. The unit of time spans four decades.
   */
  public static Draft of(long seed) {
    return Draft.parse("random.yaml", text(seed));
  }

  public static String text(long seed) {
    return new RandomModels(seed).write();
  }

  private double between(double from, double to) {
    return Economies.logUniform(random, from, to);
  }

  private boolean chance(double share) {
    return random.nextDouble() < share;
  }

  private void move(String from, String to, String rate, double cost) {
    transitions.add(
        "{from: %s, to: %s, rate: \"%s * (%s)\", cost: %s}".formatted(from, to, unit, rate, cost));
  }

  private void choose(String name, double price, List<String> states) {
    int shape = random.nextInt(3);
    choices.add(
        "%s: {states: %s, max: %s}".formatted(name, states, shape == 2 || chance(0.5) ? 0.9 : 1));
    String cost =
        shape == 0 ? name : shape == 1 ? name + "^2" : "(-log(1 - %s) - %s)".formatted(name, name);
    states.forEach(state -> payoffs.merge(state, " - " + price + " * " + cost, String::concat));
  }

  private String write() {
    boolean latent = chance(0.4);
    boolean immunity = chance(0.7);
    double illness = between(0.3, 30);
    payoffs.put("S", "0");
    payoffs.put("I", "-" + illness);
    if (latent) {
      payoffs.put("E", "0");
    }
    if (immunity) {
      payoffs.put("R", "0");
    }
    boolean treats = chance(0.4);
    boolean cares = !treats || chance(0.6);
    boolean shared = cares && chance(0.4);
    if (cares) {
      choose(
          "care",
          illness * between(0.01, 1),
          Stream.of("S", "E", "I")
              .filter(state -> payoffs.containsKey(state) && (shared || state.equals("S")))
              .toList());
    }
    if (treats) {
      choose("treatment", illness * between(0.2, 5), List.of("I"));
    }
    boolean seasons = chance(0.15);
    move(
        "S",
        latent ? "E" : "I",
        between(0.8, 6)
            + " * met"
            + (cares ? " * (1 - care)" : "")
            + (seasons ? " * (1 + 0.3 * cos(t * " + unit * between(0.1, 0.5) + "))" : ""),
        0);
    if (latent) {
      move("E", "I", "" + (chance(0.2) ? between(30, 300) : between(0.5, 4)), 0);
    }
    move(
        "I",
        immunity ? "R" : "S",
        "1" + (treats ? " + " + between(0.3, 3) + " * treatment" : ""),
        0);
    if (immunity && chance(0.4)) {
      move("R", "S", "" + between(0.02, 0.5), 0);
    }
    if (immunity && chance(0.25)) {
      choices.add("vaccination: {states: [S], max: " + between(0.02, 0.5) + "}");
      move("S", "R", "vaccination", illness * between(0.05, 1));
    }
    if (chance(0.3)) {
      payoffs.put("D", "0");
      move(
          "I",
          "D",
          between(0.002, 0.03) + " * (1 + " + between(0.1, 30) + " * I)",
          illness * between(10, 200));
    }
    return document(seasons || chance(0.4), shared);
  }

  private String document(boolean ends, boolean shared) {
    double horizon = between(10, 80) / unit;
    return """
        model: declared
        states: {%s}
        choices: {%s}
        aggregates: {met: {I: %s}}
        transitions: [%s]
        economy: {discountRate: %s%s}
        population: {size: 1e6, initial: {S: rest, I: %s}}
        simulation: {horizon: %s}
        """
        .formatted(
            payoffs.entrySet().stream()
                .map(
                    state ->
                        "%s: {payoff: \"%s * (%s)\", infected: %s}"
                            .formatted(
                                state.getKey(),
                                unit,
                                state.getValue(),
                                "EI".contains(state.getKey())))
                .collect(Collectors.joining(", ")),
            String.join(", ", choices),
            shared ? "1 - care" : "1",
            String.join(", ", transitions),
            ends && chance(0.3) ? 0 : unit * between(0.005, 0.3),
            ends ? ", endsAt: " + horizon : "",
            between(1e-4, 0.2),
            horizon);
  }
}
