package org.costate.declared.reader;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.costate.core.model.Choice;
import org.costate.core.model.State;
import org.costate.core.model.Structure;
import org.costate.core.model.Transition;
import org.costate.core.model.Variable;
import org.costate.core.reader.FormulaForm;
import org.costate.core.reader.Keys;
import org.costate.declared.model.Binding;
import org.costate.declared.model.Declaration;
import org.costate.declared.model.Definitions;
import org.costate.declared.model.Formulas;
import org.costate.input.Node;
import org.costate.input.keys.Key;
import org.costate.input.keys.KeySet;
import org.costate.input.keys.Numbers;
import org.costate.input.keys.SettingsReader;
import org.costate.input.keys.TextForms;

/** Reads a declared model, and reports all its faults at once. */
final class DeclaredReader {
  private static final int MOST_STATES = 60;
  private static final int MOST_CHOICES = 20;
  private static final int MOST_TRANSITIONS = 400;
  private static final int MOST_PARAMETERS = 500;
  private static final int MOST_AGGREGATES = 100;

  private static final KeySet STATE = new KeySet();
  private static final Key<Double> PAYOFF =
      STATE.optional("payoff", FormulaForm.ANY, "per unit of time");
  private static final Key<Boolean> INFECTED =
      STATE.optional("infected", TextForms.FLAG, "whether it counts toward prevalence");
  private static final Key<Double> TRANSFER =
      STATE.optional("transfer", FormulaForm.ANY, "a subsidy per unit of time");
  private static final Key<Double> TERMINAL =
      STATE.optional("terminal", FormulaForm.ANY, "the value at economy.endsAt");
  private static final Key<Long> STAGES =
      STATE.optional("stages", new Numbers.Whole(1, 50), "how many stages the time in it has");
  private static final KeySet TRANSITION = new KeySet();
  private static final Key<String> FROM =
      TRANSITION.required("from", new TextForms.Text(60), "the state that it leaves");
  private static final Key<String> TO =
      TRANSITION.required("to", new TextForms.Text(60), "the state that it enters");
  private static final Key<Double> RATE =
      TRANSITION.required("rate", FormulaForm.ANY, "its rate for each agent");
  private static final Key<Double> COST =
      TRANSITION.optional("cost", FormulaForm.ANY, "paid once, on moving");

  private record WrittenState(boolean infected, Declaration.StateTerms terms) {}

  private record WrittenTransition(String from, String to, Declaration.TransitionTerms terms) {}

  private final SettingsReader in;

  private final FormulaReader formulas;
  private final SortedMap<String, Node> stateNodes;
  private final SortedMap<String, Node> choiceNodes;
  private final SortedMap<String, Node> aggregateNodes;
  private final Map<String, State> states = new LinkedHashMap<>();
  private final SortedMap<String, Node> parameterNodes;
  private final List<Declaration.Term> definitions;
  private final ChoicesReader chosen;
  private final int earlierFaults;
  private boolean whole;

  DeclaredReader(SettingsReader in) {
    this.in = in;
    earlierFaults = in.faultCount();
    formulas = new FormulaReader(in);
    stateNodes = formulas.declare(DeclaredKeys.STATES, FormulaReader.Kind.STATE, MOST_STATES);
    choiceNodes = formulas.declare(DeclaredKeys.CHOICES, FormulaReader.Kind.CHOICE, MOST_CHOICES);
    aggregateNodes =
        formulas.declare(DeclaredKeys.AGGREGATES, FormulaReader.Kind.AGGREGATE, MOST_AGGREGATES);
    parameterNodes =
        formulas.declare(Keys.PARAMETERS, FormulaReader.Kind.PARAMETER, MOST_PARAMETERS);
    definitions = formulas.define(parameterNodes);
    chosen = new ChoicesReader(in, formulas);
  }

