package org.costate.study;

import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.costate.core.experiment.Ensemble;
import org.costate.core.experiment.ExtraBenchmarks;
import org.costate.core.experiment.Replication;
import org.costate.core.experiment.Replicator;
import org.costate.core.experiment.Result;
import org.costate.core.experiment.Solution;
import org.costate.core.report.Summary;
import org.costate.core.scenario.Environment;
import org.costate.core.scenario.Scenario;
import org.costate.files.Failure;
import org.costate.runtime.Heap;
import org.costate.runtime.InputException;
import org.costate.runtime.Lazy;
import org.costate.runtime.Progress;
import org.costate.study.design.Study;
import org.costate.study.report.Cells;
import tools.jackson.databind.node.ObjectNode;

/** Computes a study's tasks. Safe to share among threads. */
final class Evaluator {
  private final Study study;
  private final Tasks tasks;
  private final Cells cells;
  private final int threadsEach;
  private final boolean keepsRuns;
  private final boolean aligns;

  private record Prepared(Scenario scenario, Replicator replicator) {}

  // The blocks of a point come one after another, and share its rules.
  private final Map<Integer, Lazy<Prepared>> recent = new LinkedHashMap<>();

  Evaluator(Study study, Tasks tasks, int threadsEach) {
    this.study = study;
    this.tasks = tasks;
    this.threadsEach = threadsEach;
    cells = new Cells(study);
    keepsRuns = study.hasBaseline() || study.writesReplications() || study.fit().isPresent();
    aligns = study.needsAlignedRuns();
  }

  /** A closing task reads the {@code saved} results that it {@link Tasks#needs needs}. */
  byte[] compute(int task, IntFunction<byte[]> saved) {
    if (tasks.isClosing(task)) {
      return close(task - tasks.count(), new SavedResults(tasks, saved));
    }
    if (tasks.isSplit()) {
      return PointResult.pack(
          List.of(attempt(() -> block(task / tasks.blocks(), task % tasks.blocks()))));
    }
    List<PointResult> results = new ArrayList<>();
    try (Progress progress = Progress.ofStep("Computing", tasks.pointsOf(task).count())) {
      tasks
          .pointsOf(task)
          .forEach(
              point -> {
                results.add(attempt(() -> whole(point)));
                progress.advance();
              });
    }
    return PointResult.pack(results);
  }

  /** The closing task of a split point. */
  private byte[] close(int point, SavedResults results) {
    String error = results.blockError(point);
    return PointResult.pack(
        List.of(
            !error.isEmpty()
                ? PointResult.failed(error)
                : attempt(
                    () -> {
                      Solution solution = solve(point);
                      int count = solution.scenario().simulation().replications();
                      return row(
                          new Result(
                              solution,
                              Optional.of(
                                  Ensemble.ofEndings(solution, count, results.runs(point)))));
                    })));
  }

  Solution solve(int point) {
    return Solution.of(study.at(point).check(), study.benchmarks());
  }

  private PointResult whole(int point) {
    Solution solution = solve(point);
    if (study.mode() == Study.Mode.SOLVE) {
      return row(new Result(solution, Optional.empty()));
    }
    Scenario scenario = solution.scenario();
    Replicator replicator = new Replicator(solution, threadsEach);
    List<Replication> runs =
        study
            .precision()
            .map(wanted -> wanted.replicate(replicator, scenario))
            .orElseGet(() -> replicator.endings(0, scenario.simulation().replications()));
    PointResult row =
        row(
            new Result(
                solution, Optional.of(Ensemble.ofEndings(solution, runs.size(), runs.iterator()))));
    study
        .precision()
        .filter(
            wanted ->
                wanted.outcome().estimate(runs, scenario.population()).halfWidth()
                    > wanted.halfWidth())
        .ifPresent(
            wanted ->
                row.warnings()
                    .add("precision.halfWidth was not reached. Raise precision.maxReplications."));
    return new PointResult(
        row.cells(),
        row.warnings(),
        "",
        keepsRuns ? numbers(runs) : List.of(),
        aligned(new Prepared(scenario, replicator), 0, runs.size()));
  }

  PointResult row(Result result) {
    ObjectNode summary = cells.wantsDetail() ? Summary.of(result) : Summary.brief(result);
    List<String> warnings = new ArrayList<>();
    summary.path("warnings").forEach(warning -> warnings.add(warning.stringValue()));
    return new PointResult(cells.of(summary), warnings, "", List.of(), List.of());
  }

  private PointResult block(int point, int block) {
    Prepared prepared = prepared(point).get();
    long count = prepared.replicator.replications();
    int from = (int) (count * block / tasks.blocks());
    int to = (int) (count * (block + 1) / tasks.blocks());
    return new PointResult(
        List.of(),
        List.of(),
        "",
        numbers(prepared.replicator.endings(from, to)),
        aligned(prepared, from, to));
  }

  /** Whether a point is run a second time, since aligned streams would give it other draws. */
  boolean runsTwice(Scenario scenario) {
    return aligns
        && !scenario.environment().equals(Environment.PLAIN)
        && !scenario.isInPeriods()
        && scenario.simulation().engine() == Scenario.Engine.EXACT;
  }

  private List<double[]> aligned(Prepared prepared, int from, int to) {
    return runsTwice(prepared.scenario)
        ? numbers(prepared.replicator.alignedEndings(from, to))
        : List.of();
  }

  private static List<double[]> numbers(List<Replication> runs) {
    return runs.stream().map(Replication::numbers).toList();
  }

  private synchronized Lazy<Prepared> prepared(int point) {
    recent.keySet().removeIf(other -> Math.abs(other - point) > 1);
    return recent.computeIfAbsent(
        point,
        any ->
            new Lazy<>(
                () -> {
                  Scenario scenario = study.at(point).check();
                  return new Prepared(
                      scenario,
                      new Replicator(Solution.of(scenario, ExtraBenchmarks.NONE), threadsEach));
                }));
  }

  /**
   * A lack of memory or disk, or an interruption, is not the point's fault, and stops the study
   * instead.
   */
  private static PointResult attempt(Supplier<PointResult> work) {
    try {
      return work.get();
    } catch (UncheckedIOException | Heap.Shortage | CancellationException e) {
      throw e;
    } catch (InputException e) {
      return PointResult.failed(causeOf(e));
    } catch (RuntimeException e) {
      return PointResult.failed(Failure.explain(e));
    }
  }

  /** Without the names of files that the user has not seen. */
  static String causeOf(InputException refusal) {
    return refusal.faults().stream()
        .map(fault -> fault.replaceFirst("^(study\\.json|vary): ", ""))
        .collect(Collectors.joining(" "));
  }
}
