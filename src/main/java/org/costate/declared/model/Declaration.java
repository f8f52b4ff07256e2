package org.costate.declared.model;

import java.util.List;
import java.util.SortedMap;
import java.util.stream.Stream;
import org.costate.core.model.Structure;
import org.costate.formula.Formula;
import org.costate.input.Location;
import org.costate.input.keys.Fault;

/**
 * A declared model's formulas, checked but bound to no values. Its lists follow those of its
 * structure.
 *
 * @param parameters their names, in the order of the alphabet
 * @param aggregates by name, what one person in each state adds
 * @param endsAt is infinite if the economy never ends
 */
public record Declaration(
    Structure structure,
    List<String> parameters,
    List<StateTerms> states,
    List<ChoiceTerms> choices,
    SortedMap<String, List<Term>> aggregates,
    List<TransitionTerms> transitions,
    Term discountRate,
    Term endsAt) {

  /** A formula, with its text and with the line and key at which it stands. */
  public record Term(Formula formula, String text, Location location, String key) {
    /** A number in its place. */
    public Term withValue(double value) {
      return new Term(new Formula.Literal(value), "", location, key);
    }

    /** How a message about it begins. */
    public String place() {
      return location + ": " + key;
    }

    public Fault fault(String problem) {
      return new Fault(location, key, problem);
    }
  }

  public record StateTerms(Term payoff, Term transfer, Term terminal, int stages) {}

  /** {@code idle} is the level with no behavior. */
  public record ChoiceTerms(Term min, Term max, Term idle) {}

  public record TransitionTerms(Term rate, Term cost) {}

  /** Those that can depend on shares, choices and time. */
  Stream<Term> flows() {
    return Stream.of(
            states.stream().flatMap(terms -> Stream.of(terms.payoff, terms.transfer)),
            transitions.stream().flatMap(terms -> Stream.of(terms.rate, terms.cost)),
            aggregates.values().stream().flatMap(List::stream))
        .flatMap(terms -> terms);
  }
}
