package org.costate.study;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.costate.core.experiment.Replication;

/** Reads finished points back from the journals, holding only a few tasks at a time. */
final class SavedResults {
  private static final int HELD = 4;

  private final Tasks tasks;
  private final IntFunction<byte[]> saved;
  private final Map<Integer, List<PointResult>> held = new LinkedHashMap<>(2 * HELD, 1, true);

  SavedResults(Tasks tasks, IntFunction<byte[]> saved) {
    this.tasks = tasks;
    this.saved = saved;
  }

  private List<PointResult> of(int task) {
    if (held.size() > HELD) {
      held.remove(held.keySet().iterator().next());
    }
    return held.computeIfAbsent(task, any -> PointResult.unpack(saved.apply(task)));
  }

  PointResult row(int point) {
    return of(tasks.rowTask(point)).get(point % tasks.pointsEach());
  }

  private Stream<PointResult> blocks(int point) {
    return IntStream.range(0, tasks.blocks())
        .mapToObj(block -> of(point * tasks.blocks() + block).get(0));
  }

  /** Of the first block of a split point that failed; empty if none did. */
  String blockError(int point) {
    return blocks(point)
        .map(PointResult::error)
        .filter(error -> !error.isEmpty())
        .findFirst()
        .orElse("");
  }

  /** In the order of their index. */
  Iterator<Replication> runs(int point) {
    return runs(point, PointResult::runs);
  }

  /** Those from which a difference is taken: the aligned ones, where there are any. */
  Iterator<Replication> pairedRuns(int point) {
    return runs(point, part -> part.alignedRuns().isEmpty() ? part.runs() : part.alignedRuns());
  }

  private Iterator<Replication> runs(int point, Function<PointResult, List<double[]>> which) {
    return (tasks.isSplit() ? blocks(point) : Stream.of(row(point)))
        .flatMap(part -> which.apply(part).stream())
        .map(Replication::of)
        .iterator();
  }

  /** Every column that any point has, each after the one that it follows in its own row. */
  List<String> columns() {
    List<String> columns = new ArrayList<>();
    Set<String> known = new HashSet<>();
    for (int task = tasks.rowTask(0); task < tasks.total(); task++) {
      for (List<String> shape : PointResult.shapes(saved.apply(task))) {
        for (int place = 0; place < shape.size(); place++) {
          if (known.add(shape.get(place))) {
            columns.add(
                place == 0 ? 0 : columns.indexOf(shape.get(place - 1)) + 1, shape.get(place));
          }
        }
      }
    }
    return columns;
  }
}
