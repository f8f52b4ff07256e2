package org.costate.declared.reader;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.costate.core.reader.Keys;
import org.costate.declared.model.Declaration;
import org.costate.declared.model.ParameterValues;
import org.costate.formula.Formula;
import org.costate.formula.FormulaException;
import org.costate.formula.FormulaParser;
import org.costate.formula.Operation;
import org.costate.input.Location;
import org.costate.input.Names;
import org.costate.input.Node;
import org.costate.input.Spelling;
import org.costate.input.keys.Key;
import org.costate.input.keys.KeySet;
import org.costate.input.keys.SettingsReader;

/**
 * Reads a declared model's names and formulas, and works out its parameters. A faulty formula
 * counts as no number, so that the rest can be checked.
 */
final class FormulaReader {
  private static final Pattern SPACES = Pattern.compile("[\\s\\p{Cc}]+");
  private static final Formula FAULTY = new Formula.Literal(Double.NaN);

  /** What a name can stand for. */
  enum Kind {
    PARAMETER,
    STATE,
    CHOICE,
    AGGREGATE,
    TIME
  }

  private final SettingsReader in;
  private final Map<String, Kind> kinds = new TreeMap<>(Map.of("t", Kind.TIME));
  private ParameterValues values = new ParameterValues(Map.of(), List.of(), fault -> {});
  private final Set<String> used = new HashSet<>();

  private final double timeAtStart;

  private boolean unparsed;

  FormulaReader(SettingsReader in) {
    this.in = in;
    timeAtStart = in.has(Keys.TIME_AT_START) ? in.get(Keys.TIME_AT_START) : 0;
  }

  /**
   * The entries of a section that have sound names, in the order of the alphabet, since that of a
   * file must change nothing.
   */
  SortedMap<String, Node> declare(Key<Node> section, Kind kind, int most) {
    SortedMap<String, Node> entries = new TreeMap<>();
    List<Node.Entry> all = in.has(section) ? ((Node.Mapping) in.get(section)).entries() : List.of();
    if (all.size() > most) {
      in.refuse(
          section,
          "there are "
              + all.size()
              + ", and there can be at most "
              + most
              + ". Merge or remove some.");
      // Every use of a name beyond the limit would seem a fault of its own.
      in.finish();
    }
    for (Node.Entry entry : all) {
      String name = entry.key();
      Kind earlier = kinds.get(name);
      String problem =
          !FormulaParser.NAME.matcher(name).matches()
              ? "a name has up to 60 letters, digits and underscores, and begins with no digit. Rename it."
              : FormulaParser.isReserved(name)
                  ? "formulas have their own meaning for this name. Rename it."
                  : earlier != null
                      ? "this is already the name of "
                          + withArticle(earlier)
                          + ". Rename one of them."
                      : "";
      if (problem.isEmpty()) {
        kinds.put(name, kind);
        entries.put(name, entry.value());
      } else {
        in.refuse(entry.value(), section.path() + "." + name, problem);
      }
    }
    return entries;
  }

  private static String withArticle(Kind kind) {
    return kind == Kind.TIME
        ? "the time"
        : (kind == Kind.AGGREGATE ? "an " : "a ") + Names.of(kind);
  }

  /** The parameters' definitions. It is to be called once all names are declared. */
  List<Declaration.Term> define(SortedMap<String, Node> written) {
    Map<String, Integer> places = new LinkedHashMap<>();
    List<Declaration.Term> definitions = new ArrayList<>();
    written.forEach(
        (name, node) -> {
          places.put(name, places.size());
          definitions.add(constant("parameters." + name, node));
        });
    values = new ParameterValues(places, definitions, in::refuse);
    return definitions;
  }

  /** With the scenario's own parameters. It is not a number if the formula is faulty. */
  double valueOf(Declaration.Term constant) {
    return values.of(constant);
  }

  /** A pass over a state, a choice or a transition. */
  SettingsReader item(KeySet keys, String path, Node node) {
    if (node instanceof Node.Scalar || node instanceof Node.Items) {
      in.refuse(
          node,
          path,
          "must be a section with keys of its own, not "
              + node.describe()
              + ". "
              + keys.advice("?"));
    }
    return in.within(keys, node, path + ".");
  }

  /** It is a fault if it is not. */
  boolean isState(String name, Node node, String path) {
    if (kinds.get(name) != Kind.STATE) {
      in.refuse(
          node,
          path,
          Spelling.quote(name)
              + " is no state. The states are "
              + kinds.keySet().stream()
                  .filter(known -> kinds.get(known) == Kind.STATE)
                  .collect(Collectors.joining(", "))
              + ".");
    }
    return kinds.get(name) == Kind.STATE;
  }

