package org.costate.gui;

import java.awt.BorderLayout;
import java.awt.Component;
import java.awt.Container;
import java.awt.Dimension;
import java.lang.reflect.Field;
import java.util.List;
import java.util.stream.Stream;
import javax.swing.BorderFactory;
import javax.swing.Box;
import javax.swing.Icon;
import javax.swing.JButton;
import javax.swing.JComponent;
import javax.swing.JLabel;
import javax.swing.JSlider;
import javax.swing.JTabbedPane;
import org.costate.files.Format;
import sim.util.gui.PropertyField;

/**
 * The controls of MASON's console, which it does not hand out, found by the names of its fields.
 */
final class MasonControls {
  private final sim.display.Console console;
  private final JTabbedPane tabs;
  private final Container buttons;
  private final PropertyField seed;
  private final List<JButton> transport;
  private final JLabel time;

  MasonControls(sim.display.Console console) {
    this.console = console;
    tabs = console.getTabPane();
    buttons = field("buttonBox", Container.class);
    transport =
        Stream.of("playButton", "pauseButton", "stopButton")
            .map(name -> field(name, JButton.class))
            .toList();
    time = field("time", JLabel.class);
    seed = field("randomField", PropertyField.class);
  }

  private <T> T field(String name, Class<T> type) {
    try {
      Field field = sim.display.Console.class.getDeclaredField(name);
      field.setAccessible(true);
      return type.cast(field.get(console));
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("This version of MASON's console has no field " + name + ".", e);
    }
  }

  static <T> Stream<T> within(Component component, Class<T> type) {
    Stream<T> inner =
        component instanceof Container parent
            ? Stream.of(parent.getComponents()).flatMap(child -> within(child, type))
            : Stream.empty();
    return type.isInstance(component)
        ? Stream.concat(Stream.of(type.cast(component)), inner)
        : inner;
  }

  /** The inspector has a window of its own, and Costate arranges the windows and sets the pace. */
  void tidy(JComponent model, Runnable restart, Runnable reseed) {
    tabs.removeTabAt(tabs.indexOfTab("Displays"));
    tabs.removeTabAt(tabs.indexOfTab("Inspectors"));
    Container settings = (Container) tabs.getComponentAt(tabs.indexOfTab("Console"));
    settings.remove(((BorderLayout) settings.getLayout()).getLayoutComponent(BorderLayout.SOUTH));
    within(settings, PropertyField.class)
        .forEach(
            field -> field.setPreferredSize(new Dimension(110, field.getPreferredSize().height)));
    within(settings, JSlider.class)
        .forEach(
            slider -> slider.setPreferredSize(new Dimension(80, slider.getPreferredSize().height)));
    tabs.addTab("About", tabs.getComponentAt(tabs.indexOfTab("About")));
    tabs.insertTab("Model", null, model, null, 0);
    tabs.setSelectedIndex(0);
    seed.setName("seed");
    List<String> names = List.of("Play", "Pause", "Stop");
    for (int place = 0; place < names.size(); place++) {
      JButton button = transport.get(place);
      Icon face = new TransportIcon(console, (place + 1) % 3);
      // MASON puts its own pictures back at every press.
      button.addPropertyChangeListener(
          change -> {
            button.setIcon(face);
            button.setPressedIcon(face);
          });
      button.setName(names.get(place));
      button.setToolTipText(names.get(place));
      button.setBorder(BorderFactory.createEmptyBorder(12, place == 0 ? 12 : 7, 12, 7));
    }
    buttons.removeAll();
    transport.forEach(buttons::add);
    buttons.add(time);
    time.setPreferredSize(new Dimension(56, 20));
    time.setMaximumSize(time.getPreferredSize());
    buttons.add(Box.createGlue());
    add("Restart", "Play from the start with the same luck", restart);
    add("New seed", "Play from the start with other luck", reseed);
  }

  private void add(String name, String tip, Runnable action) {
    JButton button = new JButton(name);
    button.setName(name);
    button.setToolTipText(tip);
    button.addActionListener(event -> action.run());
    buttons.add(button);
    buttons.add(Box.createHorizontalStrut(6));
  }

  long seed() {
    seed.submit();
    return Long.parseLong(seed.getValue());
  }

  /** MASON keeps 32 bits of a seed, to count on from; the field keeps all 64. */
  void setSeed(long value) {
    seed.newValue(Integer.toString((int) value));
    seed.setValue(Long.toString(value));
  }

  void showTime(double now) {
    time.setText(Format.setting(now));
  }

  void showState(int state) {
    transport.get(0).setToolTipText(state == sim.display.Console.PS_PAUSED ? "Step" : "Play");
  }
}
