package org.costate.declared.model;

import java.util.List;
import java.util.SortedMap;
import org.costate.core.model.Structure;
import org.costate.formula.Formula;

/**
 * A declared model that has been checked. Its lists follow those of its structure.
 *
 * @param aggregates by name, what one person in each state adds
 * @param endsAt infinite if the economy never ends
 */
public record Declaration(
    Structure structure,
    SortedMap<String, Double> parameters,
    List<StateTerms> states,
    List<Bounds> choices,
    SortedMap<String, List<Term>> aggregates,
    List<TransitionTerms> transitions,
    double discountRate,
    double endsAt) {
  /** A formula, with its text and with the file, line and key at which it stands. */
  public record Term(Formula formula, String text, String place) {}

  public record StateTerms(Term payoff, Term transfer, double terminal, int stages) {}

  public record TransitionTerms(Term rate, Term cost) {}

  /** {@code idle} is the level with no behavior. */
  public record Bounds(double min, double max, double idle) {}
}
