package org.costate.gui;

import java.awt.Component;
import java.awt.Font;
import javax.swing.JComponent;
import javax.swing.JPanel;

/** The size of the text in all windows, as for a projector. */
final class TextSize {
  private static final String OWN_FONT = "costate.font";
  private static final double STEP = 1.15;
  private static final int MOST_STEPS = 5;

  private int steps;

  double scale() {
    return Math.pow(STEP, steps);
  }

  void change(int by) {
    steps = Math.max(0, Math.min(MOST_STEPS, steps + by));
  }

  /**
   * Each component remembers the font that it came with, so this can be called again once new ones
   * are there.
   */
  void applyTo(Component window) {
    MasonControls.within(window, JComponent.class)
        .filter(part -> part.getFont() != null && !(part instanceof JPanel))
        .forEach(
            part -> {
              Font own =
                  part.getClientProperty(OWN_FONT) instanceof Font known ? known : part.getFont();
              float size = (float) (own.getSize2D() * scale());
              part.putClientProperty(OWN_FONT, own);
              if (part.getFont().getSize2D() != size) {
                part.setFont(own.deriveFont(size));
              }
            });
  }
}
