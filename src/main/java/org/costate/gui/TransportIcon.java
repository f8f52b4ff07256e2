package org.costate.gui;

import java.awt.Color;
import java.awt.Component;
import java.awt.Graphics;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import javax.swing.Icon;

/** A crisp face for one of MASON's three buttons, lit while the console is in its state. */
record TransportIcon(sim.display.Console console, int state) implements Icon {
  private static final int SIDE = 16;

  @Override
  public void paintIcon(Component owner, Graphics plain, int x, int y) {
    Graphics2D graphics = (Graphics2D) plain.create(x, y, SIDE, SIDE);
    graphics.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
    graphics.setColor(new Color(console.getPlayState() == state ? 0x2285E1 : 0x444444));
    if (state == sim.display.Console.PS_STOPPED) {
      graphics.fillRoundRect(1, 1, 14, 14, 3, 3);
    } else if (state == sim.display.Console.PS_PAUSED) {
      graphics.fillRoundRect(2, 1, 4, 14, 2, 2);
      graphics.fillRoundRect(10, 1, 4, 14, 2, 2);
    } else if (console.getPlayState() == sim.display.Console.PS_PAUSED) {
      // While paused, play steps.
      graphics.fillPolygon(new int[] {1, 11, 1}, new int[] {1, 8, 15}, 3);
      graphics.fillRect(12, 1, 3, 14);
    } else {
      graphics.fillPolygon(new int[] {2, 15, 2}, new int[] {0, 8, 16}, 3);
    }
    graphics.dispose();
  }

  @Override
  public int getIconWidth() {
    return SIDE;
  }

  @Override
  public int getIconHeight() {
    return SIDE;
  }
}
