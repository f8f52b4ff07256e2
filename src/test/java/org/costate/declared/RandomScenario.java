package org.costate.declared;

import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import org.costate.core.experiment.ExtraBenchmarks;
import org.costate.core.experiment.Replicator;
import org.costate.core.experiment.Result;
import org.costate.core.experiment.Solution;
import org.costate.core.reader.Draft;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

/**
 * A random declared scenario, as a tree that can be rewritten. Each of its traits is one method,
 * and a new feature of the language joins the tests that use this class by adding one to {@link
 * #traits}.
 */
public final class RandomScenario {
  private static final double HORIZON = 30;

  private final SplittableRandom random;
  private final ObjectNode root;

  private RandomScenario(long seed) {
    random = new SplittableRandom(seed);
    root =
        tree(
            """
        {model: 'declared',
         parameters: {beta: %s, gamma: %s, illness: %s, spread: 1},
         states: {S: {}, I: {payoff: '-illness', infected: true}, R: {}},
         aggregates: {met: {I: 'spread'}},
         transitions: [{from: 'S', to: 'I', rate: 'beta * met'}, {from: 'I', to: 'R', rate: 'gamma'}],
         economy: {discountRate: %s},
         population: {size: 200, initial: {S: 'rest', I: 0.005}},
         simulation: {horizon: %s, sampleInterval: %5$s, replications: 100}}
        """
                .formatted(
                    between(0.6, 1.2),
                    between(0.2, 0.35),
                    between(0.5, 5),
                    between(0.02, 0.08),
                    HORIZON));
  }

  /** Solving takes several times as long where agents {@code choose}. */
  public static ObjectNode of(long seed, boolean choose) {
    RandomScenario scenario = new RandomScenario(seed);
    if (choose) {
      scenario.care();
    }
    scenario.traits().stream()
        .filter(any -> scenario.random.nextDouble() < 0.4)
        .forEach(Runnable::run);
    return scenario.root;
  }

  public static Result run(ObjectNode scenario) {
    Solution solution =
        Solution.of(Draft.parse("random.json", scenario.toString()).check(), ExtraBenchmarks.NONE);
    return new Result(
        solution, Optional.of(new Replicator(solution, 1).run(new Replicator.Listener() {})));
  }

  private List<Runnable> traits() {
    return List.of(
        this::seasons,
        this::latency,
        this::silentCases,
        this::leakyVaccine,
        this::waningOrRelapse,
        this::deaths,
        this::stages,
        this::end,
        this::event,
        this::subsidy,
        this::groups,
        this::countedCases);
  }

  private static ObjectNode tree(String text) {
    return (ObjectNode)
        JsonMapper.shared().readTree(text.replaceAll("(\\w+):", "\"$1\":").replace('\'', '"'));
  }

  private double between(double from, double to) {
    return random.nextDouble(from, to);
  }

  private ObjectNode at(String path) {
    return root.withObject(path);
  }

  private ObjectNode move(String from, String to, Object rate) {
    return root.withArray("/transitions")
        .addObject()
        .put("from", from)
        .put("to", to)
        .put("rate", rate.toString());
  }

  private String force() {
    return at("/transitions/0").get("rate").asString();
  }

  private void care() {
    at("/choices").set("care", tree("{states: ['S'], max: 0.9}"));
    at("/states/S").put("payoff", -between(0.3, 2) + " * care^2");
    at("/transitions/0").put("rate", force() + " * (1 - care)");
  }

  private void seasons() {
    at("/transitions/0").put("rate", force() + " * (1 + 0.3 * cos(t / 4))");
    end();
  }

  private void latency() {
    at("/states/E").put("infected", true);
    at("/transitions/0").put("to", "E");
    move("E", "I", between(0.5, 2));
  }

  private void silentCases() {
    at("/states/A").put("infected", true);
    at("/aggregates/met").put("A", "0.5 * spread");
    move("S", "A", "0.4 * " + force());
    move("A", "R", between(0.3, 0.6));
  }

  private void leakyVaccine() {
    at("/states/V");
    at("/population/initial").put("V", between(0.1, 0.3));
    move("V", "I", "0.2 * beta * met");
  }

  private void waningOrRelapse() {
    at("/states/D");
    move("R", "D", 0.02);
    move("R", random.nextBoolean() ? "S" : "I", between(0.005, 0.02));
  }

  private void deaths() {
    at("/states/D");
    move("I", "D", "0.01 * (1 + 3 * I)").put("cost", "20 * illness");
  }

  private void stages() {
    at("/states/I").put("stages", 2);
  }

  private void end() {
    at("/economy").put("endsAt", 2 * HORIZON);
    at("/states/I").put("terminal", "-2 * illness");
  }

  private void event() {
    root.withArray("/events")
        .add(
            tree(
                "{time: 8, announced: %s, set: {parameters: {gamma: 0.4}}}"
                    .formatted(random.nextBoolean())));
  }

  private void subsidy() {
    if (root.has("choices")) {
      at("/states/S").put("transfer", between(0.02, 0.1) + " * care");
    }
  }

  private void groups() {
    ArrayNode groups = root.withArray("/population/groups");
    groups.add(tree("{name: 'young', share: 0.7, set: {parameters: {spread: 1.3}}}"));
    groups.add(tree("{name: 'old', share: 0.3, set: {parameters: {spread: 0.2, illness: 8}}}"));
    if (random.nextBoolean()) {
      root.withArray("/population/contacts")
          .add(root.arrayNode().add(0.9).add(0.15))
          .add(root.arrayNode().add(0.35).add(0.5));
    }
    if (random.nextDouble() < 0.4) {
      at("/population/groups/1/initial").put("R", 0.25);
    }
  }

  private void countedCases() {
    at("/population/initial").remove("I");
    at("/population").put("initialInfected", 1);
  }
}
