package org.costate.declared.reader;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.costate.core.model.State;
import org.costate.core.model.Structure;
import org.costate.core.model.Transition;
import org.costate.core.reader.Keys;
import org.costate.declared.model.Declaration;
import org.costate.declared.model.InitialShares;
import org.costate.input.Node;
import org.costate.input.keys.SettingsReader;

/**
 * Reads how a declared model's groups start, and checks that every state can be reached from there.
 */
final class InitialSharesReader {
  private final SettingsReader in;
  private final Structure structure;
  private final Consumer<String> warn;
  private final int earlierFaults;

  /**
   * A state that is named counts as a start even with a share of 0, so that a study can vary that
   * share.
   */
  private final Set<State> reached = new HashSet<>();

  InitialSharesReader(SettingsReader in, Structure structure, Consumer<String> warn) {
    this.warn = warn;
    this.in = in;
    this.structure = structure;
    earlierFaults = in.faultCount();
    if (in.has(Keys.INITIAL_INFECTED)) {
      reached.addAll(StartReader.entries(structure));
    }
  }

  private static boolean isRest(Node share) {
    return share instanceof Node.Scalar scalar && scalar.text().strip().equalsIgnoreCase("rest");
  }

  /** The one that is the rest in population.initial. */
  private Stream<State> commonRest() {
    return in.written(DeclaredKeys.INITIAL).orElse(null) instanceof Node.Mapping section
        ? structure.states().stream()
            .filter(
                state ->
                    section.entries().stream()
                        .anyMatch(
                            entry -> entry.key().equals(state.name()) && isRest(entry.value())))
        : Stream.empty();
  }

  /**
   * The one state in which people are before any infection, if the transitions tell. Each test in
   * turn narrows the healthy states, unless none would pass.
   */
  private Stream<State> susceptible() {
    List<Transition> moves = structure.transitions();
    List<State> left = structure.states();
    for (Predicate<State> test :
        List.<Predicate<State>>of(
            state -> !state.isInfected(),
            state -> structure.exits(state).stream().anyMatch(Transition::isInfection),
            state ->
                moves.stream().noneMatch(move -> move.to() == state && move.from().isInfected()),
            state -> moves.stream().noneMatch(move -> move.to() == state))) {
      left = left.stream().anyMatch(test) ? left.stream().filter(test).toList() : left;
    }
    return left.size() == 1 ? left.stream() : Stream.empty();
  }

  /** A group's {@code own} shares need not say which state takes the rest. */
  InitialShares.Group read(FormulaReader formulas, Node section, boolean own) {
    String key = own ? "initial" : DeclaredKeys.INITIAL.path();
    Map<Integer, Declaration.Term> shares = new TreeMap<>();
    Set<State> named = new HashSet<>();
    List<State> rest = new ArrayList<>();
    for (Node.Entry entry : ((Node.Mapping) section).entries()) {
      String path = key + "." + entry.key();
      State state =
          structure.states().stream()
              .filter(one -> one.name().equals(entry.key()))
              .findFirst()
              .orElse(null);
      if (state == null || !named.add(state)) {
        in.refuse(
            entry.value(),
            path,
            state != null
                ? "given twice. Keep one."
                : "this is no state. The states are "
                    + structure.states().stream()
                        .map(State::name)
                        .sorted()
                        .collect(Collectors.joining(", "))
                    + ".");
      } else if (isRest(entry.value())) {
        rest.add(state);
      } else {
        shares.put(state.index(), formulas.constant(path, entry.value()));
      }
    }
    if (own && rest.isEmpty()) {
      Stream.concat(commonRest(), susceptible())
          .filter(state -> !named.contains(state))
          .findFirst()
          .ifPresent(rest::add);
      named.addAll(rest);
    }
    if (own && named.isEmpty()) {
      State first = structure.states().get(0);
      rest.add(first);
      named.add(first);
      warn.accept(
          "People can be infected in several states, and are taken to start in "
              + first.name()
              + ". To say which you mean, add population.initial, as in {"
              + first.name()
              + ": rest}.");
    }

    if (rest.size() > 1) {
      in.refuse(section, key, "only one state can be the rest. Give the others their shares.");
    }
    if (in.faultCount() > earlierFaults) {
      // The sum of faulty shares is no further fault.
      shares.put(0, FormulaReader.unwritten(section.place(), key, Double.NaN));
    }
    reached.addAll(named);
    return new InitialShares.Group(
        shares, rest.stream().mapToInt(State::index).findFirst(), section.place(), key);
  }

  void requireReachable(Map<String, Node> declared) {
    for (int round = 0; round < declared.size(); round++) {
      structure.transitions().stream()
          .filter(move -> reached.contains(move.from()))
          .toList()
          .forEach(move -> reached.add(move.to()));
    }
    boolean sound = in.faultCount() == earlierFaults;
    structure.states().stream()
        .filter(state -> sound && !reached.contains(state) && declared.containsKey(state.name()))
        .forEach(
            state ->
                in.refuse(
                    Objects.requireNonNull(declared.get(state.name())),
                    "states." + state.name(),
                    "nobody starts in it, and no transition leads to it from where people start. Add one, or remove the state."));
  }
}
