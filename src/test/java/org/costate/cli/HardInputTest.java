package org.costate.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.costate.api.Simulation;
import org.costate.core.reader.Examples;
import org.costate.core.reader.Source;
import org.costate.files.Json;
import org.costate.runtime.InputException;
import org.costate.study.design.Study;
import org.costate.study.design.StudyBundle;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Seeded mutations and extremes. The time limit only ends a test that hangs. */
@Timeout(300)
class HardInputTest {
  private static final int TRIALS = Integer.getInteger("trials", 1);
  private static final List<String> SCRAPS =
      List.of(
          "",
          "[",
          "]",
          "{",
          "}",
          ",",
          ":",
          "\"",
          "null",
          "-1",
          "0",
          "1e999",
          "[]",
          "{}",
          "\n",
          "\u0000",
          "\ud83d\ude00",
          "true",
          ".",
          "1e9",
          " ",
          "#",
          ";",
          "\t");

  @TempDir Path folder;

  private static String mutate(String text, Random random) {
    List<String> tokens =
        new ArrayList<>(
            Pattern.compile("\"[^\"]*\"|[\\w.]+|(?s).")
                .matcher(text)
                .results()
                .map(java.util.regex.MatchResult::group)
                .toList());
    int[] solid =
        IntStream.range(0, tokens.size()).filter(place -> !tokens.get(place).equals(" ")).toArray();
    for (int left = 1 + random.nextInt(2); left > 0; left--) {
      tokens.set(
          solid[random.nextInt(solid.length)],
          random.nextBoolean()
              ? SCRAPS.get(random.nextInt(SCRAPS.size()))
              : tokens.get(solid[random.nextInt(solid.length)]));
    }
    return String.join("", tokens);
  }

  @Test
  void aMutatedStudyIsReadOrRefused() {
    Random random = new Random(1);
    int read = 0;
    for (int trial = 0; trial < 4000 * TRIALS; trial++) {
      String text =
          mutate(
              Examples.text(Examples.studies().get(trial % Examples.studies().size()))
                  .replaceAll("(?m)^\\s*//.*\\n", ""),
              random);
      try {
        Study study =
            StudyBundle.gather(Source.parse("s.json", text), List.of(), Json::text, any -> {})
                .open();
        study.at(study.design().size() - 1);
        read++;
      } catch (InputException e) {
        assertThat(e.faults()).as(text).isNotEmpty();
      } catch (RuntimeException e) {
        throw new AssertionError(text, e);
      }
    }
    assertThat(read).isGreaterThan(20);
  }

  @Test
  void aMutatedListOfTiesIsReadOrRefused() throws IOException {
    Random random = new Random(2);
    Set<Integer> statuses = new HashSet<>();
    for (int trial = 0; trial < 300 * TRIALS; trial++) {
      String text = mutate("from,to,weight\na,b,1\nb,\"c d\",2\n# note\n\"c d\",a,1\n", random);
      Session session =
          Session.of(
              "validate prevention-only --set population.size=3 --set network.type=file --set",
              "network.path=" + Files.writeString(folder.resolve("ties.csv"), text));
      assertThat(session.status()).as(text + session.err()).isIn(0, 2);
      statuses.add(session.status());
    }
    assertThat(statuses).hasSize(2);
  }

  /**
   * Whatever the extremes, nobody beats the planner, and no cost exceeds that of always paying all.
   */
  @Test
  void randomCombinationsOfExtremesGiveNumbersWithinTheirBounds() {
    Random random = new Random(3);
    Function<String, String> pick =
        choices -> choices.split(" ")[random.nextInt(choices.split(" ").length)];
    for (int trial = 0; trial < 150 * TRIALS; trial++) {
      boolean sir = trial % 5 == 0;
      Map<String, String> keys =
          new TreeMap<>(
              Map.of(
                  "disease.transmissionRate",
                  pick.apply("0 0.001 1.3 1e3"),
                  "disease.recoveryRate",
                  pick.apply("0 0.4 1e3"),
                  "economy.healthPremium",
                  pick.apply("0 1 1e3"),
                  "economy.discountRate",
                  pick.apply("1e-6 0.05 1e3"),
                  "treatment.efficacy",
                  pick.apply("0 0.7 1e3"),
                  "treatment.cost",
                  pick.apply("0 2.1 1e3"),
                  "population.size",
                  pick.apply("1 2 40"),
                  "population.initialPrevalence",
                  pick.apply("0 0.5 1"),
                  "simulation.engine",
                  pick.apply("exact exact exact stepped"),
                  "model",
                  sir ? "sir" : "sis"));
      if (!sir) {
        keys.putAll(
            Map.of(
                "prevention.cost",
                pick.apply("0 0.3 1e3"),
                "prevention.failureRate",
                pick.apply("0 0.2 1"),
                "behavior.expectations",
                pick.apply("static optimistic pessimistic"),
                "policy.type",
                pick.apply("none none planner pigouvian infectionTax")));
      }
      Simulation simulation =
          Simulation.named("extreme")
              .set("simulation.horizon", 0.1)
              .set("simulation.replications", 2);
      for (Map.Entry<String, String> key : keys.entrySet()) {
        simulation = simulation.set(key.getKey(), key.getValue());
      }
      try {
        assertWithinBounds(simulation.run(), keys);
      } catch (RuntimeException e) {
        throw new AssertionError(keys.toString(), e);
      }
    }
  }

  private static void assertWithinBounds(
      org.costate.api.Results results, Map<String, String> keys) {
    ToDoubleFunction<String> value = key -> Double.parseDouble(keys.getOrDefault(key, "0"));
    double flow =
        Stream.of("economy.healthPremium", "treatment.cost", "prevention.cost")
                .mapToDouble(value)
                .sum()
            * (1 + 1e-9);
    double planner = results.number("planner.welfare");
    String all = keys.toString();
    assertThat(planner)
        .as(all)
        .isBetween(results.number("classical.welfare") * (1 + 1e-6) - 1e-12, 0.0);
    assertThat(results.number("meanField.welfare"))
        .as(all)
        .isBetween(
            -flow / value.applyAsDouble("economy.discountRate"), planner * (1 - 1e-6) + 1e-12);
    assertThat(results.number("simulation.welfare.mean")).as(all).isBetween(-0.1 * flow, 1e-12);
    assertThat(results.trajectory())
        .as(all)
        .allMatch(
            point ->
                DoubleStream.of(point.agents(), point.meanField(), point.planner())
                    .allMatch(share -> share >= 0 && share <= 1 + 1e-12));
  }
}
