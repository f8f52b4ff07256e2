package org.costate.study.design;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.costate.core.reader.Distributions;
import org.costate.core.reader.Draft;
import org.costate.core.reader.Keys;
import org.costate.input.Node;
import org.costate.input.keys.Form;
import org.costate.input.keys.Key;
import org.costate.input.keys.KeyPath;
import org.costate.input.keys.KeySet;
import org.costate.input.keys.Nested;
import org.costate.input.keys.Numbers;
import org.costate.input.keys.SettingsReader;
import org.costate.input.keys.Spacing;
import org.costate.input.keys.TextForms;
import tools.jackson.databind.JsonNode;

/** Reads what a study varies. A value that no point could have is refused here. */
record FactorReader(SettingsReader in, Draft scenario, Design.Kind design) {
  static final String CASE = "case";
  private static final KeySet RANGE = new KeySet();
  private static final Key<Double> FROM =
      RANGE.required("from", Distributions.SIGNED, "the first value");
  private static final Key<Double> TO =
      RANGE.required("to", Distributions.SIGNED, "the last value");
  private static final Key<Long> STEPS =
      RANGE.optional(
          "steps",
          new Numbers.Whole(1, StudyKeys.MAX_POINTS),
          "how many values, both ends included");
  private static final Key<Spacing> SCALE =
      RANGE.optional("scale", TextForms.Choice.of(Spacing.class), "how the values are spaced");
  private static final KeySet ITEM = new KeySet();
  private static final Key<String> NAME =
      ITEM.required("name", new TextForms.Text(60), "what to call the case");
  private static final Key<Node> SET =
      ITEM.optional("set", Nested.SECTION, "the keys that it changes");

  /** The cases come first, so that a varied key applies within each. */
  List<Factor> read() {
    List<Factor> factors = new ArrayList<>();
    if (in.has(StudyKeys.CASES)) {
      factors.add(cases());
    }
    for (Node.Entry entry :
        in.has(StudyKeys.VARY) ? Keys.ALL.flatten(in.get(StudyKeys.VARY)) : List.<Node.Entry>of()) {
      String key = KeyPath.dotted(entry.key());
      if (factors.stream()
          .anyMatch(other -> Keys.ALL.identity(other.name()).equals(Keys.ALL.identity(key)))) {
        in.refuse(entry.value(), key, "varied twice. Keep one.");
      } else if (entry.value() instanceof Node.Mapping) {
        factors.add(range(key, entry.value()));
      } else if (entry.value() instanceof Node.Items list && !list.items().isEmpty()) {
        factors.add(
            new Factor.Listed(key, list.items().stream().map(item -> level(key, item)).toList()));
      } else {
        in.refuse(
            entry.value(),
            key,
            "must be a list of values, as in [1, 2], or a range, as in {from: 1, to: 2, steps: 11}.");
      }
    }
    return factors;
  }

  private Factor cases() {
    List<Level> levels = new ArrayList<>();
    for (Node item : ((Node.Items) in.get(StudyKeys.CASES)).items()) {
      SettingsReader one = in.within(ITEM, item);
      String name = one.get(NAME);
      if (one.isSound(NAME) && levels.stream().anyMatch(other -> other.label().equals(name))) {
        one.refuse(NAME, "another case has this name. Give each its own.");
      }
      List<Node.Entry> changes = Keys.ALL.changes(one.get(SET, SET.form().placeholder()), in);
      in.instead(scenario.with(changes).settings());
      changes.forEach(
          change ->
              Keys.ALL
                  .key(change.key())
                  .filter(key -> !(change.value() instanceof Node.Absent))
                  .ifPresent(key -> canonical(key, change.value())));
      levels.add(new Level(name, Double.NaN, changes));
    }
    if (levels.isEmpty()) {
      in.refuse(StudyKeys.CASES, "is empty. Add a case, or remove the key.");
    }
    return new Factor.Listed(CASE, levels);
  }

  private Factor range(String key, Node node) {
    SettingsReader range = in.within(RANGE, node);
    double from = range.get(FROM);
    double to = range.get(TO);
    boolean log = range.get(SCALE, Spacing.LINEAR) == Spacing.LOG;
    int steps = design != Design.Kind.SOBOL ? range.get(STEPS).intValue() : 2;
    range.refuseUnread(
        "a sobol design has no steps. Remove this key; points says how many to draw.");
    boolean whole = scenario.needsWholeNumber(key, Math.min(from, to));
    if (range.isSound(FROM, TO)) {
      for (double end : new double[] {from, to}) {
        level(key, new Node.Scalar(node.place(), Numbers.plain(end)));
      }
      if (log && from * to <= 0) {
        range.refuse(SCALE, "a log scale cannot reach 0. Use ends above 0, or a list.");
      } else if (steps == 1 && from != to && range.isSound(STEPS)) {
        range.refuse(STEPS, "counts the values, both ends included. Use at least 2.");
      } else if (whole && steps - 1 > Math.abs(to - from) && design != Design.Kind.SOBOL) {
        range.refuse(STEPS, "is more than the whole numbers in this range. Use fewer.");
      }
    }
    return new Factor.Range(key, from, to, steps, log, whole);
  }

  /** A level is labeled by its proper spelling, however it was written. */
  Level level(String key, Node value) {
    List<Node.Entry> change = List.of(new Node.Entry(key, value));
    // This collects the faults of an unknown key.
    in.instead(scenario.with(change).settings());
    if (!(value instanceof Node.Scalar scalar)) {
      return new Level(inline(value), Double.NaN, change);
    }
    JsonNode proper =
        Keys.ALL.key(key).map(known -> canonical(known, value)).orElseGet(() -> guess(scalar));
    return proper.isNumber()
        ? new Level(
            proper.isIntegralNumber() ? proper.asString() : Numbers.plain(proper.doubleValue()),
            proper.doubleValue(),
            change)
        : new Level(proper.asString(""), Double.NaN, change);
  }

  private <T> JsonNode canonical(Key<T> key, Node value) {
    return key.form().write(in.value(key.path(), key.form(), value));
  }

  private static JsonNode guess(Node.Scalar value) {
    try {
      return Distributions.SIGNED.write(Distributions.SIGNED.read(value));
    } catch (Form.Misfit misfit) {
      return Form.JSON.stringNode(value.text());
    }
  }

  private static String inline(Node node) {
    if (node instanceof Node.Mapping section) {
      return section.entries().stream()
          .map(entry -> entry.key() + ": " + inline(entry.value()))
          .collect(Collectors.joining(", ", "{", "}"));
    }
    if (node instanceof Node.Items list) {
      return list.items().stream()
          .map(FactorReader::inline)
          .collect(Collectors.joining(", ", "[", "]"));
    }
    return node instanceof Node.Scalar scalar ? scalar.text() : "none";
  }
}
