package org.costate.gui;

import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import javax.swing.SwingUtilities;
import org.costate.core.scenario.Lesson;
import org.costate.core.simulation.Epidemic;
import org.costate.files.Version;
import org.costate.gui.live.LiveRun;
import sim.display.GUIState;

/** MASON's view of the run: the same {@link Epidemic} that {@code run} plays. */
public final class EpidemicUi extends GUIState {
  /** A step hands the lock back this often, so that windows stay alive while it is long. */
  private static final long PLAYING_NANOS = 30_000_000;

  private static final long STEPPING_NANOS = 1_000_000_000;

  private final AtomicInteger holds = new AtomicInteger();
  private volatile LiveRun run;
  private Consumer<Throwable> onFailure = failure -> {};
  private Consumer<Lesson.Pause> onPause = pause -> {};

  EpidemicUi(LiveRun run) {
    super(run.epidemic());
    this.run = run;
  }

  /** MASON finds this by its name. */
  public static String getName() {
    return "Costate";
  }

  /** MASON finds this by its name. */
  public static Object getInfo() {
    return "<html><body style='font-family:sans-serif; margin:10px'><h2>Costate "
        + Version.NUMBER
        + "</h2>"
        + "<p>Each agent weighs what an infection would cost it against the price of treatment and protection. Click one to see its reasoning.</p>"
        + "<p>A change in the Model tab during a run is an unannounced event. <b>Save scenario</b> keeps such changes, and <code>costate run</code> repeats the run as its first replication.</p>"
        + "<p><b>Restart</b> goes back to the settings from before the run, with the same luck. <b>New seed</b> does so with other luck.</p>"
        + "<p>Built on MASON, from George Mason University.</p></body></html>";
  }

  LiveRun run() {
    return run;
  }

  void onFailure(Consumer<Throwable> handler) {
    onFailure = handler;
  }

  /** The run is held until the handler has been called, on the event thread. */
  void onPause(Consumer<Lesson.Pause> handler) {
    onPause = handler;
  }

  private void pauseIfDue(double before) {
    run.solved().scenario().output().lesson().pauses().stream()
        .filter(pause -> pause.time() > before && pause.time() <= run.time())
        .forEach(
            pause -> {
              hold(true);
              SwingUtilities.invokeLater(
                  () -> {
                    onPause.accept(pause);
                    hold(false);
                  });
            });
  }

  /** Only while the console is stopped. */
  void show(LiveRun next) {
    run = next;
    state = next.epidemic();
  }

  /** The run stands still until each hold is released. */
  void hold(boolean held) {
    holds.addAndGet(held ? 1 : -1);
  }

  boolean isHeld() {
    return holds.get() > 0;
  }

  /** The run has been set up off the event thread, and only has to be taken on. */
  @Override
  public void start() {
    load(state);
  }

  /** One step of the console is one sample, however many moments of the schedule lead to it. */
  @Override
  public boolean step() {
    double before = run.time();
    long deadline =
        System.nanoTime()
            + (SwingUtilities.isEventDispatchThread() ? STEPPING_NANOS : PLAYING_NANOS);
    try {
      do {
        synchronized (run.lock()) {
          if (run.isOver() || isHeld() || !super.step() || run.note()) {
            break;
          }
        }
      } while (System.nanoTime() < deadline);
    } catch (RuntimeException | OutOfMemoryError e) {
      SwingUtilities.invokeLater(() -> onFailure.accept(e));
      return false;
    }
    pauseIfDue(before);
    if (isHeld()) {
      // The console asks again at once, and would take a core from the solver.
      java.util.concurrent.locks.LockSupport.parkNanos(PLAYING_NANOS);
    }
    return !run.isOver();
  }
}
