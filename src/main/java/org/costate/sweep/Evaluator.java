package org.costate.sweep;

import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.costate.report.Failure;
import org.costate.report.Summary;
import org.costate.report.points.Cells;
import org.costate.runtime.InputException;
import org.costate.runtime.Lazy;
import org.costate.scenario.Scenario;
import org.costate.scenario.Study;
import org.costate.study.Ensemble;
import org.costate.study.Extras;
import org.costate.study.Measures;
import org.costate.study.Refinement;
import org.costate.study.Replication;
import org.costate.study.Replicator;
import org.costate.study.Result;
import org.costate.study.Solution;
import tools.jackson.databind.node.ObjectNode;

/** Computes a study's tasks. Safe to share among threads. */
final class Evaluator {
  private final Study study;
  private final Tasks tasks;
  private final Cells cells;
  private final int threadsEach;
  private final boolean keepsRuns;
  // The blocks of a point come one after another, and share its rules.
  private final Map<Integer, Lazy<Replicator>> recent = new LinkedHashMap<>();

  Evaluator(Study study, Tasks tasks, int threadsEach) {
    this.study = study;
    this.tasks = tasks;
    this.threadsEach = threadsEach;
    cells = new Cells(study);
    keepsRuns = study.hasBaseline() || study.writesReplications() || study.fit().isPresent();
  }

  byte[] compute(int task) {
    return PointResult.pack(
        tasks.isSplit()
            ? List.of(attempt(() -> block(task / tasks.blocks(), task % tasks.blocks())))
            : tasks.pointsOf(task).mapToObj(point -> attempt(() -> whole(point))).toList());
  }

  /** The closing task of a split point. */
  byte[] close(int point, Results results) {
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
                                  Ensemble.ofEndings(solution, count, results.runs(point)))),
                          List.of());
                    })));
  }

  Solution solve(int point) {
    return Solution.of(study.at(point).check(), Extras.of(study.benchmarks()));
  }

  private PointResult whole(int point) {
    Solution solution = solve(point);
    if (study.mode() == Study.Mode.SOLVE) {
      return row(new Result(solution, Optional.empty()), List.of());
    }
    Replicator replicator = new Replicator(solution, threadsEach);
    Scenario scenario = solution.scenario();
    List<Replication> runs =
        study
            .precision()
            .map(wanted -> Refinement.replicate(replicator, scenario, wanted))
            .orElseGet(() -> replicator.endings(0, scenario.simulation().replications()));
    PointResult result =
        row(
            new Result(
                solution, Optional.of(Ensemble.ofEndings(solution, runs.size(), runs.iterator()))),
            keepsRuns ? runs : List.of());
    study
        .precision()
        .ifPresent(
            wanted -> {
              if (new Measures(wanted.outcome(), scenario.population()).estimate(runs).halfWidth()
                  > wanted.halfWidth()) {
                result
                    .warnings()
                    .add("precision.halfWidth was not reached. Raise precision.maxReplications.");
              }
            });
    return result;
  }

  PointResult row(Result result, List<Replication> runs) {
    ObjectNode summary = cells.wantsDetail() ? Summary.of(result) : Summary.brief(result);
    List<String> warnings = new ArrayList<>();
    summary.path("warnings").forEach(warning -> warnings.add(warning.stringValue()));
    return new PointResult(
        cells.of(summary), warnings, "", runs.stream().map(Replication::numbers).toList());
  }

  private PointResult block(int point, int block) {
    Replicator replicator = replicator(point).get();
    long count = replicator.replications();
    List<Replication> runs =
        replicator.endings(
            (int) (count * block / tasks.blocks()), (int) (count * (block + 1) / tasks.blocks()));
    return new PointResult(
        List.of(), List.of(), "", runs.stream().map(Replication::numbers).toList());
  }

  private synchronized Lazy<Replicator> replicator(int point) {
    recent.keySet().removeIf(other -> Math.abs(other - point) > 1);
    return recent.computeIfAbsent(
        point,
        any ->
            new Lazy<>(
                () ->
                    new Replicator(
                        Solution.of(study.at(point).check(), Extras.NONE), threadsEach)));
  }

  /** A lack of memory or disk is not the point's fault, and stops the study instead. */
  private static PointResult attempt(Supplier<PointResult> work) {
    try {
      return work.get();
    } catch (UncheckedIOException e) {
      throw e;
    } catch (InputException e) {
      return PointResult.failed(
          e.faults().stream()
              .map(fault -> fault.replaceFirst("^(study\\.json|vary): ", ""))
              .collect(Collectors.joining(" ")));
    } catch (RuntimeException e) {
      return PointResult.failed(Failure.explain(e));
    }
  }
}
