package org.costate.gui;

import java.awt.Toolkit;
import java.awt.event.KeyEvent;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import javax.swing.JCheckBoxMenuItem;
import javax.swing.JMenu;
import javax.swing.JMenuBar;
import javax.swing.JMenuItem;
import javax.swing.JOptionPane;
import javax.swing.KeyStroke;
import javax.swing.SwingUtilities;
import org.costate.chart.Drawing;
import org.costate.chart.Figure;
import org.costate.core.reader.Examples;
import org.costate.core.reader.Source;
import org.costate.core.report.WholeFiles;
import org.costate.core.scenario.Scenario;
import org.costate.files.ChartData;
import org.costate.gui.live.ChartOptions;
import org.costate.gui.live.LiveChart;
import org.costate.gui.live.LiveRun;
import org.costate.gui.live.SolvedScenario;
import org.costate.input.Names;

/** The menu bar, and what its entries do with files. */
final class Menus {
  private static final String HELP =
      String.join(
          "\n\n",
          "Press play to watch the agents. While paused, play steps once and pause goes on. The Console tab sets the pace.",
          "Click an agent to see how it weighs the cost of an infection against the price of avoiding one.",
          "A change in the Model tab during a run surprises the agents. While stopped, it changes what runs start from.",
          "Restart repeats the run with the same luck, and New seed with other luck. Earlier runs stay as faint curves.",
          "The mean field is an infinite population of the same agents. The planner chooses for everyone, to do best for all.",
          "Drag across a chart to zoom in. Right-click it to zoom out, or to save its picture or its data.");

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
                      Names.words(Names.of(chart)) + " as " + format + "...",
                      0,
                      () -> saveChart(chart, format))));
    }
    file.add(charts);
    file.addSeparator();
    file.add(item("Quit", KeyEvent.VK_Q, console::doClose));

    JMenu examples = new JMenu("Examples");
    for (Examples.Group group : Examples.groups()) {
      JMenu some = new JMenu(group.title());
      group
          .names()
          .forEach(
              name ->
                  some.add(
                          item(
                              Source.example(name).description() + " (" + name + ")",
                              0,
                              () -> openScenario(name)))
                      .setName(name));
      examples.add(some);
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
    JMenu help = new JMenu("Help");
    help.add(
        item(
            "How to use the console",
            0,
            () -> documents.tell("Help", HELP, JOptionPane.INFORMATION_MESSAGE)));
    JMenuBar bar = new JMenuBar();
    List.of(file, examples, run, view(), help).forEach(bar::add);
    return bar;
  }

  private JMenu view() {
    JMenu view = new JMenu("View");
    JCheckBoxMenuItem hide = new JCheckBoxMenuItem("Hide benchmarks until they are reached");
    hide.addActionListener(
        event ->
            console.setOptions(new ChartOptions(console.options().earlier(), hide.isSelected())));
    view.addChangeListener(event -> hide.setSelected(console.options().hidesBenchmarks()));
    view.add(hide);
    view.add(
        item(
            "Clear earlier runs",
            0,
            () ->
                console.setOptions(
                    new ChartOptions(List.of(), console.options().hidesBenchmarks()))));
    view.add(item("Zoom out", KeyEvent.VK_0, console::zoomOut));
    view.addSeparator();
    view.add(item("Larger text", KeyEvent.VK_EQUALS, () -> console.changeTextSize(1)));
    view.add(item("Smaller text", KeyEvent.VK_MINUS, () -> console.changeTextSize(-1)));
    view.add(item("Show all side by side", 0, console::arrange));
    return view;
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
    if (!console.mayDiscard()) {
      return;
    }
    controller.show(
        () -> new LiveRun(SolvedScenario.load(source, List.of(), this::warn)),
        console::introduce,
        this::report);
  }

  void openCheckpoint() {
    documents
        .toOpen("Open checkpoint", "checkpoint")
        .filter(file -> console.mayDiscard())
        .ifPresent(
            file ->
                controller.show(
                    () -> LiveRun.resume(file, List.of(), this::warn),
                    console::introduce,
                    this::report));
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
          return file -> {
            WholeFiles.writeScenario(file, scenario);
            console.markSaved();
          };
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
          Figure figure = chart.figure(console.snapshot(), console.options());
          return switch (format) {
            case "CSV" ->
                file ->
                    ChartData.sheet(figure, file.getFileName().toString())
                        .write(file.toAbsolutePath().resolveSibling(""));
            case "PDF" -> bytes(new Drawing(figure).pdf());
            case "SVG" -> bytes(new Drawing(figure).svg());
            default -> bytes(new Drawing(figure).png());
          };
        });
  }

  private static Saver bytes(byte[] content) {
    return file -> WholeFiles.write(file, content);
  }
}
