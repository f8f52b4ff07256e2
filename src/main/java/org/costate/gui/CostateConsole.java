package org.costate.gui;

import java.awt.GraphicsEnvironment;
import java.awt.Rectangle;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import javax.swing.JFrame;
import javax.swing.SwingUtilities;
import org.costate.core.reader.Parameter;
import org.costate.core.scenario.Lesson;
import org.costate.core.scenario.Scenario;
import org.costate.files.Format;
import org.costate.gui.live.ChartOptions;
import org.costate.gui.live.LiveRun;
import org.costate.gui.live.RunSnapshot;
import org.costate.input.keys.Assignment;

/** MASON's console with Costate's windows, and without the parts that need libraries left out. */
final class CostateConsole extends sim.display.Console implements RunController.Listener {
  private static final int REFRESH_MILLIS = 70;
  private static final int LONGEST_SLEEP_MILLIS = 5000;
  private static final int CONSOLE_WIDTH = 384;

  private final EpidemicUi ui;
  private final RunController controller;
  private final FileDialogs documents = new FileDialogs(this);
  private final MasonControls parts = new MasonControls(this);
  private final ModelTab model = new ModelTab(this::change);
  private final AgentInspector inspector = new AgentInspector();
  private final PopulationView population;
  private final ChartsView charts;
  private final JFrame inspectorFrame = new JFrame("Agent");
  private final Menus menus;
  private final javax.swing.Timer timer = new javax.swing.Timer(REFRESH_MILLIS, tick -> update());
  private RunSnapshot snapshot;
  private final TextSize textSize = new TextSize();
  private ChartOptions options = ChartOptions.PLAIN;
  private boolean unsaved;
  private boolean started;
  private boolean stale = true;
  private int shownState = -1;

  CostateConsole(EpidemicUi ui, int threads) {
    super(ui);
    this.ui = ui;
    snapshot = ui.run().snapshot();
    controller = new RunController(ui, this, threads);
    menus = new Menus(this, controller, documents);
    population = new PopulationView(ui, snapshot, this::select);
    charts = new ChartsView(menus::saveChart, () -> stale = true);
  }

  void open() {
    ui.onFailure(menus::report);
    ui.onPause(
        pause -> {
          if (getPlayState() == PS_PLAYING) {
            super.pressPause();
          }
          model.instruct(pause.words());
        });
    setDefaultCloseOperation(DO_NOTHING_ON_CLOSE);
    setJMenuBar(menus.bar());
    parts.tidy(model, () -> restart(0), () -> restart(1));
    setIncrementSeedOnStop(false);
    inspectorFrame.add(inspector);
    frames().forEach(this::registerFrame);
    afterShow();
    introduce();
    arrange();
    timer.start();
  }

  private List<JFrame> frames() {
    return List.of(population.frame(), inspectorFrame, charts.frame());
  }

  /** Shows every window, side by side. */
  void arrange() {
    Rectangle screen = GraphicsEnvironment.getLocalGraphicsEnvironment().getMaximumWindowBounds();
    int middle = Math.min((screen.width - CONSOLE_WIDTH) * 41 / 100, screen.height * 55 / 100);
    int upper = Math.min(middle + 110, screen.height * 6 / 10);
    int left = screen.x + CONSOLE_WIDTH + 4;
    setBounds(screen.x, screen.y, CONSOLE_WIDTH, screen.height);
    population.frame().setBounds(left, screen.y, middle, upper);
    inspectorFrame.setBounds(left, screen.y + upper + 4, middle, screen.height - upper - 4);
    charts
        .frame()
        .setBounds(
            left + middle + 4, screen.y, screen.width - CONSOLE_WIDTH - middle - 8, screen.height);
    showAllFrames();
    setVisible(true);
  }

  LiveRun run() {
    return ui.run();
  }

  RunSnapshot snapshot() {
    return ui.run().snapshot();
  }

  /** Whether no solving is under way, and the windows show the run as it is. */
  boolean isSettled() {
    return !ui.isHeld() && !isBehind();
  }

  private boolean isBehind() {
    return stale
        || snapshot.time() != ui.run().time()
        || !snapshot.solved().equals(ui.run().solved())
        || shownState != getPlayState();
  }

  private void update() {
    model.setBusy(ui.isHeld());
    // While a change is solved and applied, the run is not to be waited for.
    if (!isBehind() || ui.isHeld()) {
      return;
    }
    stale = false;
    shownState = getPlayState();
    long start = System.nanoTime();
    snapshot = snapshot();
    boolean stopped = shownState == PS_STOPPED;
    model.show(
        stopped ? controller.base() : snapshot.solved(), stopped ? 0 : snapshot.time(), !stopped);
    population.show(snapshot);
    inspector.show(snapshot, population.selected());
    charts.show(snapshot, options, textSize.scale());
    if (textSize.scale() != 1) {
      resizeText();
    }
    parts.showState(shownState);
    // On a slow machine drawing takes no more than about half of the time.
    SwingUtilities.invokeLater(
        () ->
            timer.setDelay(
                (int)
                    Math.max(
                        REFRESH_MILLIS, Math.min(1000, (System.nanoTime() - start) / 500_000))));
  }

