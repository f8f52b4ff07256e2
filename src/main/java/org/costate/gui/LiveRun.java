package org.costate.gui;

import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.Path;
import java.util.function.Consumer;
import org.costate.report.Checkpoint;
import org.costate.scenario.Model;
import org.costate.scenario.Scenario;
import org.costate.simulation.Detail;
import org.costate.simulation.Epidemic;
import org.costate.simulation.Watch;
import sim.engine.Schedule;

/**
 * The first replication of a lesson, as {@code run} plays it, but one moment at a time. As in all
 * of MASON, the schedule is the lock.
 */
final class LiveRun {
  private final Epidemic epidemic;
  private final Schedule lock;
  private final Watch watch;
  private final History history;
  private final Seating seating;
  private volatile Lesson lesson;
  private int noted;

  /** Stands at time 0, where the agents have made their first choices. */
  LiveRun(Lesson lesson) {
    this.lesson = lesson;
    Scenario scenario = lesson.scenario();
    epidemic =
        new Epidemic(
            lesson.society(), scenario.simulation().firstReplication(), new Detail(true, null));
    lock = epidemic.schedule;
    epidemic.start();
    watch = new Watch(epidemic, scenario.setting().observation());
    history = new History(scenario);
    seating = Seating.of(scenario, watch::neighbors);
    advanceTo(0);
  }

  /** Plays a saved run again, and warns if it does not arrive where it was saved. */
  static LiveRun resume(Path file, Consumer<String> warn) {
    Checkpoint saved = Checkpoint.read(file);
    LiveRun run = new LiveRun(Lesson.of(saved.draft(), ""));
    run.advanceTo(saved.time());
    saved.mismatch(run.epidemic, run.lesson.correction()).ifPresent(warn);
    return run;
  }

  /** The text of a checkpoint of this moment. */
  String checkpoint() {
    synchronized (lock) {
      return Checkpoint.text(lesson.scenario(), epidemic);
    }
  }

  Epidemic epidemic() {
    return epidemic;
  }

  Schedule lock() {
    return lock;
  }

  Lesson lesson() {
    return lesson;
  }

  double time() {
    return epidemic.time();
  }

  boolean isOver() {
    return epidemic.samples().isComplete();
  }

  /** To be called after each step of the schedule. Says whether it took a sample. */
  boolean note() {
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
  double nextEventTime() {
    Scenario scenario = lesson.scenario();
    if (scenario.model() == Model.CONTACTS) {
      return time() + 1;
    }
    double instant = Math.max(1e-12, 1e-6 * scenario.simulation().sampleInterval());
    return new BigDecimal(time() + instant, new MathContext(15)).doubleValue();
  }

  /** Goes on with a lesson that has one more event, at {@code time}. */
  void revise(Lesson revised, double time) {
    synchronized (lock) {
      lesson = revised;
      epidemic.revise(revised.society());
      advanceTo(time);
    }
  }

  Scene scene() {
    synchronized (lock) {
      return new Scene(
          lesson,
          time(),
          epidemic.census().inShares(lesson.scenario().population().size()),
          seating,
          watch.look(seating.agents()),
          history.curves());
    }
  }
}
