package org.costate.chart;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.geom.Path2D;
import java.awt.geom.Rectangle2D;
import org.jfree.chart.annotations.AbstractXYAnnotation;
import org.jfree.chart.axis.ValueAxis;
import org.jfree.chart.plot.PlotRenderingInfo;
import org.jfree.chart.plot.XYPlot;
import org.jspecify.annotations.Nullable;

/** Many dots as one path with round ends, which takes a twentieth of the SVG that circles do. */
@SuppressWarnings("serial")
final class DotsAnnotation extends AbstractXYAnnotation {
  private final Mark.Dots dots;
  private final Color color;
  private final float diameter;

  DotsAnnotation(Mark.Dots dots, Color color, double radius) {
    this.dots = dots;
    this.color = color;
    diameter = (float) (2 * radius);
  }

  @Override
  public void draw(
      Graphics2D graphics,
      XYPlot plot,
      Rectangle2D area,
      ValueAxis xAxis,
      ValueAxis yAxis,
      int renderer,
      @Nullable PlotRenderingInfo info) {
    Path2D path = new Path2D.Double();
    for (int dot = 0; dot < dots.x().length; dot++) {
      double x = xAxis.valueToJava2D(dots.x()[dot], area, plot.getDomainAxisEdge());
      double y = yAxis.valueToJava2D(dots.y()[dot], area, plot.getRangeAxisEdge());
      if (Double.isFinite(x + y)) {
        path.moveTo(x, y);
        path.lineTo(x + 0.1, y);
      }
    }
    graphics.setPaint(color);
    graphics.setStroke(new BasicStroke(diameter, BasicStroke.CAP_ROUND, BasicStroke.JOIN_ROUND));
    graphics.draw(path);
  }
}
