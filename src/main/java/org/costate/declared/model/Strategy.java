package org.costate.declared.model;

/** Those of one kind of agent who follow one plan of choices. {@code share} is of that kind. */
public record Strategy(int kind, double share) {}
