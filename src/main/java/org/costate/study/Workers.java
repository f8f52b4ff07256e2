package org.costate.study;

import java.util.function.ObjIntConsumer;
import org.costate.study.design.Study;

/** Where the tasks of a study are computed. */
public sealed interface Workers permits Threads, SparkCluster {
  /** Hands each result to {@code finished} as it comes, on any thread. */
  void compute(Study study, StudyCheck check, int[] tasks, ObjIntConsumer<byte[]> finished);

  static Workers threads(int most) {
    return new Threads(most);
  }

  /** Needs Spark on the class path, as under {@code spark-submit}. */
  static Workers spark() {
    return new SparkCluster();
  }
}
