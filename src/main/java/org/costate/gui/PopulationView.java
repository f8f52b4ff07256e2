package org.costate.gui;

import java.awt.BorderLayout;
import java.awt.Color;
import java.awt.Component;
import java.awt.Font;
import java.awt.Graphics;
import java.awt.Graphics2D;
import java.awt.GridLayout;
import java.awt.RenderingHints;
import java.awt.event.ComponentAdapter;
import java.awt.event.ComponentEvent;
import java.awt.event.MouseEvent;
import java.util.List;
import javax.swing.BorderFactory;
import javax.swing.Icon;
import javax.swing.JFrame;
import javax.swing.JLabel;
import javax.swing.JPanel;
import javax.swing.ScrollPaneConstants;
import javax.swing.SwingConstants;
import org.apache.commons.lang3.StringUtils;
import org.costate.core.scenario.Scenario;
import org.costate.files.Format;
import org.costate.gui.live.AgentColor;
import org.costate.gui.live.RunSnapshot;
import sim.display.Display2D;
import sim.display.GUIState;

/** The window of agents: MASON's display between a headline and a legend. */
final class PopulationView {
  private static final int SIDE = 400;

  private final JFrame frame = new JFrame("Population");
  private final JLabel headline = new JLabel();
  private final JLabel caption = new JLabel();
  private final JPanel legend = new JPanel();
  private final PopulationPortrayal portrayal;
  private final Display2D display;
  private List<String> labels = List.of();

  private record Swatch(Color color) implements Icon {
    @Override
    public void paintIcon(Component owner, Graphics graphics, int x, int y) {
      ((Graphics2D) graphics)
          .setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
      graphics.setColor(color);
      graphics.fillOval(x, y, getIconWidth(), getIconHeight());
    }

    @Override
    public int getIconWidth() {
      return 12;
    }

    @Override
    public int getIconHeight() {
      return 12;
    }
  }

  PopulationView(GUIState ui, RunSnapshot first, Runnable onSelect) {
    portrayal = new PopulationPortrayal(first);
    display =
        new Display2D(SIDE, SIDE, ui) {
          @Override
          public boolean handleMouseEvent(MouseEvent event) {
            if (event.getID() == MouseEvent.MOUSE_PRESSED) {
              portrayal.select(getDrawInfo2D(portrayal, event.getPoint()));
              onSelect.run();
            }
            return event.getID() == MouseEvent.MOUSE_PRESSED
                || event.getID() == MouseEvent.MOUSE_CLICKED;
          }
        };
    // Its tool bar needs libraries for movies and PDF; the console's timer does the redrawing.
    display.remove(display.header);
    display.quit();
    display.attach(portrayal, "Agents");
    display.setBackdrop(Color.WHITE);
    display.setClipping(false);
    display.insideDisplay.setName("agents");
    display.insideDisplay.setToolTipText(null);
    display.display.setHorizontalScrollBarPolicy(ScrollPaneConstants.HORIZONTAL_SCROLLBAR_NEVER);
    display.display.setVerticalScrollBarPolicy(ScrollPaneConstants.VERTICAL_SCROLLBAR_NEVER);
    display.addComponentListener(
        new ComponentAdapter() {
          @Override
          public void componentResized(ComponentEvent event) {
            display.setScale(
                Math.max(20, Math.min(display.getWidth(), display.getHeight()) - 10.0) / SIDE);
          }
        });
    headline.setFont(headline.getFont().deriveFont(Font.BOLD, 14f));
    headline.putClientProperty("html.disable", true);
    caption.setName("caption");
    caption.setForeground(new Color(0x555555));
    JPanel top = new JPanel(new GridLayout(2, 1));
    top.setBorder(BorderFactory.createEmptyBorder(8, 12, 2, 12));
    top.add(headline);
    top.add(caption);
    legend.setBorder(BorderFactory.createEmptyBorder(0, 12, 6, 12));
    List.of(top, legend).forEach(panel -> panel.setBackground(Color.WHITE));
    frame.add(top, BorderLayout.NORTH);
    frame.add(display);
    frame.add(legend, BorderLayout.SOUTH);
  }

  JFrame frame() {
    return frame;
  }

  int selected() {
    return portrayal.selected();
  }

  void show(RunSnapshot snapshot) {
    Scenario scenario = snapshot.scenario();
    portrayal.show(snapshot);
    int shown = snapshot.agents().size();
    int size = scenario.population().size();
    double interval = scenario.simulation().sampleInterval();
    headline.setText(
        StringUtils.capitalize(scenario.timeUnit())
            + " "
            + Format.asSharpAs(snapshot.time(), 10 * interval)
            + ": "
            + Format.percent(snapshot.state().prevalence())
            + " infected");
    caption.setText(
        (shown == size
                ? "All "
                : "A fixed "
                    + (snapshot.layout().networked() ? "neighborhood" : "sample")
                    + " of "
                    + Format.count(shown)
                    + " of the ")
            + Format.count(size, "agent")
            + (shown == size ? ". Click one." : "."));
    List<AgentColor> colors = AgentColor.legend(scenario);
    List<String> next = colors.stream().map(AgentColor::label).toList();
    if (!next.equals(labels)) {
      labels = next;
      legend.removeAll();
      legend.setLayout(
          new GridLayout(
              0,
              colors.size() == 4 || next.stream().anyMatch(text -> text.length() > 13) ? 2 : 3,
              7,
              2));
      for (AgentColor entry : colors) {
        JLabel label = new JLabel(new Swatch(entry.color()), SwingConstants.LEFT);
        label.putClientProperty("html.disable", true);
        label.setText(entry.label());
        legend.add(label);
      }
      legend.revalidate();
      legend.repaint();
    }
    display.repaint();
  }
}
