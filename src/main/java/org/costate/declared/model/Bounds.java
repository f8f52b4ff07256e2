package org.costate.declared.model;

/** Of a choice. {@code idle} is its level with no behavior. */
public record Bounds(double min, double max, double idle) {}