  private void resizeText() {
    Stream.concat(frames().stream(), Stream.of(this)).forEach(textSize::applyTo);
  }

  void changeTextSize(int steps) {
    textSize.change(steps);
    resizeText();
    stale = true;
  }

  ChartOptions options() {
    return options;
  }

  void setOptions(ChartOptions changed) {
    options = changed;
    stale = true;
  }

  void zoomOut() {
    charts.zoomOut();
  }

  void markSaved() {
    unsaved = false;
  }

  /** Asks first, if the user has changed something since the scenario was opened or saved. */
  boolean mayDiscard() {
    return !unsaved
        || documents.confirm(
            "Unsaved changes", "Your changes to this scenario have not been saved. Discard them?");
  }

  private void select() {
    inspector.show(snapshot, population.selected());
    inspectorFrame.setVisible(true);
  }

  @Override
  public void beforeShow() {
    options = options.after(snapshot());
    boolean repeats = getShouldRepeat();
    setShouldRepeat(false);
    pressStop();
    setShouldRepeat(repeats);
  }

  @Override
  public void afterShow() {
    Scenario scenario = ui.run().solved().scenario();
    started = false;
    stale = true;
    setTitle("Costate: " + scenario.name());
    parts.setSeed(scenario.simulation().seed());
    parts.showTime(ui.run().time());
  }

  /** For a scenario or checkpoint that has just been opened. */
  void introduce() {
    Scenario.Simulation settings = ui.run().solved().scenario().simulation();
    Lesson lesson = ui.run().solved().scenario().output().lesson();
    setPlaySleep(
        (long)
            Math.min(
                LONGEST_SLEEP_MILLIS,
                1000 * lesson.seconds() * settings.sampleInterval() / settings.horizon()));
    setOptions(new ChartOptions(List.of(), lesson.hidesBenchmarks()));
    charts.zoomOut();
    unsaved = false;
    model.introduce(ui.run().solved());
    if (ui.run().time() > 0) {
      launch(super::pressPause);
    }
  }

  private List<Assignment> newSeed(long seed) {
    return seed == controller.base().scenario().simulation().seed()
        ? List.of()
        : List.of(new Assignment("Seed", "simulation.seed", Long.toString(seed)));
  }

  /** Starts a stopped console with a fresh run, for the seed in its field. */
  private void begin(Runnable press) {
    if (getPlayState() != PS_STOPPED) {
      press.run();
    } else if (!started && !ui.isHeld() && newSeed(parts.seed()).isEmpty()) {
      launch(press);
    } else {
      controller.rebase(newSeed(parts.seed()), () -> launch(press), menus::report);
    }
  }

  private void launch(Runnable press) {
    started = true;
    model.say("Seed " + parts.seed() + ". Move a slider to surprise the agents.");
    press.run();
  }

  @Override
  public synchronized void pressPlay() {
    begin(super::pressPlay);
  }

  @Override
  public synchronized void pressPause() {
    begin(super::pressPause);
  }

  /** From the start, with the seed of the run that is shown plus {@code seeds}. */
  void restart(int seeds) {
    long seed = ui.run().solved().scenario().simulation().seed();
    long typed = getIncrementSeedOnStop() ? seed : parts.seed();
    controller.rebase(newSeed(typed + seeds), () -> launch(super::pressPlay), menus::report);
  }

  private void changed(String news) {
    unsaved = true;
    model.say(news);
  }

  private void change(Parameter parameter, String value) {
    List<Assignment> changes =
        parameter.set(RunController.SOURCE, value, controller.base().scenario());
    Consumer<Throwable> refused =
        failure -> {
          stale = true;
          model.refuse(parameter.key(), RunController.explain(failure));
        };
    if (getPlayState() == PS_STOPPED) {
      controller.rebase(
          Stream.concat(changes.stream(), newSeed(parts.seed()).stream()).toList(),
          () -> changed("Runs now start with " + parameter.key() + " = " + value + "."),
          refused);
    } else {
      controller.intervene(
          changes,
          time -> {
            parts.showTime(ui.run().time());
            changed(
                "From time "
                    + Format.number(time, 4)
                    + ", "
                    + parameter.key()
                    + " = "
                    + value
                    + ".");
          },
          refused);
    }
  }

  @Override
  public void doOpen() {
    menus.openCheckpoint();
  }

  @Override
  public void doSave() {
    menus.saveCheckpoint();
  }

  @Override
  public void doSaveAs() {
    menus.saveCheckpoint();
  }

  @Override
  public void doClose() {
    if (mayDiscard()) {
      close();
    }
  }

  void close() {
    timer.stop();
    setShouldRepeat(false);
    frames().forEach(JFrame::dispose);
    super.doClose();
  }
}
