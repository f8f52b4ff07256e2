package org.costate.gui.live;

import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import org.costate.core.report.Checkpoint;
import org.costate.core.scenario.Scenario;
import org.costate.core.simulation.AgentProbe;
import org.costate.core.simulation.Detail;
import org.costate.core.simulation.Epidemic;
import org.costate.input.keys.Assignment;
import sim.engine.Schedule;

/**
 * The first replication of a scenario, as {@code run} plays it, but one moment at a time. As in all
 * of MASON, the schedule is the lock.
 */
public final class LiveRun {
  private final Epidemic epidemic;
  private final Schedule lock;
  private final AgentProbe probe;
  private final History history;
  private final AgentLayout layout;
  private volatile SolvedScenario solved;
  private int noted;

  /** Stands at time 0, where the agents have made their first choices. */
  public LiveRun(SolvedScenario solved) {
    this.solved = solved;
    Scenario scenario = solved.scenario();
    epidemic =
        new Epidemic(
            solved.plan(), scenario.simulation().firstReplication(), new Detail(true, null));
    lock = epidemic.schedule;
    epidemic.start();
    probe = new AgentProbe(epidemic, scenario);
    history = new History(scenario);
    layout = AgentLayout.of(scenario, probe::neighbors);
    advanceTo(0);
  }

  /** Opens a checkpoint. One of format 1 is played again, with a warning if it does not arrive. */
  public static LiveRun resume(Path file, List<Assignment> changes, Consumer<String> warn) {
    Checkpoint saved = Checkpoint.read(file);
    if (!changes.isEmpty()) {
      return new LiveRun(SolvedScenario.of(saved.continuation(changes, warn), ""));
    }
    LiveRun run = new LiveRun(SolvedScenario.of(saved.draft(), ""));
    run.advanceTo(saved.time());
    saved.mismatch(run.epidemic, run.solved.correction()).ifPresent(warn);
    return run;
  }

  /** The text of a checkpoint of this moment. */
  public String checkpoint() {
    synchronized (lock) {
      return Checkpoint.text(solved.scenario(), epidemic, true);
    }
  }

  public Epidemic epidemic() {
    return epidemic;
  }

  public Schedule lock() {
    return lock;
  }

  public SolvedScenario solved() {
    return solved;
  }

  public double time() {
    return epidemic.time();
  }

  public boolean isOver() {
    return epidemic.samples().isComplete();
  }

  /** To be called after each step of the schedule. Says whether it took a sample. */
  public boolean note() {
    synchronized (lock) {
      boolean sampled = epidemic.samples().size() > noted;
      if (sampled) {
        noted++;
        history.add(epidemic);
      }
      return sampled;
    }
  }

  /** Up to the first scheduled moment that is not before {@code time}. */
  void advanceTo(double time) {
    synchronized (lock) {
      while (time() < time && !isOver() && epidemic.schedule.step(epidemic)) {
        note();
      }
    }
  }

  /**
   * When a change made now takes effect: in the next period or, in continuous time, just after now,
   * since the present moment has been played.
   */
  public double nextEventTime() {
    Scenario scenario = solved.scenario();
    if (scenario.isInPeriods()) {
      return time() + 1;
    }
    double instant = Math.max(1e-12, 1e-6 * scenario.simulation().sampleInterval());
    return new BigDecimal(time() + instant, new MathContext(15)).doubleValue();
  }

  /** Goes on with a scenario that has one more event, at {@code time}. */
  public void revise(SolvedScenario revised, double time) {
    synchronized (lock) {
      epidemic.revise(revised.plan());
      solved = revised;
      advanceTo(time);
    }
  }

  public RunSnapshot snapshot() {
    synchronized (lock) {
      return new RunSnapshot(
          solved,
          time(),
          epidemic.census().inShares(),
          layout,
          probe.look(layout.agents()),
          history.curves());
    }
  }
}
