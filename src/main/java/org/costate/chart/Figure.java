package org.costate.chart;

import java.util.List;

/**
 * A chart as plain data.
 *
 * @param name of its files
 * @param caption how to read it, for the report
 * @param panels stacked over one x axis, or side by side on the first one's y axis
 */
public record Figure(
    String name, String title, String caption, Axis x, List<Panel> panels, boolean sideBySide) {
  /** One plot; {@code title} is shown only side by side. */
  public record Panel(String title, Axis y, List<Mark> marks) {
    public Panel(Axis y, List<Mark> marks) {
      this("", y, marks);
    }
  }

  public Figure(String name, String title, String caption, Axis x, List<Panel> panels) {
    this(name, title, caption, x, panels, false);
  }

  public Figure(String name, String title, String caption, Axis x, Axis y, List<Mark> marks) {
    this(name, title, caption, x, List.of(new Panel(y, marks)));
  }
}
