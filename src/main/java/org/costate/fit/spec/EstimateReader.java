package org.costate.fit.spec;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.costate.core.reader.Distributions;
import org.costate.core.reader.Draft;
import org.costate.core.reader.FormulaForm;
import org.costate.core.reader.Keys;
import org.costate.core.scenario.Scenario;
import org.costate.formula.FormulaParser;
import org.costate.input.Node;
import org.costate.input.keys.Form;
import org.costate.input.keys.Key;
import org.costate.input.keys.KeyPath;
import org.costate.input.keys.Nested;
import org.costate.input.keys.Numbers;
import org.costate.input.keys.SettingsReader;
import org.costate.input.keys.Spacing;
import org.costate.input.keys.TextForms;
import org.costate.runtime.InputException;
import org.hipparchus.distribution.RealDistribution;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** Reads the unknowns of a fit, each with its range or prior. */
final class EstimateReader {
  private static final int MOST = 30;
  private static final Distributions PRIOR = new Distributions();
  private static final Key<Double> FROM =
      PRIOR.keys.optional("from", Distributions.SIGNED, "the lowest value");
  private static final Key<Double> TO =
      PRIOR.keys.optional("to", Distributions.SIGNED, "the highest value");
  private static final Key<Spacing> SCALE =
      PRIOR.keys.optional(
          "scale", TextForms.Choice.of(Spacing.class), "on which scale the prior is flat");
  private static final Key<Double> START =
      PRIOR.keys.optional("start", Distributions.SIGNED, "the first guess");

  private final SettingsReader in;
  private final Draft scenario;
  private final Map<String, Double> values;
  private final boolean generated;
  private final Optional<Scenario> own;
  private final ObjectNode document = Form.JSON.objectNode();

  /**
   * Where the data are {@code generated} from the scenario's own values, those are no first guess.
   */
  EstimateReader(SettingsReader in, Draft scenario, Map<String, Double> values, boolean generated) {
    this.in = in;
    this.scenario = scenario;
    this.values = values;
    this.generated = generated;
    own = checked(scenario);
  }

  /** A scenario may lack the keys that are estimated. */
  private static Optional<Scenario> checked(Draft scenario) {
    try {
      return Optional.of(scenario.check());
    } catch (InputException e) {
      return Optional.empty();
    }
  }

  /** With each first guess. */
  JsonNode document() {
    return document;
  }

  List<FreeParameter> read() {
    List<FreeParameter> parameters = new ArrayList<>();
    for (Node.Entry entry :
        in.has(FitKeys.ESTIMATE)
            ? Keys.ALL.flatten(in.get(FitKeys.ESTIMATE))
            : List.<Node.Entry>of()) {
      String key = properKey(KeyPath.dotted(entry.key()));
      if (parameters.stream().anyMatch(other -> other.key().equals(key))) {
        in.refuse(entry.value(), "estimate." + key, "given twice. Keep one.");
      } else if (entry.value() instanceof Node.Mapping) {
        parameters.add(parameter(key, entry.value()));
      } else {
        in.refuse(
            entry.value(),
            "estimate." + key,
            "must be a range, as in {from: 0.1, to: 2}, or a prior, as in {distribution: gamma, mean: 1, shape: 2}.");
      }
    }
    if (parameters.size() > MOST) {
      in.refuse(FitKeys.ESTIMATE, "has more than " + MOST + " unknowns. Fix some of them.");
    }
    return parameters;
  }

  /** A declared parameter may go by its bare name. */
  private String properKey(String typed) {
    boolean declared =
        scenario.settings().get(Keys.PARAMETERS.path()).orElse(null) instanceof Node.Mapping section
            && section.entries().stream().anyMatch(entry -> entry.key().equals(typed));
    return declared ? Keys.PARAMETERS.path() + "." + typed : typed;
  }

