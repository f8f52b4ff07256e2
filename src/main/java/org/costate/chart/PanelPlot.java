package org.costate.chart;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.Shape;
import java.awt.Stroke;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Line2D;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.hipparchus.stat.StatUtils;
import org.jfree.chart.LegendItem;
import org.jfree.chart.annotations.XYDataImageAnnotation;
import org.jfree.chart.annotations.XYPointerAnnotation;
import org.jfree.chart.annotations.XYTextAnnotation;
import org.jfree.chart.plot.DatasetRenderingOrder;
import org.jfree.chart.plot.IntervalMarker;
import org.jfree.chart.plot.ValueMarker;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.LookupPaintScale;
import org.jfree.chart.renderer.PaintScale;
import org.jfree.chart.renderer.xy.DeviationRenderer;
import org.jfree.chart.renderer.xy.StandardXYBarPainter;
import org.jfree.chart.renderer.xy.XYBarRenderer;
import org.jfree.chart.renderer.xy.XYItemRenderer;
import org.jfree.chart.renderer.xy.XYLineAndShapeRenderer;
import org.jfree.chart.ui.Layer;
import org.jfree.chart.ui.RectangleInsets;
import org.jfree.chart.ui.TextAnchor;
import org.jfree.data.xy.DefaultIntervalXYDataset;
import org.jfree.data.xy.DefaultXYDataset;
import org.jfree.data.xy.XYDataset;

/** Draws the marks of one panel on a JFreeChart plot, and notes them in the legend. */
final class PanelPlot {
  private static final Shape SWATCH = new Rectangle2D.Double(-8, -5, 16, 10);
  private static final Shape DOT = new Ellipse2D.Double(-4.5, -4.5, 9, 9);
  private static final int PIXELS = 720;
  private static final Color GRID = new Color(0xE8E8E8);

  private final XYPlot plot = new XYPlot();
  private final Axis y;
  private final Map<String, LegendItem> legend;
  private int layers;
  private int mostDots;

  private PanelPlot(Axis y, Map<String, LegendItem> legend) {
    this.y = y;
    this.legend = legend;
  }

  static XYPlot of(Axis x, Axis y, List<Mark> marks, Map<String, LegendItem> legend) {
    PanelPlot panel = new PanelPlot(y, legend);
    XYPlot plot = panel.plot;
    plot.setDomainAxis(Scales.of(x));
    plot.setRangeAxis(Scales.of(y));
    plot.setBackgroundPaint(Color.WHITE);
    plot.setOutlineVisible(false);
    plot.setAxisOffset(RectangleInsets.ZERO_INSETS);
    plot.setDomainGridlinePaint(GRID);
    plot.setRangeGridlinePaint(GRID);
    plot.setDomainGridlineStroke(new BasicStroke(0.7f));
    plot.setRangeGridlineStroke(new BasicStroke(0.7f));
    plot.setDatasetRenderingOrder(DatasetRenderingOrder.FORWARD);
    // Markers and grid lines are drawn by the first layer, so there has to be one.
    panel.layer(new DefaultXYDataset(), new XYLineAndShapeRenderer(), Color.WHITE);
    panel.mostDots =
        marks.stream()
            .mapToInt(mark -> mark instanceof Mark.Dots dots ? dots.x().length : 0)
            .max()
            .orElse(0);
    marks.forEach(panel::draw);
    return plot;
  }

  private void draw(Mark mark) {
    if (mark instanceof Mark.Line line) {
      draw(line);
    } else if (mark instanceof Mark.Ribbon ribbon) {
      draw(ribbon);
    } else if (mark instanceof Mark.Bars bars) {
      draw(bars);
    } else if (mark instanceof Mark.Dot dot) {
      draw(dot);
    } else if (mark instanceof Mark.Dots dots) {
      draw(dots, dots.x().length == 1 || mostDots <= 12 ? 4.5 : mostDots <= 70 ? 2.8 : 1.6);
    } else if (mark instanceof Mark.Rule rule) {
      draw(rule);
    } else if (mark instanceof Mark.Shade shade) {
      draw(shade);
    } else if (mark instanceof Mark.Diagram diagram) {
      plot.getDomainAxis().setVisible(false);
      plot.getRangeAxis().setVisible(false);
      plot.setDomainGridlinesVisible(false);
      plot.setRangeGridlinesVisible(false);
      plot.addAnnotation(new DiagramAnnotation(diagram));
    } else if (mark instanceof Mark.Label label) {
      var text = new XYTextAnnotation(label.text(), label.x(), label.y());
      text.setFont(Scales.TEXT.deriveFont(11f));
      text.setBackgroundPaint(new Color(255, 255, 255, 200));
      plot.addAnnotation(text);
    } else if (mark instanceof Mark.Cells cells) {
      Color color = HeatScale.tint(cells.ink(), 0.5);
      blocks(
          new double[][] {cells.x(), cells.y(), cells.x()},
          cells.width(),
          cells.height(),
          new LookupPaintScale(0, 1, color));
      noteArea(cells.label(), color);
    } else if (mark instanceof Mark.Heat heat) {
      blocks(
          new double[][] {heat.x(), heat.y(), heat.value()},
          heat.width(),
          heat.height(),
          HeatScale.of(heat));
    }
  }

