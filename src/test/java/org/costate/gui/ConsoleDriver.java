package org.costate.gui;

import java.awt.Component;
import java.awt.Window;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.swing.JButton;
import javax.swing.JFileChooser;
import javax.swing.JMenu;
import javax.swing.JMenuItem;
import javax.swing.JOptionPane;
import javax.swing.JTextArea;
import javax.swing.JTextField;
import javax.swing.SwingUtilities;
import org.costate.input.keys.Assignment;

/** Works the console's real controls, as a user would. */
final class ConsoleDriver implements AutoCloseable {
  final CostateConsole console;

  ConsoleDriver(String source, String... settings) {
    // MASON ends the program when its last console closes.
    sim.display.Console.allControllers.put(ConsoleDriver.class, "");
    console = Gui.show(source, Stream.of(settings).map(Assignment::parse).toList(), 2, any -> {});
    settle();
  }

  static <T> T ask(Supplier<T> question) {
    return CompletableFuture.supplyAsync(question, SwingUtilities::invokeLater).join();
  }

  static void act(Runnable action) {
    CompletableFuture.runAsync(action, SwingUtilities::invokeLater).join();
  }

  /** The test's own time limit ends a wait in vain. */
  static void await(BooleanSupplier condition) {
    while (!ask(condition::getAsBoolean)) {
      try {
        Thread.sleep(10);
      } catch (InterruptedException e) {
        throw new AssertionError("Waited in vain.", e);
      }
    }
  }

  void settle() {
    await(console::isSettled);
  }

  static <T> Stream<T> all(Class<T> type) {
    return Stream.of(Window.getWindows())
        .filter(Window::isShowing)
        .flatMap(window -> MasonControls.within(window, type));
  }

  static <T extends Component> T named(Class<T> type, String name) {
    return ask(
        () -> all(type).filter(part -> name.equals(part.getName())).findFirst().orElseThrow());
  }

  void press(String button) {
    JButton found = named(JButton.class, button);
    act(() -> found.doClick(0));
    await(() -> console.getPlayState() == CostateConsole.PS_PLAYING || console.isSettled());
  }

  /** Pauses a stopped console at time 0, and takes so many steps. */
  void step(int steps) {
    if (console.getPlayState() == CostateConsole.PS_STOPPED) {
      press("Pause");
    }
    JButton play = named(JButton.class, "Play");
    act(() -> IntStream.range(0, steps).forEach(step -> play.doClick(0)));
    settle();
  }

  void awaitEnd() {
    act(() -> console.setPlaySleep(0));
    await(() -> console.run().isOver() && console.getPlayState() == CostateConsole.PS_STOPPED);
    settle();
  }

  void type(String key, String text) {
    JTextField field = named(JTextField.class, key);
    act(
        () -> {
          field.setText(text);
          field.postActionEvent();
        });
    settle();
  }

  List<JMenuItem> entries() {
    return ask(
        () ->
            Stream.of(console.getJMenuBar().getComponents())
                .flatMap(ConsoleDriver::entries)
                .toList());
  }

  private static Stream<JMenuItem> entries(Component part) {
    return part instanceof JMenu menu
        ? Stream.of(menu.getMenuComponents()).flatMap(ConsoleDriver::entries)
        : part instanceof JMenuItem item ? Stream.of(item) : Stream.empty();
  }

  static String nameOf(JMenuItem entry) {
    return entry.getName() == null ? entry.getText() : entry.getName();
  }

  /** Answers the question before changes are lost. */
  static void answer(int option) {
    await(() -> all(JOptionPane.class).findAny().isPresent());
    act(() -> all(JOptionPane.class).findFirst().orElseThrow().setValue(option));
    await(() -> all(JOptionPane.class).findAny().isEmpty());
  }

  /** Does not wait, since the entry may open a dialog. */
  void choose(String entry) {
    JMenuItem item =
        entries().stream().filter(one -> nameOf(one).equals(entry)).findFirst().orElseThrow();
    SwingUtilities.invokeLater(() -> item.doClick(0));
  }

  void choose(String entry, Path file) {
    choose(entry);
    await(() -> all(JFileChooser.class).findAny().isPresent());
    act(
        () ->
            all(JFileChooser.class)
                .forEach(
                    chooser -> {
                      chooser.setSelectedFile(file.toFile());
                      chooser.approveSelection();
                    }));
    await(() -> all(JFileChooser.class).findAny().isEmpty());
    settle();
  }

  /** Reads a message and closes it. */
  static String message() {
    await(() -> all(JOptionPane.class).findAny().isPresent());
    return ask(
        () -> {
          JOptionPane pane = all(JOptionPane.class).findFirst().orElseThrow();
          pane.setValue(JOptionPane.OK_OPTION);
          return ((JTextArea) pane.getMessage()).getText();
        });
  }

  @Override
  public void close() {
    act(
        () -> {
          console.close();
          Stream.of(Window.getWindows()).forEach(Window::dispose);
        });
  }
}
