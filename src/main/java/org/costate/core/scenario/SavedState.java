package org.costate.core.scenario;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.StringTokenizer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.costate.input.Syntax;
import tools.jackson.core.JacksonException;
import tools.jackson.core.io.NumberOutput;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.JsonNodeFactory;
import tools.jackson.databind.node.ObjectNode;

/**
 * All that a run's future depends on, at one moment. Its times count from that moment.
 *
 * @param time how long the run had lasted
 * @param seed with {@code replication}, that of the network and of who has which traits
 * @param counts by the name of each compartment, in the model's order
 * @param agents each one's compartment; empty where it does not matter who is where
 * @param prevalence at each of {@code pastTimes}, for charts
 */
public record SavedState(
    double time,
    long seed,
    int replication,
    Map<String, Integer> counts,
    short[] agents,
    News news,
    double[] pastTimes,
    double[] prevalence) {
  /** The name of its file beside a scenario. */
  public static final String COPY = "start.json";

  /** A measurement of the population, and when agents hear it. */
  public record Publication(double time, double[] shares, double[] levels) {}

  /** What agents last heard, what they have yet to hear, and when the next measurement is made. */
  public record News(List<Publication> publications, double nextMeasurement) {
    public static final News NONE = new News(List.of(), 0);
  }

  /** In decimal, so that 0.3 is 0.1 after 0.2. */
  public static double since(double earlier, double later) {
    return BigDecimal.valueOf(later).subtract(BigDecimal.valueOf(earlier)).doubleValue();
  }

  public int[] splitCounts() {
    return counts.values().stream().mapToInt(Integer::intValue).toArray();
  }

  public ObjectNode json() {
    ObjectNode root =
        JsonNodeFactory.instance
            .objectNode()
            .put("time", time)
            .put("seed", seed)
            .put("replication", replication);
    ObjectNode byName = root.putObject("counts");
    counts.forEach(byName::put);
    root.put(
        "agents",
        IntStream.range(0, agents.length)
            .mapToObj(agent -> Short.toString(agents[agent]))
            .collect(Collectors.joining(" ")));
    root.put("nextMeasurement", news.nextMeasurement);
    ArrayNode publications = root.putArray("publications");
    news.publications.forEach(
        one ->
            publications
                .addObject()
                .put("time", one.time)
                .put("shares", words(one.shares))
                .put("levels", words(one.levels)));
    return root.put("pastTimes", words(pastTimes)).put("prevalence", words(prevalence));
  }

  private static String words(double[] numbers) {
    return Arrays.stream(numbers)
        .mapToObj(number -> NumberOutput.toString(number, true))
        .collect(Collectors.joining(" "));
  }

  private static double[] numbers(JsonNode words) {
    StringTokenizer each = new StringTokenizer(words.stringValue());
    return IntStream.range(0, each.countTokens())
        .mapToDouble(place -> Double.parseDouble(each.nextToken()))
        .toArray();
  }

  /** The inverse of {@link #json}. It is empty if the text is anything else. */
  public static Optional<SavedState> parse(String text) {
    try {
      JsonNode root = Syntax.ownTree(text);
      Map<String, Integer> counts = new LinkedHashMap<>();
      root.required("counts").forEachEntry((name, count) -> counts.put(name, count.intValue()));
      double[] places = numbers(root.required("agents"));
      short[] agents = new short[places.length];
      int[] found = new int[counts.size()];
      for (int agent = 0; agent < agents.length; agent++) {
        agents[agent] = (short) Objects.checkIndex((int) places[agent], found.length);
        found[agents[agent]]++;
      }
      List<Publication> publications =
          root.required("publications")
              .valueStream()
              .map(
                  one ->
                      new Publication(
                          one.required("time").doubleValue(),
                          numbers(one.required("shares")),
                          numbers(one.required("levels"))))
              .toList();
      SavedState state =
          new SavedState(
              root.required("time").doubleValue(),
              root.required("seed").longValue(),
              root.required("replication").intValue(),
              counts,
              agents,
              new News(publications, root.required("nextMeasurement").doubleValue()),
              numbers(root.required("pastTimes")),
              numbers(root.required("prevalence")));
      return Optional.of(state)
          .filter(
              any ->
                  (agents.length == 0 || Arrays.equals(found, state.splitCounts()))
                      && state.isSound());
    } catch (JacksonException | IllegalArgumentException | IndexOutOfBoundsException e) {
      return Optional.empty();
    }
  }

  private boolean isSound() {
    return pastTimes.length == prevalence.length
        && news.nextMeasurement >= 0
        && replication >= 0
        && counts.values().stream().allMatch(count -> count >= 0)
        && news.publications.stream()
            .allMatch(one -> one.time >= 0 && one.shares.length == counts.size());
  }
}
