package org.costate.report.points;

import org.costate.study.PowerLaw;

/** A power law fitted along one factor, starting from {@code point}. */
public record Trend(int point, PowerLaw law) {}
