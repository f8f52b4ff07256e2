package org.costate.gui;

import java.awt.GridLayout;
import java.util.EnumMap;
import java.util.Map;
import java.util.function.BiConsumer;
import javax.swing.JFrame;
import javax.swing.JPanel;
import javax.swing.JPopupMenu;
import org.costate.gui.live.LiveChart;
import org.costate.gui.live.RunSnapshot;
import org.costate.input.Names;
import org.costate.report.chart.Drawing;
import org.jfree.chart.ChartPanel;

/** The window of live charts. A right click saves one. */
final class ChartsView {
  private final JFrame frame = new JFrame("Charts");
  private final Map<LiveChart, ChartPanel> panels = new EnumMap<>(LiveChart.class);

  ChartsView(BiConsumer<LiveChart, String> save) {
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
              false);
      JPopupMenu menu = new JPopupMenu();
      LiveChart.FORMATS.forEach(
          format ->
              menu.add(
                  Menus.item("Save as " + format + "...", 0, () -> save.accept(chart, format))));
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

  void show(RunSnapshot snapshot) {
    panels.forEach(
        (chart, panel) -> {
          panel.setChart(new Drawing(chart.figure(snapshot)).compact());
          panel.setMouseZoomable(false);
        });
  }
}
