package org.costate.gui;

import java.util.Locale;
import javax.swing.JTextArea;
import org.apache.commons.lang3.StringUtils;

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

  /** transmissionRate is "Transmission rate". */
  static String words(String camelCase) {
    return StringUtils.capitalize(
        String.join(" ", StringUtils.splitByCharacterTypeCamelCase(camelCase))
            .toLowerCase(Locale.ROOT));
  }
}
