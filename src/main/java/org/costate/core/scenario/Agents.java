package org.costate.core.scenario;

import java.util.List;
import java.util.Optional;

/** The number of agents, and their network if they have one. */
public record Agents(int size, Optional<Network> network) {
  public Optional<Network.Listed> listed() {
    return network.filter(Network.Listed.class::isInstance).map(Network.Listed.class::cast);
  }

  /** Each node's group, where a table of nodes gives it. */
  public List<String> groups() {
    return listed().map(Network.Listed::groups).orElse(List.of());
  }
}
