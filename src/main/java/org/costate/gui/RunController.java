package org.costate.gui;

import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import javax.swing.SwingUtilities;
import org.apache.commons.lang3.StringUtils;
import org.costate.files.Failure;
import org.costate.gui.live.LiveRun;
import org.costate.gui.live.SolvedScenario;
import org.costate.input.keys.Assignment;
import org.costate.runtime.Cores;
import org.costate.runtime.InputException;

/**
 * Decides which run is shown, and does all solving on a thread of its own, one job after another.
 * Its methods are for the event thread.
 */
final class RunController {
  static final String SOURCE = "Model tab";

  private final EpidemicUi ui;
  private final Listener listener;
  private final int threads;
  private final ExecutorService solver =
      Executors.newSingleThreadExecutor(
          work -> {
            Thread thread = new Thread(work, "costate-solver");
            thread.setDaemon(true);
            return thread;
          });

  /** What a run starts from: without the changes made during the last one. */
  private volatile SolvedScenario base;

  /** Told on the event thread. */
  interface Listener {
    /** Stops the console, so that the run can be replaced. */
    void beforeShow();

    void afterShow();
  }

  RunController(EpidemicUi ui, Listener listener, int threads) {
    this.threads = threads;
    this.ui = ui;
    this.listener = listener;
    base = ui.run().solved();
  }

  SolvedScenario base() {
    return base;
  }

  /** Holds the run, does the work, and ends with {@code done} or {@code failed}. */
  <T> void work(Callable<T> job, Consumer<T> done, Consumer<Throwable> failed) {
    ui.hold(true);
    solver.execute(
        () -> {
          Runnable outcome;
          try {
            T result = Cores.use(threads, job);
            outcome = () -> done.accept(result);
          } catch (Exception | OutOfMemoryError e) {
            outcome = () -> failed.accept(e);
          }
          Runnable ending = outcome;
          SwingUtilities.invokeLater(
              () -> {
                ui.hold(false);
                ending.run();
              });
        });
  }

  /** Shows a new run, whose lesson becomes the base. */
  void show(Callable<LiveRun> maker, Runnable then, Consumer<Throwable> failed) {
    work(
        () -> {
          LiveRun run = maker.call();
          base = run.solved();
          return run;
        },
        run -> {
          listener.beforeShow();
          ui.show(run);
          listener.afterShow();
          then.run();
        },
        failed);
  }

  /** Starts anew from the base with these changes. */
  void rebase(List<Assignment> changes, Runnable then, Consumer<Throwable> failed) {
    show(
        () -> new LiveRun(changes.isEmpty() ? base : base.with(base.draft().set(changes))),
        then,
        failed);
  }

  /** Makes the changes an event of the run that is going on. */
  void intervene(List<Assignment> changes, Consumer<Double> done, Consumer<Throwable> failed) {
    LiveRun run = ui.run();
    work(
        () -> {
          double time;
          synchronized (run.lock()) {
            time = run.nextEventTime();
          }
          SolvedScenario revised = run.solved().with(run.solved().draft().withEvent(time, changes));
          synchronized (run.lock()) {
            // It may have been stopped meanwhile.
            if (!run.epidemic().schedule.isSealed()) {
              run.revise(revised, time);
            }
          }
          return time;
        },
        done,
        failed);
  }

  static String explain(Throwable failure) {
    return failure instanceof InputException input
        ? input.faults().stream()
            .map(fault -> fault.replace(SOURCE + ": ", ""))
            .collect(Collectors.joining("\n"))
        : StringUtils.capitalize(Failure.explain(failure));
  }
}
