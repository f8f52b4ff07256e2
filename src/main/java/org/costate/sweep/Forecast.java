package org.costate.sweep;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.costate.report.points.Cell;
import org.costate.report.points.Outcome;
import org.costate.runtime.InputException;
import org.costate.scenario.Study;
import org.costate.study.Ensemble;
import org.costate.study.Replication;
import org.costate.study.Replicator;
import org.costate.study.Result;
import org.costate.study.Solution;
import org.costate.theory.ConvergenceException;

/**
 * What a study will take, from timing a few of its points.
 *
 * @param replications at the least, where they go on until a precision is reached
 * @param seconds on this machine
 * @param bytes of {@code points.csv}, roughly
 * @param missing the outcomes and columns that none of the points tried has
 */
public record Forecast(
    double replications, double seconds, double bytes, int threads, List<String> missing) {
  private static final double BUDGET = 4;
  private static final double SLICE = 0.02;

  /** What the trials leave out: Java's warming up and the charts; and the writing of each byte. */
  private static final double OVERHEAD = 6;

  private static final double WRITING = 4e-8;

  private record Trial(double replications, double seconds, List<Cell> cells) {}

  public static Forecast of(Study study, int mostThreads) {
    int threads = new Threads(mostThreads).affordable(study);
    Tasks tasks = Tasks.of(study);
    RuntimeException failure = new IllegalStateException();
    Evaluator evaluator = new Evaluator(study, tasks, 1);
    int[] points = study.sample(64).toArray();
    // A later trial of a point replaces an earlier one, which the compiler was still slowing.
    Map<Integer, Trial> trials = new HashMap<>();
    long start = System.nanoTime();
    for (int turn = 0; turn < 200 * points.length && since(start) < BUDGET; turn++) {
      int point = points[(int) (turn * 7919L % points.length)];
      try {
        trials.put(point, attempt(study, evaluator, point));
      } catch (InputException | ConvergenceException e) {
        failure = e;
      }
    }
    if (trials.isEmpty()) {
      throw failure;
    }
    ToDoubleFunction<ToDoubleFunction<Trial>> total =
        figure ->
            study.design().size()
                * trials.values().stream().mapToDouble(figure).average().orElse(Double.NaN);
    double bytes =
        total.applyAsDouble(
            trial ->
                15.0 * study.design().factors().size()
                    + trial.cells.stream().mapToInt(cell -> cell.text().length() + 1).sum());
    List<String> columns =
        trials.values().stream()
            .flatMap(trial -> trial.cells.stream())
            .map(Cell::column)
            .distinct()
            .sorted()
            .toList();
    return new Forecast(
        total.applyAsDouble(Trial::replications),
        OVERHEAD
            + WRITING * bytes
            + total.applyAsDouble(Trial::seconds)
                / Math.min(threads, Runtime.getRuntime().availableProcessors()),
        bytes,
        threads,
        Outcome.missing(study, columns));
  }

  private static Trial attempt(Study study, Evaluator evaluator, int point) {
    long start = System.nanoTime();
    Solution solution = evaluator.solve(point);
    if (study.mode() == Study.Mode.SOLVE) {
      List<Cell> cells = evaluator.row(new Result(solution, Optional.empty()), List.of()).cells();
      return new Trial(0, since(start), cells);
    }
    Replicator replicator = new Replicator(solution, 1);
    List<Replication> runs = new ArrayList<>();
    long simulating = System.nanoTime();
    do {
      runs.addAll(replicator.endings(runs.size(), runs.size() + 1));
    } while (runs.size() < replicator.replications() && since(simulating) < SLICE);
    double rest = since(simulating) / runs.size() * (replicator.replications() - runs.size());
    Result result =
        new Result(
            solution, Optional.of(Ensemble.ofEndings(solution, runs.size(), runs.iterator())));
    List<Cell> cells = evaluator.row(result, List.of()).cells();
    return new Trial(replicator.replications(), since(start) + rest, cells);
  }

  private static double since(long start) {
    return (System.nanoTime() - start) / 1e9;
  }
}
