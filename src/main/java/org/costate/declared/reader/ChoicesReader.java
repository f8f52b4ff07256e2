package org.costate.declared.reader;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.stream.Stream;
import org.costate.core.model.Choice;
import org.costate.core.model.State;
import org.costate.core.reader.FormulaForm;
import org.costate.declared.model.Binding;
import org.costate.declared.model.Bounds;
import org.costate.declared.model.Declaration;
import org.costate.input.Node;
import org.costate.input.keys.Key;
import org.costate.input.keys.KeySet;
import org.costate.input.keys.Nested;
import org.costate.input.keys.SettingsReader;

/** Reads a declared model's choices. */
final class ChoicesReader {
  private static final KeySet CHOICE = new KeySet();
  private static final Key<Node> AMONG =
      CHOICE.required("states", Nested.LIST, "the states in which it is made");
  private static final Key<Double> MIN =
      CHOICE.optional("min", FormulaForm.ANY, "its lowest level");
  private static final Key<Double> MAX =
      CHOICE.optional("max", FormulaForm.ANY, "its highest level");
  private static final Key<Double> DEFAULT =
      CHOICE.optional("default", FormulaForm.ANY, "its level with no behavior");

  final List<Choice> choices = new ArrayList<>();
  final List<Declaration.ChoiceTerms> terms = new ArrayList<>();

  private final SettingsReader in;
  private final FormulaReader formulas;

  /** The choices that have no default of their own. */
  private final List<Integer> defaulted = new ArrayList<>();

  ChoicesReader(SettingsReader in, FormulaReader formulas) {
    this.in = in;
    this.formulas = formulas;
  }

  void add(String name, Node node, Collection<State> states) {
    String path = "choices." + name + ".";
    SettingsReader item = formulas.item(CHOICE, "choices." + name, node);
    List<Node> named =
        item.written(AMONG).orElse(null) instanceof Node.Scalar one
            ? List.of(one)
            : ((Node.Items) item.get(AMONG)).items();
    if (named.isEmpty()) {
      item.refuse(AMONG, "must name a state, as in [S].");
    }
    List<String> among =
        named.stream()
            .map(state -> state instanceof Node.Scalar scalar ? scalar.text() : state.describe())
            .filter(state -> formulas.isState(state, node, path + "states"))
            .toList();
    var own =
        new Declaration.ChoiceTerms(
            formulas.constant(item, path, MIN, 0),
            formulas.constant(item, path, MAX, 1),
            formulas.constant(item, path, DEFAULT, 0));
    var range =
        new Bounds(
            formulas.valueOf(own.min()), formulas.valueOf(own.max()), formulas.valueOf(own.idle()));
    if (!item.has(DEFAULT)) {
      defaulted.add(choices.size());
    }
    String doing =
        range.idle() >= range.max()
            ? "less " + name
            : range.idle() <= range.min() ? "more " + name : name + " changed";
    choices.add(
        new Choice(
            choices.size(),
            name,
            name,
            range.idle() == 0 ? name : doing,
            states.stream().filter(state -> among.contains(state.name())).toList(),
            range.idle(),
            false));
    terms.add(own);
  }

  Stream<String> doubts(Binding values) {
    return defaulted.stream()
        .filter(choice -> values.choices()[choice].min() > 0 || values.choices()[choice].max() < 0)
        .map(
            choice ->
                "choices."
                    + choices.get(choice).name()
                    + ".default is 0, which is outside the choice's bounds. With no behavior the choice is 0 all the same; set a default if that is not meant.");
  }

  /** Only where the formulas are {@code sound} is it known what they name. */
  void requireEffect(Declaration model, Choice choice, Node node, boolean sound) {
    Stream<Declaration.Term> own =
        choice.states().stream()
            .flatMap(
                state ->
                    Stream.of(
                            model.aggregates().values().stream()
                                .map(added -> added.get(state.index())),
                            Stream.of(
                                model.states().get(state.index()).payoff(),
                                model.states().get(state.index()).transfer()),
                            model.structure().exits(state).stream()
                                .map(move -> model.transitions().get(move.index()))
                                .flatMap(exit -> Stream.of(exit.rate(), exit.cost())))
                        .flatMap(some -> some));
    if (!choice.states().isEmpty()
        && (sound || !formulas.isUsed(choice.name()))
        && own.flatMap(term -> term.formula().names().stream())
            .noneMatch(name -> name.name().equals(choice.name()))) {
      in.refuse(
          node,
          "choices." + choice.name(),
          "nothing depends on it in the states in which it is made. Use it in their payoffs, transitions or aggregates, or remove it.");
    }
  }
}
