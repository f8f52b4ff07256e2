package org.costate.core.scenario;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * All that takes a scenario beyond identical, well-mixed, informed agents in an unchanging world.
 *
 * @param events the eras after the first, in order
 */
public record Environment(
    Heterogeneity heterogeneity,
    Optional<Network> network,
    Observation observation,
    List<Era> events) {
  public static final Environment PLAIN =
      new Environment(Heterogeneity.NONE, Optional.empty(), Observation.PERFECT, List.of());

  /** The network, if it comes from a file. */
  public Optional<Network.Listed> listed() {
    return network.filter(Network.Listed.class::isInstance).map(Network.Listed.class::cast);
  }

  /** The time of the first event that was not announced. */
  public OptionalDouble firstSurprise() {
    return events.stream().filter(era -> !era.announced()).mapToDouble(Era::time).findFirst();
  }

  /** Whether the counts of the states say all there is to know. */
  public boolean countsSuffice() {
    return network.isEmpty() && hasPlainMeanField();
  }

  /** Whether it matters who is in which state, beyond the count in each compartment. */
  public boolean tellsAgentsApart(Model model) {
    return network.isPresent()
        || !(model.has(Model.Feature.GROUP_COMPARTMENTS)
            || heterogeneity.equals(Heterogeneity.NONE));
  }

  /** Whether each agent has a rule or a view of its own. */
  public boolean hasIndividualRules() {
    return !heterogeneity.spreads().isEmpty() || observation.scope() == Observation.Scope.NEIGHBORS;
  }

  /** The mean field ignores a network, and has closed forms if agents are alike and informed. */
  public boolean hasPlainMeanField() {
    return heterogeneity.equals(Heterogeneity.NONE) && !observation.isPublished();
  }

  /**
   * Whether it matters which agent gets which traits: where several traits combine, or where some
   * places in the network differ from others. Each replication then deals them anew, since one
   * fixed deal would add an error that no interval shows.
   */
  public boolean redrawsTraits() {
    int traits = heterogeneity.spreads().size() + (heterogeneity.groups().size() > 1 ? 1 : 0);
    return traits > 1
        || (traits == 1 && network.filter(graph -> !graph.isExchangeable()).isPresent());
  }
}