  private void draw(Mark.Line line) {
    DefaultXYDataset data = new DefaultXYDataset();
    data.addSeries("", new double[][] {line.x(), onScale(line.y())});
    var renderer = new XYLineAndShapeRenderer(true, false);
    renderer.setDrawSeriesLineAsPath(true);
    renderer.setSeriesStroke(0, stroke(line.style()));
    Color color = color(line.ink(), line.style() == Mark.Style.FAINT ? 0.6 : 1);
    layer(data, renderer, color);
    noteLine(line.label(), line.style(), color);
  }

  private void draw(Mark.Ribbon ribbon) {
    var data = new DefaultIntervalXYDataset();
    double[] x = ribbon.x();
    double[] low = onScale(ribbon.low());
    data.addSeries("", new double[][] {x, x, x, low, low, onScale(ribbon.high())});
    var renderer = new DeviationRenderer(false, false);
    renderer.setAlpha((float) ribbon.opacity());
    renderer.setSeriesFillPaint(0, color(ribbon.ink(), 1));
    layer(data, renderer, color(ribbon.ink(), 1));
    noteArea(ribbon.label(), color(ribbon.ink(), ribbon.opacity()));
  }

  private void draw(Mark.Bars bars) {
    var data = new DefaultIntervalXYDataset();
    double[] heights = bars.heights();
    double[] left = Arrays.copyOf(bars.edges(), heights.length);
    double[] right = Arrays.copyOfRange(bars.edges(), 1, heights.length + 1);
    data.addSeries("", new double[][] {left, left, right, heights, heights, heights});
    var renderer = new XYBarRenderer(0.08);
    renderer.setBarPainter(new StandardXYBarPainter());
    renderer.setShadowVisible(false);
    layer(data, renderer, color(bars.ink(), 0.6));
    noteArea(bars.label(), color(bars.ink(), 0.6));
  }

  private void draw(Mark.Dots dots, double radius) {
    DefaultXYDataset data = new DefaultXYDataset();
    data.addSeries("", new double[][] {dots.x(), dots.y()});
    Color color = color(dots.ink(), 1);
    Color fill = dots.filled() ? color : Color.WHITE;
    var outline = new BasicStroke((float) (0.3 + radius / 4));
    boolean many = dots.filled() && dots.x().length > 200;
    var renderer = new XYLineAndShapeRenderer(false, !many);
    if (many) {
      renderer.addAnnotation(
          new DotsAnnotation(dots, color, radius), org.jfree.chart.ui.Layer.FOREGROUND);
    }
    renderer.setSeriesShape(0, new Ellipse2D.Double(-radius, -radius, 2 * radius, 2 * radius));
    renderer.setUseFillPaint(true);
    renderer.setSeriesFillPaint(0, fill);
    renderer.setSeriesOutlineStroke(0, outline);
    layer(data, renderer, color);
    note(dots.label(), new LegendItem(dots.label(), null, null, null, DOT, fill, outline, color));
  }

  private void draw(Mark.Dot dot) {
    draw(
        new Mark.Dots(
            dot.label(), new double[] {dot.x()}, new double[] {dot.y()}, dot.ink(), dot.filled()),
        4.5);
    if (!dot.text().isEmpty()) {
      var area = plot.getDomainAxis();
      boolean atRight =
          area.valueToJava2D(dot.x(), SWATCH.getBounds2D(), plot.getDomainAxisEdge()) > 6;
      var text =
          new XYPointerAnnotation(
              dot.text(), dot.x(), dot.y(), Math.PI * (atRight ? -0.75 : -0.25));
      text.setFont(Scales.TEXT.deriveFont(Font.BOLD));
      text.setArrowPaint(color(dot.ink(), 0));
      text.setBaseRadius(6);
      text.setTextAnchor(atRight ? TextAnchor.BOTTOM_RIGHT : TextAnchor.BOTTOM_LEFT);
      plot.addAnnotation(text);
    }
  }

