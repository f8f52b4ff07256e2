package org.costate.model;

/**
 * A population at one moment, in shares. What does not apply is not a number.
 *
 * @param contacts of a susceptible agent
 */
public record Snapshot(double prevalence, double susceptible, Controls controls, double contacts) {}