  private FreeParameter parameter(String key, Node node) {
    String path = "estimate." + key;
    boolean ofScenario = key.contains(".");
    Form<?> form = Keys.ALL.key(key).<Form<?>>map(Key::form).orElse(Distributions.SIGNED);
    if (ofScenario) {
      // This collects the faults of an unknown key.
      in.instead(
          scenario
              .with(List.of(new Node.Entry(key, new Node.Scalar(node.place(), "1"))))
              .settings());
    } else if (!FormulaParser.NAME.matcher(key).matches() || FormulaParser.isReserved(key)) {
      in.refuse(
          node, path, "a formula cannot use this name. Choose another, of letters and digits.");
    }
    boolean whole = form instanceof Numbers.Whole || key.equals(Keys.INITIAL_INFECTED.path());
    if (ofScenario
        && (key.startsWith("simulation.")
            || !(whole || form instanceof Numbers.Real || form instanceof FormulaForm))) {
      in.refuse(
          node,
          path,
          "this is no number of the economy, so it cannot be estimated. Put it under set.");
    }
    Numbers.Real allowed =
        form instanceof Numbers.Real real ? real : new Numbers.Real(whole ? 1 : 0, Numbers.LARGEST);
    SettingsReader item = in.within(PRIOR.keys, node, path + ".");
    double given = item.has(START) ? item.get(START) : Double.NaN;
    Prior prior = item.has(PRIOR.family) ? distribution(item, allowed) : range(item, allowed);
    if (given < prior.min() || given > prior.max()) {
      item.refuse(START, "lies outside the range. Move it inside, or leave it out.");
    }
    double written =
        ofScenario
            ? own.map(checked -> Trial.number(checked, key)).orElse(Double.NaN)
            : values.getOrDefault(key, Double.NaN);
    double start =
        !Double.isNaN(given)
            ? given
            : !generated && written > prior.min() && written < prior.max()
                ? written
                : prior.quantile(0.5);
    whole |= ofScenario && scenario.needsWholeNumber(key, prior.min());
    start = whole ? Math.rint(start) : start;
    document.set(
        key,
        ((ObjectNode) Nested.SECTION.write(node))
            .set(START.path(), Distributions.SIGNED.write(start)));
    return new FreeParameter(
        key, node.place(), ofScenario, whole, prior, start, generated ? written : Double.NaN);
  }

  private static Prior range(SettingsReader item, Numbers.Real allowed) {
    double from = item.get(FROM);
    double to = item.get(TO);
    boolean log = item.get(SCALE, Spacing.LINEAR) == Spacing.LOG;
    item.refuseUnread("belongs to a prior. Add distribution, or keep from and to alone.");
    if (item.isSound(FROM, TO)) {
      if (from >= to) {
        item.refuse(TO, "must be above from, which is " + Numbers.plain(from) + ".");
      } else if (log && from <= 0) {
        item.refuse(FROM, "a log scale cannot reach 0. Use a number above it.");
      } else if (from < allowed.min() || to > allowed.max()) {
        item.refuse(
            from < allowed.min() ? FROM : TO,
            "this key must be " + allowed.expectation() + ". Narrow the range.");
      } else {
        return new Prior(from, to, log, Optional.empty());
      }
    }
    return new Prior(0, 1, false, Optional.empty());
  }

  /** It is cut off where the key can go no further. */
  private static Prior distribution(SettingsReader item, Numbers.Real allowed) {
    double min = Math.max(item.get(PRIOR.min, -Numbers.LARGEST), allowed.min());
    double max = Math.min(item.get(PRIOR.max, Numbers.LARGEST), allowed.max());
    RealDistribution shape = PRIOR.read(item);
    double lowest =
        Math.max(
            min > -Numbers.LARGEST ? min : Double.NEGATIVE_INFINITY, shape.getSupportLowerBound());
    double highest =
        Math.min(
            max < Numbers.LARGEST ? max : Double.POSITIVE_INFINITY, shape.getSupportUpperBound());
    Prior prior = new Prior(lowest, highest, false, Optional.of(shape));
    if (!(prior.mass() > 1e-6)) {
      item.refuse(
          PRIOR.family,
          "has hardly any weight from "
              + Numbers.plain(min)
              + " to "
              + Numbers.plain(max)
              + ", where the value must lie. Move or widen it.");
      return new Prior(0, 1, false, Optional.empty());
    }
    return prior;
  }
}