  Declaration.Term constant(SettingsReader item, String path, Key<Double> key, double fallback) {
    return item.written(key)
        .map(node -> constant(path + key.path(), node))
        .orElseGet(() -> unwritten(item.placeOf(key), path + key.path(), fallback));
  }

  /** Counts the names in the values of a section as used. */
  void mention(Node node) {
    if (node instanceof Node.Scalar scalar) {
      FormulaParser.NAME.matcher(scalar.text()).results().forEach(name -> used.add(name.group()));
    } else if (node instanceof Node.Items list) {
      list.items().forEach(this::mention);
    } else if (node instanceof Node.Mapping section) {
      section.entries().forEach(entry -> mention(entry.value()));
    }
  }

  /** A formula of the parameters alone. */
  Declaration.Term constant(String path, Node node) {
    return term(path, node, EnumSet.of(Kind.PARAMETER));
  }

  /** It is 0 unless it is written. */
  Declaration.Term term(String path, Optional<Node> node) {
    return node.map(given -> term(path, given, EnumSet.allOf(Kind.class)))
        .orElseGet(() -> unwritten(in.placeOf(DeclaredKeys.STATES), path, 0));
  }

  Declaration.Term term(String path, Node node, Set<Kind> allowed) {
    return new Declaration.Term(
        read(path, node, allowed),
        node instanceof Node.Scalar scalar
            ? SPACES.matcher(scalar.text().strip()).replaceAll(" ")
            : "",
        node.place(),
        path);
  }

  static Declaration.Term unwritten(Location place, String path, double value) {
    return new Declaration.Term(new Formula.Literal(value), value == 0 ? "0" : "", place, path);
  }

  private Formula read(String path, Node node, Set<Kind> allowed) {
    if (!(node instanceof Node.Scalar scalar)) {
      in.refuse(node, path, "must be a number or a formula, not " + node.describe() + ".");
      return FAULTY;
    }
    try {
      Formula formula = Formula.parse(scalar.text());
      int before = in.faultCount();
      for (Formula.Name name : formula.names()) {
        used.add(name.name());
        misuse(name.name(), allowed)
            .ifPresent(problem -> refuse(path, scalar, name.column(), problem));
      }
      return in.faultCount() == before ? shifted(formula) : FAULTY;
    } catch (FormulaException e) {
      unparsed = true;
      refuse(path, scalar, e.column(), String.valueOf(e.getMessage()));
      return FAULTY;
    }
  }

  /** Solvers and engines count time from 0. */
  private Formula shifted(Formula formula) {
    if (formula instanceof Formula.Call call) {
      return new Formula.Call(
          call.operation(), call.arguments().stream().map(this::shifted).toList());
    }
    return timeAtStart > 0 && formula instanceof Formula.Name name && name.name().equals("t")
        ? new Formula.Call(Operation.ADD, List.of(name, new Formula.Literal(timeAtStart)))
        : formula;
  }

  private void refuse(String path, Node.Scalar formula, int column, String problem) {
    in.refuse(
        formula,
        path,
        "at character " + column + " of " + Spelling.quote(formula.text()) + ": " + problem);
  }

  private Optional<String> misuse(String name, Set<Kind> allowed) {
    Kind kind = kinds.get(name);
    if (kind == null) {
      String suggestion =
          Spelling.suggestion(
              name,
              kinds.keySet().stream()
                  .filter(
                      known ->
                          allowed.contains(kinds.get(known))
                              && (name.length() > 1 || known.equalsIgnoreCase(name)))
                  .toList());
      return Optional.of(
          "unknown name \""
              + name
              + "\"."
              + (suggestion.isEmpty() ? " Add it to parameters." : suggestion));
    }
    return allowed.contains(kind)
        ? Optional.empty()
        : Optional.of(
            name
                + " is "
                + withArticle(kind)
                + (allowed.size() == 1
                    ? ", and only numbers and parameters can stand here."
                    : ", which cannot stand in another.")
                + " Write this without it.");
  }

  /** Whether a formula names it, or one that could not be parsed may have. */
  boolean isUsed(String name) {
    return unparsed || used.contains(name);
  }

  /** The parameters and aggregates that no formula so far has named. */
  List<String> unused() {
    return kinds.keySet().stream()
        .filter(
            name ->
                !used.contains(name)
                    && (kinds.get(name) == Kind.PARAMETER || kinds.get(name) == Kind.AGGREGATE))
        .toList();
  }
}
