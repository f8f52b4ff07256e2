package org.costate.gui;

import javax.swing.JTextArea;

/** Wrapped text that is only read. */
final class WrappedText {
  private WrappedText() {}

  static JTextArea of(String text) {
    JTextArea area = new JTextArea(text);
    area.setEditable(false);
    area.setFocusable(false);
    area.setOpaque(false);
    area.setLineWrap(true);
    area.setWrapStyleWord(true);
    area.setBorder(null);
    return area;
  }
}
