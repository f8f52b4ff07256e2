package org.costate.chart;

import java.awt.Color;
import java.awt.Paint;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.jfree.chart.renderer.PaintScale;

/** White at zero, blue above and red below. */
record HeatScale(double lowest, double highest) implements PaintScale {
  static HeatScale of(Mark.Heat heat) {
    var values =
        DoubleStream.concat(
                Arrays.stream(heat.value()), DoubleStream.of(heat.lowest(), heat.highest()))
            .filter(Double::isFinite)
            .summaryStatistics();
    return values.getMax() > values.getMin()
        ? new HeatScale(values.getMin(), values.getMax())
        : values.getCount() == 0 || values.getMax() == 0
            ? new HeatScale(0, 1)
            : new HeatScale(
                values.getMax() - 0.01 * Math.abs(values.getMax()),
                values.getMax() + 0.01 * Math.abs(values.getMax()));
  }

  /** The parts below and above zero, which can differ too much in size to share a bar. */
  List<HeatScale> sides() {
    return isOneSided()
        ? List.of(this)
        : Stream.of(new HeatScale(lowest, 0), new HeatScale(0, highest))
            .filter(side -> side.lowest < side.highest)
            .toList();
  }

  private boolean isOneSided() {
    return lowest > 0 || highest < 0;
  }

  @Override
  public double getLowerBound() {
    return lowest;
  }

  @Override
  public double getUpperBound() {
    return highest;
  }

  @Override
  public Paint getPaint(double value) {

    if (isOneSided()) {
      return tint(
          Ink.BLUE, Math.max(0, Math.min(1, 0.06 + 0.94 * (value - lowest) / (highest - lowest))));
    }
    // The root keeps a small gain or loss from looking like none.
    double strength =
        value == 0 ? 0 : Math.min(1, Math.sqrt(value / (value > 0 ? highest : lowest)));
    return tint(value > 0 ? Ink.BLUE : Ink.VERMILLION, strength);
  }

  /** Mixed with white and opaque, so that neighboring cells show no seams. */
  static Color tint(Ink ink, double strength) {
    Color full = PanelPlot.color(ink, 1);
    return new Color(
        mix(full.getRed(), strength),
        mix(full.getGreen(), strength),
        mix(full.getBlue(), strength));
  }

  private static int mix(int channel, double strength) {
    return Double.isNaN(strength) ? 200 : (int) Math.round(255 + strength * (channel - 255));
  }
}
