package org.costate.declared.reader;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.costate.core.model.State;
import org.costate.core.model.Structure;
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
  private final int earlierFaults;

  /**
   * A state that is named counts as a start even with a share of 0, so that a study can vary that
   * share.
   */
  private final Set<State> reached = new HashSet<>();

  InitialSharesReader(SettingsReader in, Structure structure) {
    this.in = in;
    this.structure = structure;
    earlierFaults = in.faultCount();
    structure.states().stream()
        .filter(state -> state.isInfected() && in.has(Keys.INITIAL_INFECTED))
        .limit(1)
        .forEach(reached::add);
  }

  /** In a group's {@code own} shares, the first state takes the rest unless it is named. */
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
      } else if (entry.value() instanceof Node.Scalar scalar
          && scalar.text().strip().equalsIgnoreCase("rest")) {
        rest.add(state);
      } else {
        shares.put(state.index(), formulas.constant(path, entry.value()));
      }
    }
    if (own && rest.isEmpty() && named.add(structure.states().get(0))) {
      rest.add(structure.states().get(0));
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
