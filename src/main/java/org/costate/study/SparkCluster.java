package org.costate.study;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.IntFunction;
import java.util.function.ObjIntConsumer;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.costate.files.Failure;
import org.costate.runtime.Heap;
import org.costate.runtime.InputException;
import org.costate.study.design.Study;
import org.costate.study.design.StudyBundle;
import org.jspecify.annotations.Nullable;
import scala.reflect.ClassTag$;
import scala.runtime.AbstractFunction1;
import scala.runtime.AbstractFunction2;
import scala.runtime.BoxedUnit;

/** Spark jobs with a partition for each task. Spark does the scheduling and the retries. */
final class SparkCluster implements Workers {
  /** The saved results that one job carries. By default Spark refuses a task of 128 MB. */
  private static final int MOST_BYTES = 64 << 20;

  private @Nullable JavaSparkContext context;
  private @Nullable Compute compute;

  /** A task with the results that it sums up. */
  private record Order(int task, Map<Integer, byte[]> saved) implements Serializable {
    long bytes() {
      return saved.values().stream().mapToLong(result -> result.length).sum();
    }
  }

  @Override
  public void compute(
      Study study,
      StudyCheck check,
      int[] tasks,
      IntFunction<byte[]> saved,
      ObjIntConsumer<byte[]> finished) {
    Tasks all = Tasks.of(study);
    List<Order> orders = new ArrayList<>();
    long bytes = 0;
    for (int task : tasks) {
      Order order = order(all, task, saved);
      if (order.bytes() > MOST_BYTES) {
        new Threads(1).compute(study, check, new int[] {task}, saved, finished);
        continue;
      }
      if (bytes + order.bytes() > MOST_BYTES) {
        run(study, orders, finished);
        orders = new ArrayList<>();
        bytes = 0;
      }
      orders.add(order);
      bytes += order.bytes();
    }
    if (!orders.isEmpty()) {
      run(study, orders, finished);
    }
  }

  /** It stops reading once it is too large to send. */
  private static Order order(Tasks all, int task, IntFunction<byte[]> saved) {
    Order order = new Order(task, new HashMap<>());
    for (int block : all.needs(task).toArray()) {
      if (order.bytes() <= MOST_BYTES) {
        order.saved.put(block, saved.apply(block));
      }
    }
    return order;
  }

  private void run(Study study, List<Order> orders, ObjIntConsumer<byte[]> finished) {
    AtomicReference<@Nullable RuntimeException> stopped = new AtomicReference<>();
    var save =
        new AbstractFunction2<Object, Object, BoxedUnit>() {
          @Override
          public BoxedUnit apply(Object partition, Object result) {
            try {
              if (result instanceof String shortage) {
                throw new InputException("on a Spark executor: " + shortage);
              }
              finished.accept((byte[]) result, orders.get((Integer) partition).task);
            } catch (RuntimeException e) {
              stopped.set(e);
              throw e;
            }
            return BoxedUnit.UNIT;
          }
        };
    try {
      if (context == null) {
        context =
            new JavaSparkContext(
                new SparkConf()
                    .setAppName("Costate: " + study.name())
                    // Results go to disk as they come, so their total does not matter.
                    .setIfMissing("spark.driver.maxResultSize", "0"));
      }
      if (compute == null) {
        compute = new Compute(context.broadcast(study.bundle().parts().toArray(String[]::new)));
      }
      context
          .sc()
          .runJob(
              context.parallelize(orders, orders.size()).rdd(),
              compute,
              save,
              ClassTag$.MODULE$.Object());
    } catch (Exception e) {
      RuntimeException local = stopped.get();
      throw local != null
          ? local
          : new Failure.Explained(
              "Spark gave up on the study: "
                  + String.valueOf(e.getMessage()).lines().findFirst().orElse(""),
              e);
    }
  }

  @Override
  public void close() {
    if (context != null) {
      context.close();
    }
  }

  /**
   * Runs on an executor, which reads the study once. It returns a task's bytes or, since a retry
   * would not cure it, the text of a lack of memory.
   */
  private static final class Compute
      extends AbstractFunction1<scala.collection.Iterator<Order>, Object> implements Serializable {
    private static final Map<String[], Evaluator> EVALUATORS =
        Collections.synchronizedMap(new java.util.WeakHashMap<>());
    private final Broadcast<String[]> parts;

    Compute(Broadcast<String[]> parts) {
      this.parts = parts;
    }

    @Override
    public Object apply(scala.collection.Iterator<Order> orders) {
      Order order = orders.next();
      try {
        return EVALUATORS
            .computeIfAbsent(
                parts.value(),
                texts -> {
                  Study study = StudyBundle.ofParts(List.of(texts)).open();
                  return new Evaluator(study, Tasks.of(study), 1);
                })
            .compute(order.task, block -> Objects.requireNonNull(order.saved.get(block)));
      } catch (Heap.Shortage e) {
        return String.valueOf(e.getMessage());
      } catch (OutOfMemoryError e) {
        return Heap.exhausted();
      } catch (InputException e) {
        // The driver reads a failure without Costate's classes.
        throw new IllegalStateException(e.getMessage());
      }
    }
  }
}
