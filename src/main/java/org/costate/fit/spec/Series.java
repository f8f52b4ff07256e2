package org.costate.fit.spec;

import java.util.List;
import org.costate.input.Location;
import org.costate.input.Spelling;
import org.costate.input.keys.Numbers;

/** One column of data, without its gaps. */
public record Series(String name, Measurement measurement, List<Point> points) {
  /**
   * One observation.
   *
   * @param from the time of the row before
   * @param label its time as the file writes it
   */
  public record Point(double from, double time, double value, String label, Location place) {}

  /** For messages. */
  public String describe(Point point) {
    return Spelling.shorten(name)
        + " = "
        + Numbers.plain(point.value)
        + " at "
        + Spelling.shorten(point.label)
        + " ("
        + point.place
        + ")";
  }
}
