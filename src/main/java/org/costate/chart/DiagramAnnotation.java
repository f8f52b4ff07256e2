package org.costate.chart;

import java.awt.BasicStroke;
import java.awt.Font;
import java.awt.FontMetrics;
import java.awt.Graphics2D;
import java.awt.geom.Path2D;
import java.awt.geom.Point2D;
import java.awt.geom.Rectangle2D;
import java.awt.geom.RoundRectangle2D;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.lang3.StringUtils;
import org.apache.commons.text.WordUtils;
import org.jfree.chart.annotations.AbstractXYAnnotation;
import org.jfree.chart.axis.ValueAxis;
import org.jfree.chart.plot.PlotRenderingInfo;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.text.TextUtils;
import org.jfree.chart.ui.TextAnchor;

/** Draws boxes and arrows in pixels, over a plot with no axes. */
@SuppressWarnings("serial") // Charts are never serialized.
final class DiagramAnnotation extends AbstractXYAnnotation {
  private static final int LINE_LENGTH = 26;
  private static final int MOST_LINES = 4;

  private final Mark.Diagram diagram;

  DiagramAnnotation(Mark.Diagram diagram) {
    this.diagram = diagram;
  }

  @Override
  public void draw(
      Graphics2D graphics,
      XYPlot plot,
      Rectangle2D area,
      ValueAxis x,
      ValueAxis y,
      int index,
      PlotRenderingInfo info) {
    Font bold = Scales.TEXT.deriveFont(Font.BOLD, diagram.boxes().size() > 8 ? 10f : 14f);
    FontMetrics metrics = graphics.getFontMetrics(bold);
    List<RoundRectangle2D> shapes =
        diagram.boxes().stream()
            .<RoundRectangle2D>map(
                box -> {
                  double width =
                      Math.max(2.5 * metrics.getHeight(), metrics.stringWidth(box.text()) + 16.0);
                  double height = 2.0 * metrics.getHeight();
                  return new RoundRectangle2D.Double(
                      area.getX() + box.x() * area.getWidth() - width / 2,
                      area.getY() + box.y() * area.getHeight() - height / 2,
                      width,
                      height,
                      10,
                      10);
                })
            .toList();
    graphics.setStroke(new BasicStroke(1.4f));
    diagram
        .arrows()
        .forEach(arrow -> draw(graphics, arrow, shapes.get(arrow.from()), shapes.get(arrow.to())));
    graphics.setFont(bold);
    for (int place = 0; place < shapes.size(); place++) {
      Mark.Diagram.Box box = diagram.boxes().get(place);
      graphics.setPaint(HeatScale.tint(box.ink(), 0.25));
      graphics.fill(shapes.get(place));
      graphics.setPaint(PanelPlot.color(box.ink(), 1));
      graphics.draw(shapes.get(place));
      graphics.setPaint(Scales.DARK);
      TextUtils.drawAlignedString(
          box.text(),
          graphics,
          (float) shapes.get(place).getCenterX(),
          (float) shapes.get(place).getCenterY(),
          TextAnchor.CENTER);
    }
  }

  private static void draw(
      Graphics2D graphics, Mark.Diagram.Arrow arrow, RoundRectangle2D from, RoundRectangle2D to) {
    double dx = to.getCenterX() - from.getCenterX();
    double dy = to.getCenterY() - from.getCenterY();
    double length = Math.hypot(dx, dy);
    DoubleFunction<Point2D> curve =
        part -> {
          double lift = 4 * part * (1 - part) * arrow.bend() / length;
          return new Point2D.Double(
              from.getCenterX() + part * dx + lift * dy, from.getCenterY() + part * dy - lift * dx);
        };
    List<Point2D> points =
        IntStream.rangeClosed(0, 200)
            .mapToObj(step -> curve.apply(step / 200.0))
            .filter(point -> !from.contains(point) && !to.contains(point))
            .toList();
    if (points.size() < 4) {
      return;
    }
    Path2D line = new Path2D.Double();
    line.moveTo(points.get(0).getX(), points.get(0).getY());
    points.subList(1, points.size() - 2).forEach(point -> line.lineTo(point.getX(), point.getY()));
    graphics.setPaint(Scales.DARK);
    graphics.draw(line);
    Point2D tip = points.get(points.size() - 1);
    Point2D before = points.get(points.size() - 4);
    double angle = Math.atan2(tip.getY() - before.getY(), tip.getX() - before.getX());
    Path2D head = new Path2D.Double();
    head.moveTo(tip.getX(), tip.getY());
    for (double side : List.of(-0.35, 0.35)) {
      head.lineTo(
          tip.getX() - 12 * Math.cos(angle + side), tip.getY() - 12 * Math.sin(angle + side));
    }
    graphics.fill(head);
    // A label goes on the outer side of its arrow, clear of the boxes.
    boolean above = arrow.bend() * dx > 0 || (arrow.bend() == 0 && dy <= 0);
    label(
        graphics,
        arrow.text(),
        curve.apply(0.5),
        above,
        arrow.bend() != 0 ? 6 : dy == 0 ? from.getHeight() / 2 + 3 : 16,
        dy == 0 || arrow.bend() != 0 ? TextAnchor.CENTER : TextAnchor.CENTER_RIGHT);
  }

  private static void label(
      Graphics2D graphics,
      String text,
      Point2D middle,
      boolean above,
      double gap,
      TextAnchor anchor) {
    List<String> lines =
        WordUtils.wrap(
                StringUtils.abbreviate(text, (LINE_LENGTH - 4) * MOST_LINES)
                    .replaceAll("([*/])", "$1\t"),
                LINE_LENGTH + 4,
                "\n",
                true,
                "\t")
            .replace("\t", "")
            .lines()
            .toList();
    graphics.setFont(Scales.TEXT.deriveFont(11.5f));
    double top = above ? middle.getY() - gap - 14.0 * lines.size() : middle.getY() + gap;
    for (int row = 0; row < lines.size(); row++) {
      TextUtils.drawAlignedString(
          lines.get(row),
          graphics,
          (float) middle.getX() + (anchor.equals(TextAnchor.CENTER) ? 0 : 20),
          (float) (top + 14 * row + 7),
          anchor);
    }
  }
}