  /** After a fault its numbers mean nothing, but it can still be asked about. */
  Definitions read() {
    Map<String, WrittenState> written = new TreeMap<>();
    stateNodes.forEach((name, node) -> written.put(name, state(name, node)));
    List<WrittenTransition> moves = transitions();
    order(written, moves);
    List<Transition> transitions = new ArrayList<>();
    moves.forEach(
        move ->
            transitions.add(
                new Transition(transitions.size(), stateNamed(move.from), stateNamed(move.to))));

    choiceNodes.forEach((name, node) -> chosen.add(name, node, states.values()));
    List<Choice> choices = chosen.choices;
    SortedMap<String, List<Declaration.Term>> aggregates = new TreeMap<>();
    aggregateNodes.forEach((name, node) -> aggregates.put(name, aggregate(name, node)));
    List<State> all = List.copyOf(states.values());
    Declaration.Term none = formulas.term("", Optional.empty());
    Declaration.Term endsAt = endsAt();
    Declaration model =
        new Declaration(
            new Structure(
                all,
                transitions,
                choices,
                Stream.<Variable>concat(all.stream(), choices.stream()).toList()),
            List.copyOf(parameterNodes.keySet()),
            all.stream()
                .map(
                    state ->
                        written.getOrDefault(
                                state.name(),
                                new WrittenState(
                                    false, new Declaration.StateTerms(none, none, none, 1)))
                            .terms)
                .toList(),
            chosen.terms,
            aggregates,
            moves.stream().map(WrittenTransition::terms).toList(),
            discountRate(),
            endsAt);
    boolean sound = in.faultCount() == earlierFaults;
    whole = sound || moves.size() == ((Node.Items) in.get(DeclaredKeys.TRANSITIONS)).items().size();
    choices.forEach(
        choice ->
            chosen.requireEffect(
                model, choice, Objects.requireNonNull(choiceNodes.get(choice.name())), sound));
    all.stream()
        .filter(state -> model.states().get(state.index()).stages() > 1)
        .forEach(state -> checkStages(model.structure(), state));
    return Definitions.of(new Formulas(model), definitions);
  }

  /** What these values make of the model that may not be meant. */
  Stream<String> doubts(Binding values) {
    boolean wasted =
        values.endsAt() == Double.POSITIVE_INFINITY
            && Arrays.stream(values.terminals()).anyMatch(value -> value != 0);
    return Stream.concat(
        chosen.doubts(values),
        wasted
            ? Stream.of("A state's terminal value has no effect without economy.endsAt.")
            : Stream.empty());
  }

  private State stateNamed(String name) {
    return Objects.requireNonNull(states.get(name));
  }

  private void checkStages(Structure structure, State state) {
    List<Transition> exits = structure.exits(state);
    if (whole && (exits.isEmpty() || exits.stream().anyMatch(Transition::isInfection))) {
      in.refuse(
          Objects.requireNonNull(stateNodes.get(state.name())),
          "states." + state.name() + ".stages",
          exits.isEmpty()
              ? "nobody leaves this state, so the time in it has no stages. Remove this key."
              : "an infection leaves this state, and would then take several exposures. Remove this key, or declare the stages as states of their own.");
    }
  }

  private WrittenState state(String name, Node node) {
    String path = "states." + name + ".";
    SettingsReader item = formulas.item(STATE, "states." + name, node);
    return new WrittenState(
        item.get(INFECTED, false),
        new Declaration.StateTerms(
            formulas.term(path + "payoff", item.written(PAYOFF)),
            formulas.term(path + "transfer", item.written(TRANSFER)),
            formulas.constant(item, path, TERMINAL, 0),
            item.get(STAGES, 1L).intValue()));
  }

  private List<WrittenTransition> transitions() {
    List<Node> nodes = ((Node.Items) in.get(DeclaredKeys.TRANSITIONS)).items();
    if (nodes.isEmpty() || nodes.size() > MOST_TRANSITIONS) {
      in.refuse(
          DeclaredKeys.TRANSITIONS,
          "must have from 1 to "
              + MOST_TRANSITIONS
              + " items, as in {from: I, to: R, rate: gamma}.");
    }
    if (nodes.size() > MOST_TRANSITIONS) {
      in.finish();
    }
    List<WrittenTransition> moves = new ArrayList<>();
    for (int index = 0; index < nodes.size(); index++) {
      String path = "transitions." + index;
      Node node = nodes.get(index);
      SettingsReader item = formulas.item(TRANSITION, path, node);
      String from = item.get(FROM);
      String to = item.get(TO);
      if (!item.has(RATE)) {
        item.get(RATE);
      }
      var terms =
          new Declaration.TransitionTerms(
              formulas.term(path + ".rate", item.written(RATE)),
              formulas.term(path + ".cost", item.written(COST)));
      boolean leaves = item.isSound(FROM) && formulas.isState(from, node, path + ".from");
      boolean enters = item.isSound(TO) && formulas.isState(to, node, path + ".to");
      if (leaves && from.equals(to)) {
        item.refuse(
            TO,
            "is the state that it leaves. Name another, or put a recurring cost in the state's payoff.");
      } else if (leaves && enters) {
        moves.add(new WrittenTransition(from, to, terms));
      }
    }
    return moves;
  }

