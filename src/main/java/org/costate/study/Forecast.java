package org.costate.study;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.function.ToDoubleFunction;
import org.costate.core.experiment.Ensemble;
import org.costate.core.experiment.Replication;
import org.costate.core.experiment.Replicator;
import org.costate.core.experiment.Result;
import org.costate.core.experiment.Solution;
import org.costate.core.scenario.Scenario;
import org.costate.numerics.ConvergenceException;
import org.costate.runtime.Cores;
import org.costate.runtime.InputException;
import org.costate.runtime.Progress;
import org.costate.study.design.Study;
import org.costate.study.report.Cell;
import org.costate.study.report.OutcomeColumn;

/**
 * What a study will take, from timing a few of its points. A trial that outlasts the time allowed
 * is judged by how far it has come.
 *
 * @param replications at the least, where they go on until a precision is reached
 * @param seconds on this machine
 * @param cutShort whether no trial came far enough to judge, so that the time is a lower bound
 * @param bytes of {@code points.csv}, roughly; 0 if no trial finished
 * @param missing the outcomes and columns that none of the points tried has
 */
public record Forecast(
    double replications,
    double seconds,
    boolean cutShort,
    double bytes,
    int threads,
    List<String> missing) {
  private static final double BUDGET = 4;
  private static final double DEADLINE = 8;
  private static final double SLICE = 0.02;

  /** What the trials leave out: Java's warming up and the charts; and the writing of each byte. */
  private static final double OVERHEAD = 6;

  private static final double WRITING = 4e-8;

  private record Trial(double replications, double seconds, boolean cutShort, List<Cell> cells) {}

  public static Forecast of(Study study, StudyCheck check, int mostThreads) {
    int threads = check.threads(mostThreads, true);
    RuntimeException failure = new IllegalStateException();
    Evaluator evaluator = new Evaluator(study, Tasks.of(study), 1);
    int[] points = study.sample(64).toArray();
    // A later trial of a point replaces an earlier one, which the compiler was still slowing.
    Map<Integer, Trial> trials = new HashMap<>();
    long start = System.nanoTime();
    for (int turn = 0; turn < 200 * points.length && since(start) < BUDGET; turn++) {
      int point = points[(int) (turn * 7919L % points.length)];
      try {
        trials.put(point, attemptFor(DEADLINE - since(start), study, evaluator, point));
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
    List<Trial> finished =
        trials.values().stream().filter(trial -> !trial.cells.isEmpty()).toList();
    double bytes =
        study.design().size()
            * finished.stream()
                .mapToDouble(
                    trial ->
                        15.0 * study.design().factors().size()
                            + trial.cells.stream().mapToInt(cell -> cell.text().length() + 1).sum())
                .average()
                .orElse(0);
    List<String> columns =
        finished.stream()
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
        trials.values().stream().anyMatch(Trial::cutShort),
        bytes,
        threads,
        finished.isEmpty() ? List.of() : OutcomeColumn.missing(study, columns));
  }

  private static Trial attemptFor(double seconds, Study study, Evaluator evaluator, int point) {
    Scenario scenario = study.at(point).check();
    int replications = study.mode() == Study.Mode.RUN ? scenario.simulation().replications() : 0;
    double runs = replications * (evaluator.runsTwice(scenario) ? 2.0 : 1.0);
    try (Progress progress = Progress.of("Timing a point")) {
      FutureTask<Trial> trial =
          new FutureTask<>(Progress.carried(() -> attempt(evaluator, point, runs)));
      Thread worker = new Thread(trial, "costate-trial");
      worker.setDaemon(true);
      worker.start();
      try {
        TimeUnit.MILLISECONDS.timedJoin(worker, (long) (1000 * seconds));
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
      }
      Progress.Status status = progress.status();
      if (!trial.cancel(true)) {
        return Cores.resultOf(trial);
      }
      boolean judged =
          status.name().equals(Replicator.SIMULATING) && Double.isFinite(status.secondsLeft());
      double one =
          status.name().equals(Replicator.SIMULATING)
              ? status.seconds() + (judged ? status.secondsLeft() : 0)
              : 0;
      return new Trial(replications, Math.max(seconds, runs * one), !judged, List.of());
    }
  }

  private static Trial attempt(Evaluator evaluator, int point, double wanted) {
    long start = System.nanoTime();
    Solution solution = evaluator.solve(point);
    if (wanted == 0) {
      List<Cell> cells = evaluator.row(new Result(solution, Optional.empty())).cells();
      return new Trial(0, since(start), false, cells);
    }
    Replicator replicator = new Replicator(solution, 1);
    List<Replication> runs = new ArrayList<>();
    long simulating = System.nanoTime();
    do {
      runs.addAll(replicator.endings(runs.size(), runs.size() + 1));
    } while (runs.size() < replicator.replications() && since(simulating) < SLICE);
    double rest = since(simulating) / runs.size() * (wanted - runs.size());
    Result result =
        new Result(
            solution, Optional.of(Ensemble.ofEndings(solution, runs.size(), runs.iterator())));
    List<Cell> cells = evaluator.row(result).cells();
    return new Trial(replicator.replications(), since(start) + rest, false, cells);
  }

  private static double since(long start) {
    return (System.nanoTime() - start) / 1e9;
  }
}
