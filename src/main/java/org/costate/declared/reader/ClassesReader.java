package org.costate.declared.reader;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.costate.core.reader.Distributions;
import org.costate.core.reader.GroupsReader;
import org.costate.core.reader.Keys;
import org.costate.input.Location;
import org.costate.input.Node;
import org.costate.input.Spelling;
import org.costate.input.keys.Key;
import org.costate.input.keys.Numbers;
import org.costate.input.keys.SettingsReader;
import org.hipparchus.distribution.RealDistribution;

/**
 * Reads the distributions of a declared model's parameters, and cuts each into classes of equal
 * size. A class has the mean of its part of the distribution.
 */
record ClassesReader(SettingsReader in, List<String> settable, int groups, Consumer<String> note) {
  private static final Distributions SPREAD = new Distributions();
  private static final Key<Long> CLASSES =
      SPREAD.keys.optional(
          "classes",
          new Numbers.Whole(2, GroupsReader.MOST_GROUPS),
          "into how many classes the agents are cut");

  /** The default number of classes keeps to this many kinds of agent where it can. */
  private static final double USUAL_KINDS = 36;

  private static final int POINTS = 200;

  /** A parameter's key, and its value in each class. */
  record Classes(String key, Location place, double[] values) {}

  /** In the order of the alphabet. */
  List<Classes> read() {
    List<Node.Entry> entries =
        in.has(Keys.HETEROGENEITY) ? Keys.ALL.changes(in.get(Keys.HETEROGENEITY), in) : List.of();
    long usual =
        (long)
            Math.max(2, Math.min(10, Math.pow(USUAL_KINDS / groups, 1.0 / entries.size()) + 1e-9));
    List<Classes> all = new ArrayList<>();
    for (Node.Entry entry :
        entries.stream().sorted(Comparator.comparing(Node.Entry::key)).toList()) {
      if (settable.contains(entry.key())) {
        SettingsReader spread = in.within(SPREAD.keys, entry.value());
        int count = spread.get(CLASSES, usual).intValue();
        all.add(
            new Classes(
                entry.key(),
                entry.value().place(),
                values(entry.key(), SPREAD.read(spread), count)));
      } else {
        in.refuse(
            entry.value(),
            entry.key(),
            "a declared model's agents can differ in its parameters only, as in parameters.beta."
                + Spelling.suggestion(entry.key(), settable));
      }
    }
    return all;
  }

  /** The last class takes what is left of the mean, since no grid resolves a long tail. */
  private double[] values(String key, RealDistribution distribution, int count) {
    double mean = distribution.getNumericalMean();
    double[] values = new double[count];
    Arrays.setAll(
        values,
        place ->
            place == count - 1
                ? count * mean - Arrays.stream(values).sum()
                : IntStream.range(0, POINTS)
                        .mapToDouble(
                            point ->
                                distribution.inverseCumulativeProbability(
                                    (place + (point + 0.5) / POINTS) / count))
                        .sum()
                    / POINTS);
    double kept =
        Arrays.stream(values).map(value -> Math.pow(value - mean, 2)).sum()
            / count
            / distribution.getNumericalVariance();
    if (kept < 0.9) {
      note.accept(
          String.format(
              Locale.ROOT,
              "The %d classes of %s keep its mean, but only %.0f%% of its variance. Raise its key classes to keep more.",
              count,
              key,
              100 * kept));
    }
    return values;
  }
}
