package org.costate.core.simulation;

import org.costate.core.model.Economy;
import org.costate.core.model.Reply;

/**
 * One agent at one moment.
 *
 * @param economy with its own traits
 * @param group its place in the scenario's list of groups
 * @param observed the prevalence that it knows of
 */
public record AgentView(
    int id, Ledger ledger, Economy economy, int group, double observed, Reply reply) {}
