package org.costate.chart;

import java.util.Optional;
import org.costate.input.keys.Spacing;

/**
 * What a user has set for one chart. An empty text, or a number that is none, leaves that part as
 * it is.
 *
 * @param width with {@code height}, in points; 0 for the usual
 */
public record ChartStyle(String title, Scale x, Scale y, int width, int height) {
  /** The name under which a style applies to every chart. */
  public static final String ALL = "all";

  /** Of one axis. */
  public record Scale(String label, Optional<Spacing> spacing, double from, double to) {}
}
