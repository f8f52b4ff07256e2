package org.costate.study;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.costate.core.experiment.ExtraBenchmarks;
import org.costate.core.experiment.Replicator;
import org.costate.core.experiment.RunLength;
import org.costate.core.experiment.Solution;
import org.costate.core.scenario.Model;
import org.costate.core.scenario.Scenario;
import org.costate.numerics.ConvergenceException;
import org.costate.runtime.Heap;
import org.costate.runtime.InputException;
import org.costate.runtime.Progress;
import org.costate.study.design.Design;
import org.costate.study.design.Factor;
import org.costate.study.design.Study;
import org.costate.study.report.Notices;
import org.costate.study.report.ReportData;

/**
 * Checks the scenario of each point before any is computed, and finds the memory and the time that
 * the study needs. Of a very large study it checks the extremes and a sample.
 */
public final class StudyCheck {
  private static final int MOST_POINTS = 20_000;
  private static final int MOST_CORNERS = 1024;

  /** What one replication's ending takes while a point is refined to a precision. */
  private static final double BYTES_PER_ENDING = 1400;

  private final Study study;
  private final Notices faults = new Notices();
  private final Notices warnings = new Notices();
  private final int checked;
  private double sharedBytes;
  private double bytes;
  private double steps;
  private double mostSteps;
  private int longest;

  public StudyCheck(Study study) {
    this.study = study;
    int[] points =
        IntStream.concat(study.sample(MOST_POINTS), extremes()).distinct().sorted().toArray();
    checked = points.length;
    try (Progress progress = Progress.of("Checking the points", 0, checked)) {
      for (int point : points) {
        try {
          add(point, study.at(point).check());
        } catch (Heap.Shortage e) {
          throw e;
        } catch (InputException e) {
          faults.add(point, Evaluator.causeOf(e));
        }
        progress.advance();
      }
    }
  }

  /** The corners of a grid, and each value of each key with the others first. */
  private IntStream extremes() {
    if (!(study.design() instanceof Design.Grid grid)) {
      return IntStream.empty();
    }
    List<Factor> factors = grid.factors();
    IntStream corners =
        IntStream.range(0, factors.size() < 10 ? 1 << factors.size() : MOST_CORNERS)
            .map(
                corner ->
                    grid.point(
                        IntStream.range(0, factors.size())
                            .map(
                                factor ->
                                    (corner >> factor % 10 & 1) * (factors.get(factor).size() - 1))
                            .toArray()));
    IntStream edges =
        IntStream.range(0, factors.size())
            .flatMap(
                factor ->
                    IntStream.range(0, Math.min(MOST_CORNERS, factors.get(factor).size()))
                        .map(
                            level -> {
                              int[] places = new int[factors.size()];
                              places[factor] = level;
                              return grid.point(places);
                            }));
    return IntStream.concat(corners, edges);
  }

  private void add(int point, Scenario scenario) {
    scenario.warnings().forEach(warning -> warnings.add(point, warning));
    boolean runs = study.mode() == Study.Mode.RUN;
    Model.Memory memory = scenario.model().memory(scenario);
    double shared =
        memory.paths()
            + (runs ? Replicator.sharedBytes(scenario) : 0)
            + (study.benchmarks().insistsOnFinite() ? memory.exactChain() : 0)
            + study
                .precision()
                .map(wanted -> BYTES_PER_ENDING * wanted.maxReplications())
                .orElse(0.0);
    sharedBytes = Math.max(sharedBytes, shared);
    bytes = Math.max(bytes, shared + (runs ? Replicator.threadBytes(scenario) : 0));
    double own = runs ? RunLength.atMost(scenario) : 0;
    steps += own;
    longest = own > mostSteps ? point : longest;
    mostSteps = Math.max(mostSteps, own);
  }

  public int checked() {
    return checked;
  }

  /** Of the points that cannot be computed. */
  public List<String> faults() {
    return faults.sentences();
  }

  public List<String> warnings() {
    return warnings.sentences();
  }

  private double mostStepsInAll() {
    return steps * study.design().size() / checked * (study.needsAlignedRuns() ? 2 : 1);
  }

  /** A warning if the study can take hours, by a crude bound that needs no solving. */
  public Optional<String> roughLength() {
    return RunLength.warningOfBound("study", mostStepsInAll());
  }

  /** The same, with the longest point solved to sharpen the bound. */
  Optional<String> length() {
    double bound = mostStepsInAll();
    if (roughLength().isEmpty()) {
      return Optional.empty();
    }
    try {
      return RunLength.warning(
          "study",
          bound
              * RunLength.of(Solution.of(study.at(longest).check(), ExtraBenchmarks.NONE))
              / mostSteps);
    } catch (ConvergenceException e) {
      return RunLength.warning("study", bound);
    }
  }

  /**
   * How many of {@code most} threads the heap allows. It refuses a study whose largest point does
   * not fit even alone.
   *
   * @param simulating whether the threads hold populations, or only sum up finished ones
   */
  int threads(int most, boolean simulating) {
    double each = simulating ? bytes : sharedBytes;
    Heap.require(
        each + ReportData.bytes(study),
        "This study",
        "smaller populations, or fewer replications or outcomes");
    return (int) Math.max(1, Math.min(most, Heap.usable() / each));
  }
}