  /**
   * The first state to be infected from comes first, and the others as the transitions name them.
   */
  private void order(Map<String, WrittenState> written, List<WrittenTransition> moves) {
    Predicate<String> infected = name -> Objects.requireNonNull(written.get(name)).infected;
    if (!in.has(DeclaredKeys.STATES)) {
      in.get(DeclaredKeys.STATES);
    }
    if (written.keySet().stream().noneMatch(infected)
        || written.keySet().stream().allMatch(infected)) {
      in.refuse(DeclaredKeys.STATES, "needs a state with infected: true, and one without.");
    }
    List<String> named =
        Stream.concat(
                moves.stream().flatMap(move -> Stream.of(move.from, move.to)),
                written.keySet().stream())
            .toList();
    Stream<String> first =
        Stream.concat(
                moves.stream().filter(move -> infected.test(move.to)).map(WrittenTransition::from),
                named.stream())
            .filter(infected.negate())
            .limit(1);
    Stream.concat(first, named.stream())
        .distinct()
        .forEach(
            name -> states.put(name, new State(states.size(), name, name, infected.test(name))));
    if (states.isEmpty()) {
      states.put("", new State(0, "", "", false));
    }
  }

  private List<Declaration.Term> aggregate(String name, Node node) {
    String path = "aggregates." + name;
    Map<String, Declaration.Term> terms = new HashMap<>();
    if (!(node instanceof Node.Mapping section)) {
      in.refuse(
          node,
          path,
          "must say what one person in each state adds, as in {I: 1}, not "
              + node.describe()
              + ".");
    } else {
      for (Node.Entry entry : section.entries()) {
        Declaration.Term term =
            formulas.term(
                path + "." + entry.key(),
                entry.value(),
                EnumSet.complementOf(EnumSet.of(FormulaReader.Kind.AGGREGATE)));
        if (formulas.isState(entry.key(), entry.value(), path)
            && terms.put(entry.key(), term) != null) {
          in.refuse(entry.value(), path + "." + entry.key(), "given twice. Keep one.");
        }
      }
    }
    return states.keySet().stream()
        .map(state -> terms.getOrDefault(state, formulas.term(path, Optional.empty())))
        .toList();
  }

  private Declaration.Term endsAt() {
    Declaration.Term term = formulas.constant(in, "", Keys.ENDS_AT, Double.POSITIVE_INFINITY);
    double time = formulas.valueOf(term);
    if (time <= 0 || (time > Numbers.LARGEST && in.has(Keys.ENDS_AT))) {
      in.refuse(
          Keys.ENDS_AT,
          "must be above 0 and at most 1e12. Leave it out for an economy with no end.");
    }
    return time > 0 ? term : term.withValue(Double.POSITIVE_INFINITY);
  }

  private Declaration.Term discountRate() {
    Declaration.Term term =
        formulas.constant(
            in,
            "",
            Keys.DISCOUNT_RATE,
            in.has(Keys.DISCOUNT_RATE) ? 0 : in.get(Keys.DISCOUNT_RATE));
    double rate = formulas.valueOf(term);
    if (rate < 0 || (rate < 1 / Numbers.LARGEST && !in.has(Keys.ENDS_AT))) {
      in.refuse(
          Keys.DISCOUNT_RATE,
          "must be above 0, or 0 in an economy that ends. Raise it, or add economy.endsAt.");
    }
    return term;
  }

  FormulaReader formulas() {
    return formulas;
  }

  /** The last checks, once it is known where people start. */
  void finish(InitialSharesReader starts) {
    if (whole) {
      starts.requireReachable(stateNodes);
    }
    Stream.of(Keys.EVENTS, Keys.GROUPS)
        .forEach(key -> in.settings().get(key.path()).ifPresent(formulas::mention));
  }

  /** The parameters and aggregates that no formula names. It is known after {@link #finish}. */
  List<String> unused() {
    return formulas.unused();
  }
}
