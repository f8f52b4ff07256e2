package org.costate.gui;

import java.awt.GridLayout;
import java.awt.geom.Rectangle2D;
import java.util.EnumMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import javax.swing.JFrame;
import javax.swing.JPanel;
import javax.swing.JPopupMenu;
import org.costate.chart.Drawing;
import org.costate.gui.live.ChartOptions;
import org.costate.gui.live.LiveChart;
import org.costate.gui.live.RunSnapshot;
import org.costate.input.Names;
import org.jfree.chart.ChartPanel;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.plot.XYPlot;
import org.jfree.data.Range;

/** The window of live charts. A drag zooms in on one, and a right click saves it. */
final class ChartsView {
  private final JFrame frame = new JFrame("Charts");
  private final Map<LiveChart, ChartPanel> panels = new EnumMap<>(LiveChart.class);

  private final Map<LiveChart, Zoom> zooms = new EnumMap<>(LiveChart.class);
  private final Runnable redraw;

  /** The ranges that the user has dragged out, which outlast each redrawing. */
  private record Zoom(Range x, Range y) {}

  ChartsView(BiConsumer<LiveChart, String> save, Runnable redraw) {
    this.redraw = redraw;
    JPanel all = new JPanel(new GridLayout(3, 1));
    JPanel pair = new JPanel(new GridLayout(1, 2));
    for (LiveChart chart : LiveChart.values()) {
      // No limits on the size, past which it would stretch the text.
      ChartPanel panel =
          new ChartPanel(
              null,
              300,
              200,
              0,
              0,
              Integer.MAX_VALUE,
              Integer.MAX_VALUE,
              true,
              false,
              false,
              false,
              false,
              false,
              false) {
            @Override
            public void zoom(Rectangle2D selection) {
              super.zoom(selection);
              XYPlot plot = getChart().getXYPlot();
              zooms.put(
                  chart, new Zoom(plot.getDomainAxis().getRange(), plot.getRangeAxis().getRange()));
            }

            @Override
            public void restoreAutoBounds() {
              zoomOut();
            }
          };
      JPopupMenu menu = new JPopupMenu();
      LiveChart.FORMATS.forEach(
          format ->
              menu.add(
                  Menus.item("Save as " + format + "...", 0, () -> save.accept(chart, format))));
      menu.add(Menus.item("Zoom out", 0, this::zoomOut));
      panel.setPopupMenu(menu);
      panel.setName(Names.of(chart));
      panels.put(chart, panel);
      (chart == LiveChart.PREVALENCE || chart == LiveChart.PHASE_DIAGRAM ? all : pair).add(panel);
    }
    all.add(pair);
    frame.add(all);
  }

  JFrame frame() {
    return frame;
  }

  void zoomOut() {
    zooms.clear();
    redraw.run();
  }

  /** A chart is drawn smaller than its panel by the scale of the text, and then stretched. */
  void show(RunSnapshot snapshot, ChartOptions options, double textScale) {
    panels.forEach(
        (chart, panel) -> {
          JFreeChart drawn = new Drawing(chart.figure(snapshot, options)).compact();
          Optional.ofNullable(zooms.get(chart))
              .ifPresent(
                  zoom -> {
                    drawn.getXYPlot().getDomainAxis().setRange(zoom.x);
                    drawn.getXYPlot().getRangeAxis().setRange(zoom.y);
                  });
          panel.setMaximumDrawWidth(
              textScale == 1 ? Integer.MAX_VALUE : (int) (panel.getWidth() / textScale));
          panel.setMaximumDrawHeight(
              textScale == 1 ? Integer.MAX_VALUE : (int) (panel.getHeight() / textScale));
          panel.setChart(drawn);
          panel.setMouseZoomable(true);
        });
  }
}
