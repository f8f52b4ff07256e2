package org.costate.fit.spec;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.ToIntFunction;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.costate.core.model.Choice;
import org.costate.core.model.State;
import org.costate.core.model.Transition;
import org.costate.core.scenario.Heterogeneity;
import org.costate.core.scenario.Model;
import org.costate.core.scenario.Scenario;
import org.costate.formula.Formula;
import org.costate.formula.FormulaException;
import org.costate.formula.FormulaParser;
import org.costate.formula.Program;
import org.costate.formula.Tape;
import org.costate.input.Spelling;
import org.costate.input.keys.Form;
import org.costate.input.keys.Key;
import org.costate.input.keys.KeySet;
import org.costate.input.keys.Numbers;
import org.costate.input.keys.SettingsReader;
import org.costate.input.keys.TextForms;

/** Reads what one column of data measures, and compiles its formulas. */
final class MeasurementReader {
  static final KeySet KEYS = new KeySet();
  private static final Form<String> FORMULA = new TextForms.Text(FormulaParser.LONGEST);
  private static final Key<String> OF =
      KEYS.required("of", FORMULA, "what the column measures, as in count(I) or new(S -> I)");
  private static final Key<Noise> NOISE =
      KEYS.required(
          "distribution", TextForms.Choice.of(Noise.class), "how observations scatter around that");
  private static final Key<String> DISPERSION =
      KEYS.optional("dispersion", FORMULA, "the k of the variance m + m^2/k");
  private static final Key<String> SD = KEYS.optional("sd", FORMULA, "the standard deviation");
  private static final Key<String> DELAY =
      KEYS.optional("delay", FORMULA, "how long before its row an observation took place");
  static final Key<String> COLUMN =
      KEYS.optional("column", new TextForms.Text(200), "the name of the column");
  static final Key<Long> TABLE =
      KEYS.optional("table", new Numbers.Whole(1, 1000), "the table that holds it, counted from 1");
  static final Key<Boolean> CUMULATIVE =
      KEYS.optional("cumulative", TextForms.FLAG, "whether the column is a running total");

  private static final String NAME = FormulaParser.NAME.pattern();
  private static final Pattern SPECIAL =
      Pattern.compile(
          "(?<![\\p{L}\\p{N}_.])(?:(count|new|mean)\\s*\\(([^()]*)\\)|"
              + NAME
              + "(?:\\.[\\p{L}\\p{N}_]+)+)");

  private final SettingsReader item;
  private final Scenario scenario;
  private final Set<String> ownNames;

  private final Map<String, Quantity> standIns = new HashMap<>();
  private final Map<String, String> keys = new HashMap<>();

  /** {@code ownNames} are those that the fit adds to the scenario's. */
  MeasurementReader(SettingsReader item, Scenario scenario, Set<String> ownNames) {
    this.item = item;
    this.scenario = scenario;
    this.ownNames = ownNames;
  }

  Measurement read(FitSpec.ProcessModel process) {
    Noise noise = item.get(NOISE);
    Formula mean = formula(OF, item.get(OF));
    Key<String> spreadKey = noise == Noise.NORMAL ? SD : DISPERSION;
    Formula spread =
        formula(
            spreadKey,
            noise == Noise.NORMAL || noise == Noise.NEGATIVE_BINOMIAL ? item.get(spreadKey) : "0");
    Formula delay = formula(DELAY, item.get(DELAY, "0"));
    if (delay.names().stream()
        .anyMatch(name -> standIns.containsKey(name.name()) || name.name().equals("t"))) {
      item.refuse(
          DELAY, "cannot change with the time or the population. Use a number or a parameter.");
    }
    if (standIns.isEmpty() && item.isSound(OF)) {
      item.refuse(
          OF,
          "says nothing of the epidemic. Use count(STATE), new(STATE -> STATE) or mean(CHOICE).");
    }
    if (noise == Noise.EXACT && process == FitSpec.ProcessModel.MEAN_FIELD) {
      item.refuse(
          NOISE, "the mean field meets no count exactly. Set process to agents, or use poisson.");
    }
    List<String> inputs =
        Stream.of(mean, spread, delay)
            .flatMap(formula -> formula.names().stream())
            .map(Formula.Name::name)
            .toList();
    List<Quantity> quantities =
        inputs.stream().filter(standIns::containsKey).map(standIns::get).distinct().toList();
    List<String> names =
        inputs.stream()
            .filter(name -> !standIns.containsKey(name) && !name.equals("t"))
            .distinct()
            .toList();
    Tape tape = new Tape();
    ToIntFunction<String> input =
        name ->
            tape.input(
                standIns.containsKey(name)
                    ? quantities.indexOf(standIns.get(name))
                    : quantities.size() + 1 + names.indexOf(name));
    return new Measurement(
        item.get(OF),
        noise,
        quantities,
        names,
        Program.of(tape, new int[] {mean.onto(tape, input), spread.onto(tape, input)}),
        Program.of(tape, new int[] {delay.onto(tape, input)}),
        mean instanceof Formula.Name name
            && standIns.containsKey(name.name())
            && !quantities.get(0).isWeighted());
  }

