package org.costate.gui;

import java.awt.Toolkit;
import java.awt.event.KeyEvent;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import javax.swing.JMenu;
import javax.swing.JMenuBar;
import javax.swing.JMenuItem;
import javax.swing.JOptionPane;
import javax.swing.KeyStroke;
import javax.swing.SwingUtilities;
import org.costate.gui.live.LiveChart;
import org.costate.gui.live.LiveRun;
import org.costate.gui.live.SolvedScenario;
import org.costate.input.Names;
import org.costate.report.chart.Drawing;
import org.costate.report.files.WholeFiles;
import org.costate.scenario.Scenario;
import org.costate.scenario.reader.Examples;
import org.costate.scenario.reader.Source;

/** The menu bar, and what its entries do with files. */
final class Menus {
  private final CostateConsole console;
  private final RunController controller;
  private final FileDialogs documents;

  @FunctionalInterface
  private interface Saver {
    void write(Path file) throws IOException;
  }

  Menus(CostateConsole console, RunController controller, FileDialogs documents) {
    this.console = console;
    this.controller = controller;
    this.documents = documents;
  }

  JMenuBar bar() {
    JMenu file = new JMenu("File");
    file.add(
        item(
            "Open scenario...",
            KeyEvent.VK_O,
            () ->
                documents
                    .toOpen("Open scenario", "json", "yaml", "yml")
                    .ifPresent(path -> openScenario(path.toString()))));
    file.add(item("Save scenario...", KeyEvent.VK_S, this::saveScenario));
    file.addSeparator();
    file.add(item("Open checkpoint...", 0, console::doOpen));
    file.add(item("Save checkpoint...", 0, console::doSaveAs));
    file.addSeparator();
    JMenu charts = new JMenu("Save chart");
    for (LiveChart chart : LiveChart.values()) {
      LiveChart.FORMATS.forEach(
          format ->
              charts.add(
                  item(
                      WrappedText.words(Names.of(chart)) + " as " + format + "...",
                      0,
                      () -> saveChart(chart, format))));
    }
    file.add(charts);
    file.addSeparator();
    file.add(item("Quit", KeyEvent.VK_Q, console::doClose));

    JMenu examples = new JMenu("Examples");
    for (String name : Examples.names()) {
      examples
          .add(item(name, 0, () -> openScenario(name)))
          .setToolTipText(Source.example(name).description());
    }
    JMenu run = new JMenu("Run");
    run.add(
        item(
            "Play or pause",
            KeyEvent.VK_P,
            () ->
                (console.getPlayState() == CostateConsole.PS_STOPPED
                        ? (Runnable) console::pressPlay
                        : (Runnable) console::pressPause)
                    .run()));
    run.add(
        item(
            "Step",
            KeyEvent.VK_PERIOD,
            () ->
                (console.getPlayState() == CostateConsole.PS_PAUSED
                        ? (Runnable) console::pressPlay
                        : (Runnable) console::pressPause)
                    .run()));
    run.add(item("Restart", KeyEvent.VK_R, () -> console.restart(0)));
    run.add(item("New seed", KeyEvent.VK_N, () -> console.restart(1)));
    JMenu window = new JMenu("Window");
    window.add(item("Show all side by side", 0, console::arrange));
    JMenuBar bar = new JMenuBar();
    List.of(file, examples, run, window).forEach(bar::add);
    return bar;
  }

  static JMenuItem item(String text, int key, Runnable action) {
    JMenuItem item = new JMenuItem(text);
    item.addActionListener(event -> action.run());
    if (key != 0) {
      item.setAccelerator(
          KeyStroke.getKeyStroke(key, Toolkit.getDefaultToolkit().getMenuShortcutKeyMaskEx()));
    }
    return item;
  }

  void report(Throwable failure) {
    documents.tell("Costate", RunController.explain(failure), JOptionPane.ERROR_MESSAGE);
  }

  private void warn(String warning) {
    SwingUtilities.invokeLater(
        () -> documents.tell("Costate", warning, JOptionPane.WARNING_MESSAGE));
  }

  private void openScenario(String source) {
    controller.show(
        () -> new LiveRun(SolvedScenario.load(source, List.of(), this::warn)),
        console::introduce,
        this::report);
  }

  void openCheckpoint() {
    documents
        .toOpen("Open checkpoint", "checkpoint")
        .ifPresent(
            file ->
                controller.show(
                    () -> LiveRun.resume(file, this::warn), console::introduce, this::report));
  }

  /** What is saved is taken before the dialog opens, since the run goes on behind it. */
  private void save(String title, String ending, String suffix, Callable<Saver> content) {
    String name = console.run().solved().scenario().name() + suffix;
    controller.work(
        content,
        saver ->
            documents
                .toSave(title, name, ending)
                .ifPresent(
                    file -> {
                      try {
                        saver.write(file);
                      } catch (IOException e) {
                        report(e);
                      }
                    }),
        this::report);
  }

  private void saveScenario() {
    save(
        "Save scenario",
        "json",
        "",
        () -> {
          Scenario scenario = console.run().solved().scenario();
          return file -> WholeFiles.writeScenario(file, scenario);
        });
  }

  void saveCheckpoint() {
    save(
        "Save checkpoint",
        "checkpoint",
        "",
        () -> bytes(console.run().checkpoint().getBytes(StandardCharsets.UTF_8)));
  }

  void saveChart(LiveChart chart, String format) {
    save(
        "Save chart",
        format.toLowerCase(Locale.ROOT),
        "-" + Names.of(chart),
        () -> {
          Drawing drawing = new Drawing(chart.figure(console.snapshot()));
          return bytes(format.equals("SVG") ? drawing.svg() : drawing.png());
        });
  }

  private static Saver bytes(byte[] content) {
    return file -> WholeFiles.write(file, content);
  }
}
