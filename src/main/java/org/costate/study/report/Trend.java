package org.costate.study.report;

import org.costate.statistics.PowerLaw;

/** A power law fitted along one factor, starting from {@code point}. */
public record Trend(int point, PowerLaw law) {}
