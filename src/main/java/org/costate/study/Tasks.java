package org.costate.study;

import java.util.stream.IntStream;
import org.costate.study.design.Study;

/**
 * How a study is cut into tasks. That depends on the study alone, so that any thread, shard or
 * executor can do any task. Cheap points share a task. Where points are few, each is split into
 * blocks of replications, and a closing task then sums it up.
 */
record Tasks(int points, int pointsEach, int blocks) {
  private static final int WANTED = 256;
  private static final int MOST_POINTS = 256;
  private static final int MOST_REPLICATIONS = 20_000;

  static Tasks of(Study study) {
    int points = study.design().size();
    int together = Math.max(1, Math.min(MOST_POINTS, points / (4 * WANTED)));
    if (study.mode() == Study.Mode.SOLVE || study.precision().isPresent()) {
      return new Tasks(points, study.mode() == Study.Mode.SOLVE ? together : 1, 1);
    }
    int replications = study.typical().simulation().replications();
    // Only a closing task solves the costly benchmarks, and no shard does one, so such points stay
    // whole.
    boolean costly = study.benchmarks().secondBest() || study.benchmarks().insistsOnFinite();
    int blocks =
        Math.max(
            costly ? 1 : Math.min(replications, WANTED / points),
            1 + (replications - 1) / MOST_REPLICATIONS);
    return blocks > 1
        ? new Tasks(points, 1, Math.min(blocks, Integer.MAX_VALUE / points - 1))
        : new Tasks(points, Math.min(together, MOST_REPLICATIONS / replications), 1);
  }

  boolean isSplit() {
    return blocks > 1;
  }

  /** Without the closing tasks, which are numbered after these. */
  int count() {
    return isSplit() ? points * blocks : 1 + (points - 1) / pointsEach;
  }

  int total() {
    return count() + (isSplit() ? points : 0);
  }

  boolean isClosing(int task) {
    return task >= count();
  }

  /** The tasks whose results this one sums up. */
  IntStream needs(int task) {
    return IntStream.range(0, isClosing(task) ? blocks : 0)
        .map(block -> (task - count()) * blocks + block);
  }

  IntStream pointsOf(int task) {
    return IntStream.range(task * pointsEach, Math.min(points, (task + 1) * pointsEach));
  }

  /** The task that has the point's row. */
  int rowTask(int point) {
    return isSplit() ? count() + point : point / pointsEach;
  }
}
