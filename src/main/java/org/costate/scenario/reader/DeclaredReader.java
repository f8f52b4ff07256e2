package org.costate.scenario.reader;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.costate.formula.Formula;
import org.costate.input.Node;
import org.costate.input.Spelling;
import org.costate.input.keys.Key;
import org.costate.input.keys.KeySet;
import org.costate.input.keys.Nested;
import org.costate.input.keys.Numbers;
import org.costate.input.keys.SettingsReader;
import org.costate.input.keys.TextForms;
import org.costate.model.Choice;
import org.costate.model.State;
import org.costate.model.Structure;
import org.costate.model.Transition;
import org.costate.model.Variable;
import org.costate.model.declared.Declaration;
import org.costate.model.declared.Declared;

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
  private static final KeySet CHOICE = new KeySet();
  private static final Key<Node> AMONG =
      CHOICE.required("states", Nested.LIST, "the states in which it is made");
  private static final Key<Double> MIN =
      CHOICE.optional("min", FormulaForm.ANY, "its lowest level");
  private static final Key<Double> MAX =
      CHOICE.optional("max", FormulaForm.ANY, "its highest level");
  private static final Key<Double> DEFAULT =
      CHOICE.optional("default", FormulaForm.ANY, "its level with no behavior");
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
  private final Consumer<String> warn;
  private final FormulaReader formulas;
  private final SortedMap<String, Node> stateNodes;
  private final SortedMap<String, Node> choiceNodes;
  private final SortedMap<String, Node> aggregateNodes;
  private final Map<String, State> states = new LinkedHashMap<>();
  private final int earlierFaults;
  private boolean sound;

  DeclaredReader(SettingsReader in, Consumer<String> warn) {
    this.in = in;
    this.warn = warn;
    earlierFaults = in.faultCount();
    formulas = new FormulaReader(in);
    stateNodes = formulas.declare(Keys.STATES, FormulaReader.Kind.STATE, MOST_STATES);
    choiceNodes = formulas.declare(Keys.CHOICES, FormulaReader.Kind.CHOICE, MOST_CHOICES);
    aggregateNodes =
        formulas.declare(Keys.AGGREGATES, FormulaReader.Kind.AGGREGATE, MOST_AGGREGATES);
    formulas.define(
        formulas.declare(Keys.PARAMETERS, FormulaReader.Kind.PARAMETER, MOST_PARAMETERS));
  }

  /** After a fault its numbers mean nothing, but it can still be asked about. */
  Declared read() {
    Map<String, WrittenState> written = new TreeMap<>();
    stateNodes.forEach((name, node) -> written.put(name, state(name, node)));
    List<WrittenTransition> moves = transitions();
    order(written, moves);
    List<Transition> transitions = new ArrayList<>();
    moves.forEach(
        move ->
            transitions.add(
                new Transition(transitions.size(), stateNamed(move.from), stateNamed(move.to))));
    List<Choice> choices = new ArrayList<>();
    List<Declaration.Bounds> bounds = new ArrayList<>();
    choiceNodes.forEach((name, node) -> choice(name, node, choices, bounds));
    SortedMap<String, List<Declaration.Term>> aggregates = new TreeMap<>();
    aggregateNodes.forEach((name, node) -> aggregates.put(name, aggregate(name, node)));
    List<State> all = List.copyOf(states.values());
    Declaration.Term none = formulas.term("", Optional.empty());
    double endsAt = endsAt();
    Declaration model =
        new Declaration(
            new Structure(
                all,
                transitions,
                choices,
                Stream.<Variable>concat(all.stream(), choices.stream()).toList()),
            formulas.parameters(),
            all.stream()
                .map(
                    state ->
                        written.getOrDefault(
                                state.name(),
                                new WrittenState(false, new Declaration.StateTerms(none, none, 0)))
                            .terms)
                .toList(),
            bounds,
            aggregates,
            moves.stream().map(WrittenTransition::terms).toList(),
            discountRate(endsAt),
            endsAt);
    sound = in.faultCount() == earlierFaults;
    choices.forEach(choice -> requireEffect(model, choice));
    if (endsAt == Double.POSITIVE_INFINITY
        && model.states().stream().anyMatch(terms -> terms.terminal() != 0)) {
      warn.accept("A state's terminal value has no effect without economy.endsAt.");
    }
    return new Declared(model);
  }

  private State stateNamed(String name) {
    return Objects.requireNonNull(states.get(name));
  }

  private SettingsReader item(KeySet keys, String path, Node node) {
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

  private double number(SettingsReader item, String path, Key<Double> key, double fallback) {
    return item.written(key).map(node -> formulas.number(path + key.path(), node)).orElse(fallback);
  }

  private WrittenState state(String name, Node node) {
    String path = "states." + name + ".";
    SettingsReader item = item(STATE, "states." + name, node);
    return new WrittenState(
        item.get(INFECTED, false),
        new Declaration.StateTerms(
            formulas.term(path + "payoff", item.written(PAYOFF)),
            formulas.term(path + "transfer", item.written(TRANSFER)),
            number(item, path, TERMINAL, 0)));
  }

  private boolean isState(String name, Node node, String path) {
    if (!stateNodes.containsKey(name)) {
      in.refuse(
          node,
          path,
          Spelling.quote(name)
              + " is no state. The states are "
              + String.join(", ", stateNodes.keySet())
              + ".");
    }
    return stateNodes.containsKey(name);
  }

  private List<WrittenTransition> transitions() {
    List<Node> nodes = ((Node.Items) in.get(Keys.TRANSITIONS)).items();
    if (nodes.isEmpty() || nodes.size() > MOST_TRANSITIONS) {
      in.refuse(
          Keys.TRANSITIONS,
          "must have from 1 to "
              + MOST_TRANSITIONS
              + " items, as in {from: I, to: R, rate: gamma}.");
    }
    List<WrittenTransition> moves = new ArrayList<>();
    for (int index = 0; index < Math.min(MOST_TRANSITIONS, nodes.size()); index++) {
      String path = "transitions." + index;
      Node node = nodes.get(index);
      SettingsReader item = item(TRANSITION, path, node);
      String from = item.get(FROM);
      String to = item.get(TO);
      if (!item.has(RATE)) {
        item.get(RATE);
      }
      var terms =
          new Declaration.TransitionTerms(
              formulas.term(path + ".rate", item.written(RATE)),
              formulas.term(path + ".cost", item.written(COST)));
      boolean leaves = item.isSound(FROM) && isState(from, node, path + ".from");
      boolean enters = item.isSound(TO) && isState(to, node, path + ".to");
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
    if (!in.has(Keys.STATES)) {
      in.get(Keys.STATES);
    }
    if (written.keySet().stream().noneMatch(infected)
        || written.keySet().stream().allMatch(infected)) {
      in.refuse(Keys.STATES, "needs a state with infected: true, and one without.");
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

  private void choice(
      String name, Node node, List<Choice> choices, List<Declaration.Bounds> bounds) {
    String path = "choices." + name + ".";
    SettingsReader item = item(CHOICE, "choices." + name, node);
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
            .filter(state -> isState(state, node, path + "states"))
            .toList();
    var range =
        new Declaration.Bounds(
            number(item, path, MIN, 0), number(item, path, MAX, 1), number(item, path, DEFAULT, 0));
    if (range.min() > range.max()) {
      item.refuse(
          MIN,
          "is above max, which is " + Numbers.plain(range.max()) + ". Lower it, or raise max.");
    } else if (!item.has(DEFAULT) && (range.min() > 0 || range.max() < 0)) {
      warn.accept(
          path
              + "default is 0, which is outside the choice's bounds. With no behavior the choice is 0 all the same; set a default if that is not meant.");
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
            states.values().stream().filter(state -> among.contains(state.name())).toList(),
            range.idle(),
            false));
    bounds.add(range);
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
                Optional.of(entry.value()),
                EnumSet.complementOf(EnumSet.of(FormulaReader.Kind.AGGREGATE)));
        if (isState(entry.key(), entry.value(), path) && terms.put(entry.key(), term) != null) {
          in.refuse(entry.value(), path + "." + entry.key(), "given twice. Keep one.");
        }
      }
    }
    return states.keySet().stream()
        .map(state -> terms.getOrDefault(state, formulas.term(path, Optional.empty())))
        .toList();
  }

  private double endsAt() {
    double time = number(in, "", Keys.ENDS_AT, Double.POSITIVE_INFINITY);
    if (time <= 0 || (time > Numbers.LARGEST && in.has(Keys.ENDS_AT))) {
      in.refuse(
          Keys.ENDS_AT,
          "must be above 0 and at most 1e12. Leave it out for an economy with no end.");
    }
    return time > 0 ? time : Double.POSITIVE_INFINITY;
  }

  private double discountRate(double endsAt) {
    double rate =
        in.has(Keys.DISCOUNT_RATE)
            ? number(in, "", Keys.DISCOUNT_RATE, 0)
            : in.get(Keys.DISCOUNT_RATE);
    if (rate < 0
        || (rate < 1 / Numbers.LARGEST
            && endsAt == Double.POSITIVE_INFINITY
            && !in.has(Keys.ENDS_AT))) {
      in.refuse(
          Keys.DISCOUNT_RATE,
          "must be above 0, or 0 in an economy that ends. Raise it, or add economy.endsAt.");
    }
    return rate;
  }

  /** Only where the formulas are sound is it known what they name. */
  private void requireEffect(Declaration model, Choice choice) {
    Stream<Formula> own =
        choice.states().stream()
            .flatMap(
                state ->
                    Stream.concat(
                        model.aggregates().values().stream()
                            .map(terms -> terms.get(state.index()).formula()),
                        Stream.concat(
                                Stream.of(
                                    model.states().get(state.index()).payoff(),
                                    model.states().get(state.index()).transfer()),
                                model.structure().exits(state).stream()
                                    .map(move -> model.transitions().get(move.index()))
                                    .flatMap(terms -> Stream.of(terms.rate(), terms.cost())))
                            .map(Declaration.Term::formula)));
    if (!choice.states().isEmpty()
        && (sound || !formulas.isUsed(choice.name()))
        && own.flatMap(formula -> formula.names().stream())
            .noneMatch(name -> name.name().equals(choice.name()))) {
      in.refuse(
          Objects.requireNonNull(choiceNodes.get(choice.name())),
          "choices." + choice.name(),
          "nothing depends on it in the states in which it is made. Use it in their payoffs, transitions or aggregates, or remove it.");
    }
  }

  /** The initial shares, by state. To be called after {@link #read}. */
  double[] initialShares(Structure structure) {
    double[] shares =
        new InitialSharesReader(in, formulas)
            .read(
                structure,
                stateNodes,
                sound
                    || structure.transitions().size()
                        == ((Node.Items) in.get(Keys.TRANSITIONS)).items().size());
    formulas
        .unused()
        .forEach(name -> warn.accept("No formula uses " + name + ", so it has no effect."));
    return shares;
  }
}
