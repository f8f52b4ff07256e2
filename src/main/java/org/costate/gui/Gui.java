package org.costate.gui;

import com.formdev.flatlaf.FlatLightLaf;
import java.awt.AWTError;
import java.awt.GraphicsEnvironment;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import javax.swing.SwingUtilities;
import javax.swing.ToolTipManager;
import org.costate.core.report.Checkpoint;
import org.costate.gui.live.LiveRun;
import org.costate.gui.live.SolvedScenario;
import org.costate.input.TextFile;
import org.costate.input.keys.Assignment;

/** Opens the console. */
public final class Gui {
  // Held, since a logger that nobody holds forgets its level. It would announce MASON's first use.
  private static final java.util.logging.Logger PREFERENCES =
      java.util.logging.Logger.getLogger("java.util.prefs");

  private Gui() {}

  public static boolean hasDisplay() {
    try {
      return !GraphicsEnvironment.isHeadless()
          && GraphicsEnvironment.getLocalGraphicsEnvironment().getScreenDevices().length > 0;
    } catch (AWTError | LinkageError e) {
      return false;
    }
  }

  /** Bad input is thrown before any window opens. */
  public static void open(
      String source, List<Assignment> assignments, int threads, Consumer<String> warn) {
    show(source, assignments, threads, warn);
  }

  static CostateConsole show(
      String source, List<Assignment> assignments, int threads, Consumer<String> warn) {
    PREFERENCES.setLevel(java.util.logging.Level.OFF);
    LiveRun run =
        source.endsWith(Checkpoint.ENDING)
            ? LiveRun.resume(TextFile.pathOf(source), assignments, warn)
            : new LiveRun(SolvedScenario.load(source, assignments, warn));
    return CompletableFuture.supplyAsync(
            () -> {
              FlatLightLaf.setup();
              ToolTipManager.sharedInstance().setDismissDelay(20_000);
              CostateConsole console = new CostateConsole(new EpidemicUi(run), threads);
              console.open();
              return console;
            },
            SwingUtilities::invokeLater)
        .join();
  }
}
