package org.costate.study;

import java.io.Serializable;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.costate.files.Failure;
import org.costate.study.design.Study;
import org.costate.study.design.StudyBundle;
import org.jspecify.annotations.Nullable;
import scala.reflect.ClassTag$;
import scala.runtime.AbstractFunction1;
import scala.runtime.AbstractFunction2;
import scala.runtime.BoxedUnit;

/** One Spark job with a partition for each task. Spark does the scheduling and the retries. */
final class SparkCluster implements Workers {
  @Override
  public void compute(Study study, StudyCheck check, int[] tasks, ObjIntConsumer<byte[]> finished) {
    if (tasks.length == 0) {
      return;
    }
    SparkConf settings =
        new SparkConf()
            .setAppName("Costate: " + study.name())
            // Results go to disk as they come, so their total does not matter.
            .setIfMissing("spark.driver.maxResultSize", "0");
    try (JavaSparkContext spark = new JavaSparkContext(settings)) {
      var compute = new Compute(spark.broadcast(study.bundle().parts().toArray(String[]::new)));
      AtomicReference<@Nullable RuntimeException> unsaved = new AtomicReference<>();
      var save =
          new AbstractFunction2<Object, byte[], BoxedUnit>() {
            @Override
            public BoxedUnit apply(Object partition, byte[] result) {
              try {
                finished.accept(result, tasks[(Integer) partition]);
              } catch (RuntimeException e) {
                unsaved.set(e);
                throw e;
              }
              return BoxedUnit.UNIT;
            }
          };
      try {
        spark
            .sc()
            .runJob(
                spark.parallelize(IntStream.of(tasks).boxed().toList(), tasks.length).rdd(),
                compute,
                save,
                ClassTag$.MODULE$.apply(byte[].class));
      } catch (Exception e) {
        RuntimeException local = unsaved.get();
        throw local != null
            ? local
            : new Failure.Explained(
                "Spark gave up on the study: "
                    + String.valueOf(e.getMessage()).lines().findFirst().orElse(""),
                e);
      }
    }
  }

  /** Runs on an executor, which reads the study once. */
  private static final class Compute
      extends AbstractFunction1<scala.collection.Iterator<Integer>, byte[]>
      implements Serializable {
    private static final Map<String[], Evaluator> EVALUATORS =
        Collections.synchronizedMap(new java.util.WeakHashMap<>());

    private final Broadcast<String[]> parts;

    Compute(Broadcast<String[]> parts) {
      this.parts = parts;
    }

    @Override
    public byte[] apply(scala.collection.Iterator<Integer> task) {
      return EVALUATORS
          .computeIfAbsent(
              parts.value(),
              texts -> {
                Study study = StudyBundle.ofParts(List.of(texts)).open();
                return new Evaluator(study, Tasks.of(study), 1);
              })
          .compute(task.next());
    }
  }
}