  private void draw(Mark.Rule rule) {
    var marker = new ValueMarker(rule.x(), color(rule.ink(), 1), stroke(rule.style()));
    marker.setAlpha(1);
    plot.addDomainMarker(marker);
    noteLine(rule.label(), rule.style(), color(rule.ink(), 1));
  }

  private void draw(Mark.Shade shade) {
    Color color = color(shade.ink(), 0.16);
    var marker = new IntervalMarker(shade.from(), shade.to(), color);
    marker.setAlpha(1);
    marker.setOutlinePaint(null);
    if (shade.alongX()) {
      plot.addDomainMarker(marker, Layer.BACKGROUND);
    } else {
      plot.addRangeMarker(marker, Layer.BACKGROUND);
    }
    noteArea(shade.label(), color);
  }

  /** As one image, since a shape for each cell would make a file of megabytes. */
  private void blocks(double[][] cells, double width, double height, PaintScale scale) {
    double left = StatUtils.min(cells[0]);
    double bottom = StatUtils.min(cells[1]);
    int columns = 1 + (int) Math.round((StatUtils.max(cells[0]) - left) / width);
    int rows = 1 + (int) Math.round((StatUtils.max(cells[1]) - bottom) / height);
    // Viewers blur an image that they enlarge, so each cell has many pixels.
    int across = Math.max(1, PIXELS / columns);
    int up = Math.max(1, PIXELS / rows);
    BufferedImage image =
        new BufferedImage(columns * across, rows * up, BufferedImage.TYPE_INT_ARGB);
    Graphics2D graphics = image.createGraphics();
    for (int cell = 0; cell < cells[0].length; cell++) {
      graphics.setPaint(scale.getPaint(cells[2][cell]));
      graphics.fillRect(
          across * (int) Math.round((cells[0][cell] - left) / width),
          up * (rows - 1 - (int) Math.round((cells[1][cell] - bottom) / height)),
          across,
          up);
    }
    graphics.dispose();
    var renderer = new XYLineAndShapeRenderer();
    renderer.addAnnotation(
        new XYDataImageAnnotation(
            image, left - width / 2, bottom - height / 2, columns * width, rows * height, true),
        Layer.BACKGROUND);
    layer(new DefaultXYDataset(), renderer, Color.WHITE);
  }

  /** A log axis has no place for zero, so it goes just under the axis. */
  private double[] onScale(double[] values) {
    return y.log()
        ? Arrays.stream(values).map(value -> Math.max(value, y.from() / 2)).toArray()
        : values;
  }

  private void layer(XYDataset data, XYItemRenderer renderer, Color color) {
    renderer.setSeriesPaint(0, color);
    plot.setDataset(layers, data);
    plot.setRenderer(layers++, renderer);
  }

  private void noteLine(String label, Mark.Style style, Color color) {
    note(
        label,
        new LegendItem(
            label, null, null, null, new Line2D.Double(-14, 0, 14, 0), stroke(style), color));
  }

  private void noteArea(String label, Color color) {
    note(label, new LegendItem(label, null, null, null, SWATCH, color));
  }

  private void note(String label, LegendItem item) {
    if (!label.isEmpty()) {
      legend.putIfAbsent(label, item);
    }
  }

  static Color color(Ink ink, double opacity) {
    return new Color(ink.rgb() | (int) Math.round(255 * opacity) << 24, true);
  }

  private static Stroke stroke(Mark.Style style) {
    return switch (style) {
      case SOLID -> new BasicStroke(2.4f, BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND);
      case DASHED -> dashes(1.6f, 6, 4);
      case DOTTED -> dashes(1.6f, 1.6f, 3);
      case DASH_DOT -> dashes(2.2f, 10, 3, 2, 3);
      case FAINT -> new BasicStroke(0.7f, BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND);
      case OUTLINE -> new BasicStroke(1.3f, BasicStroke.CAP_BUTT, BasicStroke.JOIN_MITER);
      case BAR -> new BasicStroke(24, BasicStroke.CAP_BUTT, BasicStroke.JOIN_MITER);
    };
  }

  private static Stroke dashes(float width, float... pattern) {
    return new BasicStroke(width, BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND, 1, pattern, 0);
  }
}
