package org.costate.fit.spec;

import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.costate.core.model.Compartments;
import org.costate.core.model.Transition;
import org.costate.core.scenario.Heterogeneity;
import org.costate.core.scenario.Scenario;
import org.costate.formula.Formula;

/**
 * A figure of the population that an observation depends on.
 *
 * @param first the number of a state, or of a choice
 * @param second the number of the state that a move leads to
 * @param group empty for everyone
 * @param weight what each agent or move counts for, by the parameters of its kind and time
 */
public record Quantity(Kind kind, int first, int second, String group, Formula weight) {
  static final Formula ONE = new Formula.Literal(1);

  Quantity(Kind kind, int first, int second, String group) {
    this(kind, first, second, group, ONE);
  }

  public boolean isWeighted() {
    return !weight.equals(ONE);
  }

  /** The kind of agent of one of its {@link #members}. */
  int kindOf(int member, Compartments compartments) {
    return compartments.kindOf(
        kind == Kind.NEW ? compartments.split().transitions().get(member).from().index() : member);
  }

  /**
   * The agents in a state, the moves between two states, or the mean of a choice among those who
   * make it.
   */
  public enum Kind {
    COUNT,
    NEW,
    MEAN
  }

  /** By kind of agent, whether it is in the group. */
  public IntPredicate kinds(Scenario scenario) {
    var label = new Heterogeneity.Label(Heterogeneity.Label.GROUP, group);
    return kind ->
        group.isEmpty()
            || scenario.environment().heterogeneity().groups().get(kind).labels().contains(label);
  }

  /** The split transitions that it counts, or else the compartments. */
  public int[] members(Scenario scenario) {
    Compartments compartments = scenario.population().compartments();
    IntPredicate kinds = kinds(scenario);
    IntPredicate inGroup = part -> kinds.test(compartments.kindOf(part));
    if (kind == Kind.NEW) {
      return compartments.split().transitions().stream()
          .filter(
              move ->
                  inGroup.test(move.from().index())
                      && compartments.stateOf(move.from().index()).index() == first
                      && compartments.stateOf(move.to().index()).index() == second)
          .mapToInt(Transition::index)
          .toArray();
    }
    return IntStream.range(0, compartments.size())
        .filter(inGroup)
        .filter(
            part ->
                kind == Kind.COUNT
                    ? compartments.stateOf(part).index() == first
                    : scenario
                        .structure()
                        .choices()
                        .get(first)
                        .states()
                        .contains(compartments.stateOf(part)))
        .toArray();
  }
}
