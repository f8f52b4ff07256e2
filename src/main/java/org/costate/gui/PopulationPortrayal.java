package org.costate.gui;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.Shape;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Line2D;
import java.awt.geom.Rectangle2D;
import java.util.Arrays;
import java.util.List;
import org.costate.gui.live.AgentColor;
import org.costate.gui.live.AgentLayout;
import org.costate.gui.live.RunSnapshot;
import org.jspecify.annotations.Nullable;
import sim.portrayal.DrawInfo2D;
import sim.portrayal.FieldPortrayal2D;

/** Draws a snapshot's agents, and their edges. */
final class PopulationPortrayal extends FieldPortrayal2D {
  private static final int MOST_TIES = 5000;

  private RunSnapshot snapshot;
  private int selected;
  private @Nullable Backdrop backdrop;

  /** The edges never change, and are slow to draw. */
  private record Backdrop(AgentLayout layout, int side, java.awt.image.BufferedImage image) {}

  PopulationPortrayal(RunSnapshot snapshot) {
    this.snapshot = snapshot;
  }

  void show(RunSnapshot next) {
    selected = Arrays.equals(next.layout().agents(), snapshot.layout().agents()) ? selected : 0;
    snapshot = next;
  }

  int selected() {
    return selected;
  }

  /** The agent nearest to a point of the display. */
  void select(DrawInfo2D click) {
    selected =
        snapshot
            .layout()
            .nearest(
                (click.clip.x - click.draw.x) / click.draw.width,
                (click.clip.y - click.draw.y) / click.draw.height);
  }

  @Override
  public void draw(Object field, Graphics2D graphics, DrawInfo2D info) {
    AgentLayout layout = snapshot.layout();
    Rectangle2D area = info.draw;
    if (layout.edges().length > 0 && area.getWidth() >= 1) {
      graphics.setRenderingHint(
          RenderingHints.KEY_INTERPOLATION, RenderingHints.VALUE_INTERPOLATION_BILINEAR);
      graphics.drawImage(
          edges(layout, 2 * (int) area.getWidth()),
          (int) area.getX(),
          (int) area.getY(),
          (int) area.getWidth(),
          (int) area.getHeight(),
          null);
    }
    graphics.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
    graphics.setRenderingHint(RenderingHints.KEY_STROKE_CONTROL, RenderingHints.VALUE_STROKE_PURE);
    double width = 0.86 * layout.spacing() * area.getWidth();
    List<AgentColor> colors = AgentColor.legend(snapshot.scenario());
    for (int place = 0; place < layout.agents().length; place++) {
      graphics.setColor(AgentColor.of(colors, snapshot.agents().get(place)).color());
      graphics.fill(disk(place, width, area));
    }
    graphics.setColor(Color.BLACK);
    graphics.setStroke(new BasicStroke(2));
    graphics.draw(disk(selected, width + 3, area));
  }

  private Shape disk(int place, double width, Rectangle2D area) {
    AgentLayout layout = snapshot.layout();
    return new Ellipse2D.Double(
        area.getX() + layout.x()[place] * area.getWidth() - width / 2,
        area.getY() + layout.y()[place] * area.getHeight() - width / 2,
        width,
        width);
  }

  private java.awt.image.BufferedImage edges(AgentLayout layout, int side) {
    if (backdrop == null || backdrop.side != side || !backdrop.layout.equals(layout)) {
      var image =
          new java.awt.image.BufferedImage(side, side, java.awt.image.BufferedImage.TYPE_INT_RGB);
      Graphics2D graphics = image.createGraphics();
      graphics.setColor(Color.WHITE);
      graphics.fillRect(0, 0, side, side);
      graphics.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
      graphics.setColor(new Color(70, 80, 100, 60));
      graphics.setStroke(new BasicStroke(1.4f));
      int[] ends = layout.edges();
      for (int end = 0; end < ends.length; end += 2 * (1 + ends.length / (2 * MOST_TIES))) {
        graphics.draw(
            new Line2D.Double(
                side * layout.x()[ends[end]],
                side * layout.y()[ends[end]],
                side * layout.x()[ends[end + 1]],
                side * layout.y()[ends[end + 1]]));
      }
      graphics.dispose();
      backdrop = new Backdrop(layout, side, image);
    }
    return backdrop.image;
  }
}