  /** A faulty one counts as 0, so that the rest can be checked. */
  private Formula formula(Key<String> key, String text) {
    try {
      Formula formula =
          withKeys(Formula.parse(SPECIAL.matcher(text).replaceAll(found -> standIn(key, found))));
      formula.names().stream()
          .map(Formula.Name::name)
          .filter(name -> !standIns.containsKey(name) && !name.equals("t"))
          .forEach(name -> use(key, name));
      return new Weighting(
              standIns, name -> scenario.economy().parameters().containsKey(Trial.bare(name)))
          .of(formula);
    } catch (FormulaException e) {
      item.refuse(
          key,
          "at character "
              + e.column()
              + ", "
              + e.getMessage()
              + " Here there are also count(STATE), new(STATE -> STATE) and mean(CHOICE).");
      return new Formula.Literal(0);
    }
  }

  /** With the keys in place of their stand-ins, and no columns, so that equal parts are equal. */
  private Formula withKeys(Formula formula) {
    if (formula instanceof Formula.Call call) {
      return new Formula.Call(
          call.operation(), call.arguments().stream().map(this::withKeys).toList());
    }
    return formula instanceof Formula.Name name
        ? new Formula.Name(keys.getOrDefault(name.name(), name.name()), 0)
        : formula;
  }

  /**
   * A name that the parser takes, and as long as what it replaces, so that columns in messages stay
   * right.
   */
  private String standIn(Key<String> key, MatchResult found) {
    String name = "\u01C2" + (standIns.size() + keys.size());
    if (found.group(1) == null) {
      keys.put(name, found.group());
    } else {
      standIns.put(
          name,
          quantity(
              key, Quantity.Kind.valueOf(found.group(1).toUpperCase(Locale.ROOT)), found.group(2)));
    }
    return StringUtils.rightPad(name, found.group().length());
  }

  private void use(Key<String> key, String name) {
    if (!ownNames.contains(name) && Double.isNaN(Trial.number(scenario, name))) {
      List<String> known = new ArrayList<>(ownNames);
      known.addAll(scenario.economy().parameters().keySet());
      item.refuse(
          key,
          states().contains(name)
              ? "write count(" + name + ") for the agents in a state."
              : choices().contains(name)
                  ? "write mean(" + name + ") for a choice."
                  : Spelling.quote(name)
                      + " has no value."
                      + Spelling.suggestion(name, known)
                      + " Add it under estimate, or give it a number under values.");
    }
  }

  private List<String> states() {
    return scenario.structure().states().stream().map(State::symbol).toList();
  }

  private List<String> choices() {
    return scenario.structure().choices().stream().map(Choice::name).toList();
  }

  private Quantity quantity(Key<String> key, Quantity.Kind kind, String arguments) {
    String subject = StringUtils.substringBefore(arguments, ",");
    String group = StringUtils.substringAfter(arguments, ",").strip();
    List<String> groups =
        scenario.environment().heterogeneity().labels().stream()
            .filter(Heterogeneity.Label::isGroup)
            .map(Heterogeneity.Label::name)
            .toList();
    if (!group.isEmpty() && !scenario.model().has(Model.Feature.GROUP_COMPARTMENTS)) {
      item.refuse(
          key,
          "only a declared model can be observed by group. Leave the group out, or declare the model.");
    } else if (!group.isEmpty()) {
      place(key, group, groups, "group");
    }
    if (kind != Quantity.Kind.NEW) {
      return new Quantity(
          kind,
          kind == Quantity.Kind.COUNT
              ? place(key, subject, states(), "state")
              : place(key, subject, choices(), "choice"),
          0,
          group);
    }
    String[] ends = subject.split("->|\u2192", -1);
    int from = ends.length == 2 ? place(key, ends[0], states(), "state") : -1;
    int to = ends.length == 2 ? place(key, ends[1], states(), "state") : -1;
    List<Transition> moves = scenario.structure().transitions();
    if (moves.stream().noneMatch(move -> move.from().index() == from && move.to().index() == to)) {
      item.refuse(
          key,
          "the model has no such move. It has "
              + moves.stream()
                  .map(
                      move ->
                          "new("
                              + states().get(move.from().index())
                              + " -> "
                              + states().get(move.to().index())
                              + ")")
                  .distinct()
                  .collect(Collectors.joining(", "))
              + ".");
    }
    return new Quantity(kind, from, to, group);
  }

  private int place(Key<String> key, String typed, List<String> known, String what) {
    int place = known.indexOf(typed.strip());
    if (place < 0) {
      item.refuse(
          key,
          Spelling.quote(typed.strip())
              + " is no "
              + what
              + ". The model has "
              + (known.isEmpty() ? "none" : String.join(", ", known))
              + ".");
    }
    return place;
  }
}
