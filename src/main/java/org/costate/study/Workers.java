package org.costate.study;

import java.util.function.IntFunction;
import java.util.function.ObjIntConsumer;
import org.costate.study.design.Study;

/** Where the tasks of a study are computed. */
public sealed interface Workers extends AutoCloseable permits Threads, SparkCluster {
  /**
   * Hands each result to {@code finished} as it comes, on any thread. Either all the tasks are
   * closing ones, which read what is {@code saved}, or none is.
   */
  void compute(
      Study study,
      StudyCheck check,
      int[] tasks,
      IntFunction<byte[]> saved,
      ObjIntConsumer<byte[]> finished);

  @Override
  default void close() {}

  static Workers threads(int most) {
    return new Threads(most);
  }

  /** Needs Spark on the class path, as under {@code spark-submit}. */
  static Workers spark() {
    return new SparkCluster();
  }
}
