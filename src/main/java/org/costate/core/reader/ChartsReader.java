package org.costate.core.reader;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.costate.chart.ChartStyle;
import org.costate.input.Node;
import org.costate.input.keys.Form;
import org.costate.input.keys.Key;
import org.costate.input.keys.KeySet;
import org.costate.input.keys.Numbers;
import org.costate.input.keys.SettingsReader;
import org.costate.input.keys.Spacing;
import org.costate.input.keys.TextForms;

/** Reads the styles of charts, by the charts' names. */
public final class ChartsReader {
  public static final String MEANING =
      "for each chart by its name, or for all, its title, size and axes";

  private static final KeySet CHART = new KeySet();
  private static final Form<String> TEXT = new TextForms.Text(200);
  private static final Key<String> TITLE = CHART.optional("title", TEXT, "its title");
  private static final Key<Long> WIDTH =
      CHART.optional("width", new Numbers.Whole(300, 4000), "in points");
  private static final Key<Long> HEIGHT =
      CHART.optional("height", new Numbers.Whole(200, 4000), "in points");
  private static final AxisKeys X = new AxisKeys("x");
  private static final AxisKeys Y = new AxisKeys("y");

  private record AxisKeys(Key<String> label, Key<Spacing> scale, Key<Double> from, Key<Double> to) {
    AxisKeys(String axis) {
      this(
          CHART.optional(axis + ".label", TEXT, "its label"),
          CHART.optional(axis + ".scale", TextForms.Choice.of(Spacing.class), "its spacing"),
          CHART.optional(axis + ".from", Distributions.SIGNED, "its lower end"),
          CHART.optional(axis + ".to", Distributions.SIGNED, "its upper end"));
    }

    ChartStyle.Scale read(SettingsReader in) {
      var read =
          new ChartStyle.Scale(
              in.get(label, ""),
              in.has(scale) ? Optional.of(in.get(scale)) : Optional.empty(),
              in.has(from) ? in.get(from) : Double.NaN,
              in.has(to) ? in.get(to) : Double.NaN);
      if (read.from() >= read.to() && in.isSound(from)) {
        in.refuse(to, "must be above from.");
      }
      if (read.spacing().equals(Optional.of(Spacing.LOG)) && (read.from() <= 0 || read.to() <= 0)) {
        in.refuse(scale, "a log scale cannot reach 0. Use ends above it.");
      }
      return read;
    }
  }

  private ChartsReader() {}

  public static Map<String, ChartStyle> read(SettingsReader in, Key<Node> key) {
    Map<String, Node.Mapping> sections = new TreeMap<>();
    for (Node.Entry entry :
        in.has(key) ? ((Node.Mapping) in.get(key)).entries() : List.<Node.Entry>of()) {
      // A path from outside the file, such as prevalence.y.scale, comes as one name.
      Optional<String> part =
          CHART.keys().stream()
              .map(Key::path)
              .filter(path -> entry.key().endsWith("." + path))
              .findFirst();
      String name =
          part.map(path -> entry.key().substring(0, entry.key().length() - path.length() - 1))
              .orElse(entry.key());
      Node node =
          part.<Node>map(
                  path ->
                      new Node.Mapping(
                          entry.value().place(), List.of(new Node.Entry(path, entry.value()))))
              .orElse(entry.value());
      if (node instanceof Node.Mapping section) {
        sections.merge(
            name,
            section,
            (one, other) ->
                new Node.Mapping(
                    one.place(),
                    Stream.concat(one.entries().stream(), other.entries().stream()).toList()));
      } else {
        in.refuse(
            node,
            key.path() + "." + name,
            "must be a section such as {title: Cases, y: {scale: log}}.");
      }
    }
    Map<String, ChartStyle> styles = new TreeMap<>();
    sections.forEach(
        (name, section) -> {
          SettingsReader chart = in.within(CHART, section, key.path() + "." + name + ".");
          styles.put(
              name,
              new ChartStyle(
                  chart.get(TITLE, ""),
                  X.read(chart),
                  Y.read(chart),
                  chart.get(WIDTH, 0L).intValue(),
                  chart.get(HEIGHT, 0L).intValue()));
        });
    return styles;
  }
}
