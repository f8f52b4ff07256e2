package org.costate.declared.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.lang3.StringUtils;
import org.costate.chart.Axis;
import org.costate.chart.Figure;
import org.costate.chart.Ink;
import org.costate.chart.Mark;
import org.costate.core.model.Choice;
import org.costate.core.model.State;
import org.costate.core.model.Structure;
import org.costate.core.model.Transition;
import org.costate.declared.model.Binding;
import org.costate.declared.model.Bounds;
import org.costate.declared.model.Declaration;
import org.costate.declared.model.Declared;
import org.costate.declared.model.NextGeneration;
import org.costate.declared.model.Strata;
import org.costate.files.Format;
import org.costate.files.Table;

/** A declared model as Costate understood it: in lines of text, in tables and as a flow diagram. */
public record ModelDescription(Declared economy) {
  /** Beyond this many, the arrows have numbers in place of formulas. */
  private static final int MOST_LABELS = 9;

  private Declaration model() {
    return economy.declaration();
  }

  private static String names(List<State> states) {
    return Format.list(states.stream().map(State::name).toList());
  }

  private static String unlessZero(String label, Declaration.Term term) {
    return term.text().equals("0") ? "" : "; " + label + " " + term.text();
  }

  /** The reproduction number in a sentence. */
  static String reproduction(double number) {
    return Double.isNaN(number)
        ? "The reproduction number could not be computed."
        : Double.isInfinite(number)
            ? "With no behavior a case can infect others for ever, so the reproduction number is infinite."
            : "With no behavior, the reproduction number is "
                + Format.asSharpAs(number, 0.05)
                + ".";
  }

  /** For a terminal. */
  public List<String> lines(double[] initialShares) {
    List<String> lines = new ArrayList<>();
    rows().forEach(row -> lines.add("  " + row.get(0) + ": " + row.get(1)));
    lines.add("  " + reproduction(NextGeneration.basic(economy, initialShares)));
    return lines;
  }

  Table table() {
    return new Table(
        "The model",
        "As it was understood, with the parameters of time 0. Rates and payoffs are per unit of time.",
        List.of("Part", "Definition"),
        rows());
  }

  private List<List<String>> rows() {
    List<List<String>> rows = new ArrayList<>();
    Structure structure = economy.structure();
    Binding values = economy.atStart().common();
    economy
        .parameters()
        .forEach((name, value) -> rows.add(List.of("Parameter " + name, Format.setting(value))));
    for (State state : structure.states()) {
      Declaration.StateTerms terms = model().states().get(state.index());
      rows.add(
          List.of(
              "State " + state.name() + (state.isInfected() ? " (infected)" : ""),
              "payoff "
                  + terms.payoff().text()
                  + unlessZero("transfer", terms.transfer())
                  + (terms.stages() > 1 ? "; " + terms.stages() + " stages" : "")
                  + (values.terminals()[state.index()] == 0
                      ? ""
                      : "; terminal value " + Format.setting(values.terminals()[state.index()]))));
    }
    for (Choice choice : structure.choices()) {
      Bounds bounds = values.choices()[choice.index()];
      rows.add(
          List.of(
              "Choice " + choice.name(),
              "from %s to %s, %s by default; made in %s%s"
                  .formatted(
                      Format.setting(bounds.min()),
                      Format.setting(bounds.max()),
                      Format.setting(bounds.idle()),
                      names(choice.states()),
                      choice.states().size() > 1 ? ", which agents cannot tell apart" : "")));
    }
    model()
        .aggregates()
        .forEach(
            (name, terms) ->
                rows.add(
                    List.of(
                        "Aggregate " + name,
                        structure.states().stream()
                            .filter(state -> !terms.get(state.index()).text().equals("0"))
                            .map(
                                state ->
                                    "each in "
                                        + state.name()
                                        + " adds "
                                        + terms.get(state.index()).text())
                            .collect(Collectors.joining("; ")))));
    for (Transition move : structure.transitions()) {
      Declaration.TransitionTerms terms = model().transitions().get(move.index());
      rows.add(
          List.of(
              "Transition " + move.index() + ", " + title(move),
              "rate " + terms.rate().text() + unlessZero("cost", terms.cost())));
    }
    List<Strata.Kind> kinds = economy.strata().kinds();
    for (int kind = 0; kind < kinds.size() && kinds.size() > 1; kind++) {
      rows.add(
          List.of(
              "Agents " + kinds.get(kind).name(),
              describe(kinds.get(kind), economy.atStart().kinds().get(kind).parameters())));
    }
    if (economy.strata().contacts().length > 0) {
      rows.add(
          List.of(
              "Contacts",
              "row g, column h is the number in group h whom one person in group g meets"));
    }
    rows.add(
        List.of(
            "Economy",
            "discount rate "
                + Format.setting(values.discountRate())
                + (Double.isFinite(values.endsAt())
                    ? "; ends at " + Format.setting(values.endsAt())
                    : "; no end")));
    return rows;
  }

