package org.costate.simulation;

import java.util.Optional;
import org.costate.model.Decision;
import org.costate.model.Economy;

/**
 * One agent at one moment.
 *
 * @param economy with its own traits
 * @param group its place in the scenario's list of groups
 * @param observed the prevalence that it knows of
 * @param decision empty where contacts are chosen
 * @param contacts those that it has while at risk; not a number where they are not chosen
 */
public record AgentView(
    int id,
    Ledger ledger,
    Economy economy,
    int group,
    double observed,
    Optional<Decision> decision,
    double contacts) {}
