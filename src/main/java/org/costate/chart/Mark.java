package org.costate.chart;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntPredicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** Something drawn in a panel. An empty label keeps it out of the legend. */
public sealed interface Mark {
  /** How a line is drawn, so that lines also differ in print without color. */
  enum Style {
    SOLID,
    DASHED,
    DOTTED,
    DASH_DOT,
    FAINT,
    OUTLINE,
    BAR
  }

  /** A value that is not a number breaks the line. */
  record Line(String label, double[] x, double[] y, Ink ink, Style style) implements Mark {
    public static Line of(String label, double[] x, DoubleUnaryOperator y, Ink ink, Style style) {
      return new Line(label, x, Arrays.stream(x).map(y).toArray(), ink, style);
    }
  }

  record Ribbon(String label, double[] x, double[] low, double[] high, Ink ink, double opacity)
      implements Mark {}

  /** Bar i spans the edges i and i + 1. */
  record Bars(String label, double[] edges, double[] heights, Ink ink) implements Mark {}

  /** A point with a word beside it. */
  record Dot(String label, double x, double y, String text, Ink ink, boolean filled)
      implements Mark {}

  /** Many points; the more, the smaller. */
  record Dots(String label, double[] x, double[] y, Ink ink, boolean filled) implements Mark {}

  /** Boxes and arrows, which fill a panel by themselves. */
  record Diagram(List<Box> boxes, List<Arrow> arrows) implements Mark {
    /** Its center, as shares of the panel from the top left. */
    public record Box(double x, double y, String text, Ink ink) {}

    /**
     * Between the boxes with these numbers. {@code bend} lifts its middle to the left, in pixels.
     */
    public record Arrow(int from, int to, double bend, String text) {}
  }

  /** A word on its own. */
  record Label(double x, double y, String text) implements Mark {}

  /** Cells of one color, centered on an even grid. */
  record Cells(String label, double[] x, double[] y, double width, double height, Ink ink)
      implements Mark {
    /** Those of the cells whose index {@code holds}, if there are any. */
    public Optional<Cells> where(IntPredicate holds, String name, Ink color) {
      int[] kept = IntStream.range(0, x.length).filter(holds).toArray();
      UnaryOperator<double[]> pick = all -> Arrays.stream(kept).mapToDouble(i -> all[i]).toArray();
      return kept.length == 0
          ? Optional.empty()
          : Optional.of(new Cells(name, pick.apply(x), pick.apply(y), width, height, color));
    }
  }

  /** A vertical line across the panel. */
  record Rule(String label, double x, Ink ink, Style style) implements Mark {}

  /** A shaded range, along x if {@code alongX} and otherwise along y. */
  record Shade(String label, double from, double to, boolean alongX, Ink ink) implements Mark {}

  /**
   * Cells centered on an even grid, blue above zero and red below, each side to its own extreme.
   * Values of one sign go from light to dark. The scale reaches {@code lowest} and {@code highest}
   * too, so that maps can share one.
   */
  record Heat(
      String above,
      String below,
      double[] x,
      double[] y,
      double[] value,
      double width,
      double height,
      double lowest,
      double highest)
      implements Mark {
    /** On a scale of its own. */
    public Heat(
        String above,
        String below,
        double[] x,
        double[] y,
        double[] value,
        double width,
        double height) {
      this(above, below, x, y, value, width, height, Double.NaN, Double.NaN);
    }
  }
}
