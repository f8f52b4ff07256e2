package org.costate.gui;

import java.awt.Dimension;
import java.awt.GridBagConstraints;
import java.awt.Insets;
import java.awt.event.FocusAdapter;
import java.awt.event.FocusEvent;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.stream.DoubleStream;
import javax.swing.JComboBox;
import javax.swing.JComponent;
import javax.swing.JLabel;
import javax.swing.JPanel;
import javax.swing.JSlider;
import javax.swing.JTextField;
import javax.swing.SwingConstants;
import org.costate.core.reader.Parameter;
import org.costate.files.Format;

/** One parameter's controls: a slider and a field for a number, or a list for a word. */
final class ParameterControl {
  private static final int TICKS = 100;
  private static final MathContext SHOWN = new MathContext(4);

  private final BiConsumer<Parameter, String> onChange;
  private final JLabel label;
  private final JSlider slider = new JSlider(0, TICKS);
  private final JTextField field = new JTextField(5);
  private final JComboBox<String> list;
  private Parameter parameter;
  private String shownText = "";
  private double top;
  private boolean showing;

  ParameterControl(Parameter first, BiConsumer<Parameter, String> onChange) {
    parameter = first;
    this.onChange = onChange;

    label =
        new JLabel(
            switch (first.key()) {
              case "network.type" -> "Network";
              case "observation.interval" -> "News every";
              case "observation.delay" -> "News delay";
              case "observation.scope" -> "Agents see";
              default -> Parameter.label(first.key());
            });
    list = new JComboBox<>(first.choices().toArray(String[]::new));
    list.setName(first.key());
    field.setName(first.key());
    slider.setName(first.key());
    field.setHorizontalAlignment(SwingConstants.RIGHT);
    field.setMinimumSize(field.getPreferredSize());
    slider.setPreferredSize(new Dimension(80, slider.getPreferredSize().height));
    list.addActionListener(event -> submit(String.valueOf(list.getSelectedItem())));
    field.addActionListener(event -> submit(field.getText().strip()));
    field.addFocusListener(
        new FocusAdapter() {
          @Override
          public void focusLost(FocusEvent event) {
            submit(field.getText().strip());
          }
        });
    // A drag is one change, made when it ends.
    slider.addChangeListener(
        event -> {
          if (!showing) {
            double value = top * slider.getValue() / TICKS;
            field.setText(
                slider.getValue() == TICKS && top == parameter.most()
                    ? BigDecimal.valueOf(top).stripTrailingZeros().toPlainString()
                    : Format.setting(isCount() ? Math.rint(value) : value));
            if (!slider.getValueIsAdjusting()) {
              submit(field.getText());
            }
          }
        });
  }

  private boolean isCount() {
    return parameter.key().equals("population.size")
        || (parameter.key().equals("simulation.horizon") && top >= 20);
  }

  private void submit(String text) {
    if (!showing && !text.equals(shownText)) {
      shownText = text;
      onChange.accept(parameter, text);
    }
  }

  static GridBagConstraints cell(int column, int row, int width) {
    return new GridBagConstraints(
        column,
        row,
        width,
        1,
        column == 1 ? 1 : 0,
        0,
        GridBagConstraints.WEST,
        GridBagConstraints.HORIZONTAL,
        new Insets(1, 0, 1, column == 0 ? 4 : 0),
        0,
        0);
  }

  void addTo(JPanel panel, int row) {
    panel.add(label, cell(0, row, 1));
    if (parameter.choices().isEmpty()) {
      panel.add(slider, cell(1, row, 1));
      panel.add(field, cell(2, row, 1));
    } else {
      panel.add(list, cell(1, row, 2));
    }
  }

  void show(Parameter now, boolean running) {
    parameter = now;
    showing = true;
    if (now.choices().isEmpty()) {
      double value = Double.parseDouble(now.value());
      // The range stays while the value is in it, so that the knob does not jump.
      if (value < 0) {
        top = top < 0 && value >= top ? top : -roundUp(-2 * value);
      } else if (top <= 0 || value > top || top > now.most() || now.key().startsWith("policy.")) {
        top =
            value == 0
                ? now.most() < 1e6 ? now.most() : 1
                : Math.min(
                    now.most(), now.key().startsWith("policy.") ? now.most() : roundUp(2 * value));
      }
      slider.setValue((int) Math.round(TICKS * value / top));
      shownText =
          value == Math.rint(value)
              ? now.value()
              : new BigDecimal(now.value(), SHOWN).stripTrailingZeros().toPlainString();
      field.setText(shownText);
      field.setCaretPosition(0);
    } else {
      shownText = now.value();
      list.setSelectedItem(shownText);
    }
    showing = false;
    boolean enabled = now.live() || !running;
    String tip =
        now.key()
            + ": "
            + now.meaning().replaceFirst(" \\(default.*", "")
            + (enabled ? "" : ". Stop the run to change it.");
    for (JComponent part : List.of(label, slider, field, list)) {
      part.setEnabled(enabled);
      part.setToolTipText(tip);
    }
  }

  private static double roundUp(double value) {
    double decade = Math.pow(10, Math.floor(Math.log10(value)));
    return decade
        * DoubleStream.of(1, 2, 5, 10)
            .filter(step -> step * decade >= value)
            .findFirst()
            .orElse(10);
  }

  void mark(boolean refused) {
    List.of(field, list)
        .forEach(part -> part.putClientProperty("JComponent.outline", refused ? "error" : null));
  }
}