  private String describe(Strata.Kind kind, double[] own) {
    double[][] contacts = economy.strata().contacts();
    return Format.percent(kind.share())
        + " of the population"
        + (contacts.length == 0
            ? ""
            : "; "
                + Format.number(Arrays.stream(contacts[kind.group()]).sum(), 3)
                + " contacts each")
        + IntStream.range(0, own.length)
            .filter(place -> own[place] != economy.atStart().common().parameters()[place])
            .mapToObj(
                place -> "; " + model().parameters().get(place) + " " + Format.setting(own[place]))
            .collect(Collectors.joining());
  }

  static String title(Transition move) {
    return move.from().name() + " to " + move.to().name();
  }

  /** States stand in columns, each one to the right of all those that lead forward to it. */
  Figure diagram() {
    List<State> states = economy.structure().states();
    List<Transition> moves = economy.structure().transitions();
    int[] column = new int[states.size()];
    for (State state : states) {
      moves.stream()
          .filter(move -> move.to() == state && move.from().index() < state.index())
          .forEach(
              move ->
                  column[state.index()] =
                      Math.max(column[state.index()], column[move.from().index()] + 1));
    }
    int columns = Arrays.stream(column).max().orElseThrow() + 1;
    List<Mark.Diagram.Box> boxes = new ArrayList<>();
    for (State state : states) {
      List<State> peers =
          states.stream().filter(other -> column[other.index()] == column[state.index()]).toList();
      boxes.add(
          new Mark.Diagram.Box(
              (column[state.index()] + 0.35) / (columns - 0.3),
              (peers.indexOf(state) + 1.0) / (peers.size() + 1),
              StringUtils.abbreviate(state.name(), 14),
              state.isInfected() ? Ink.VERMILLION : Ink.BLUE));
    }
    boolean numbered = moves.size() > MOST_LABELS || columns > 6;
    List<Mark.Diagram.Arrow> arrows = new ArrayList<>();
    for (Transition move : moves) {
      int reach = column[move.to().index()] - column[move.from().index()];
      long earlier =
          moves.subList(0, move.index()).stream()
              .filter(other -> other.from() == move.from() && other.to() == move.to())
              .count();
      arrows.add(
          new Mark.Diagram.Arrow(
              move.from().index(),
              move.to().index(),
              (reach == 1 ? 0 : 50 + 25 * Math.min(3, Math.abs(reach))) + 75.0 * earlier,
              numbered
                  ? Integer.toString(move.index())
                  : model()
                      .transitions()
                      .get(move.index())
                      .rate()
                      .text()
                      .replaceAll(" ?([*/^]) ?", "$1")));
    }
    return new Figure(
        "model",
        "The states and transitions",
        "Infected states are red. Each arrow has "
            + (numbered
                ? "its transition's number in the table \"The model\"."
                : "its rate for one agent."),
        Axis.of(""),
        Axis.of(""),
        List.of(new Mark.Diagram(boxes, arrows)));
  }
}
