package org.costate.api;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.costate.core.experiment.Result;
import org.costate.core.model.Trajectory;
import org.costate.core.report.Report;
import org.costate.core.report.Summary;
import org.costate.files.Job;
import org.costate.files.ResultKind;
import org.costate.runtime.Inputs;

/** What a run or a solve has found. */
public final class Results {
  private final Result result;
  private final SummaryValues summary;

  private final int threads;
  private final Job job;

  Results(Result result, List<String> notices, Inputs inputs, int threads) {
    job = new Job(result.simulation().isPresent() ? ResultKind.RUN : ResultKind.SOLVE, inputs);
    this.threads = threads;
    this.result = result;
    summary = new SummaryValues(Summary.of(result), notices);
  }

  /**
   * Reads a number of {@code summary.json}.
   *
   * @param path such as {@code simulation.welfare.mean} or {@code planner.skibaPoints[0]}
   * @return the number, or NaN where the summary has null
   * @throws IllegalArgumentException if the summary has no number there
   */
  public double number(String path) {
    return summary.number(path);
  }

  /**
   * Reads a word of {@code summary.json}.
   *
   * @param path such as {@code planner.regime}
   * @return the value as text; empty where the summary has null
   * @throws IllegalArgumentException if the summary has no value there
   */
  public String text(String path) {
    return summary.at(path).asString("");
  }

  /**
   * Gives the whole summary.
   *
   * @return the text of {@code summary.json}
   */
  public String summaryJson() {
    return summary.json();
  }

  /**
   * Tells what to know before trusting the numbers.
   *
   * @return the warnings
   */
  public List<String> warnings() {
    return summary.warnings();
  }

  /**
   * Gives the course of the epidemic.
   *
   * @return one entry for each sample time
   */
  public List<Prevalence> trajectory() {
    double[] times = result.scenario().simulation().sampleTimes();
    Trajectory meanField = result.solution().meanField();
    Trajectory planner = result.solution().planner();
    return IntStream.range(0, times.length)
        .mapToObj(
            sample ->
                new Prevalence(
                    times[sample],
                    result
                        .simulation()
                        .map(ensemble -> ensemble.bands().get(sample).mean())
                        .orElse(Double.NaN),
                    meanField.prevalenceAt(times[sample]),
                    planner.prevalenceAt(times[sample])))
        .toList();
  }

  /**
   * Writes the report, the charts, the summary and the trajectory, as the command line does. The
   * files of single replications are left out.
   *
   * @param folder where they go; it replaces no file that Costate did not write, no study or fit,
   *     and no result that this one has changed or continued
   * @throws IOException if they cannot be written
   */
  public void write(Path folder) throws IOException {
    Folders.write(
        job,
        folder,
        threads,
        (staging, charts, warn) -> new Report(result).write(staging, charts, warn));
  }

  /**
   * The share infected at one time.
   *
   * @param time since the start
   * @param agents the mean over the replications; NaN after a solve
   * @param meanField in an infinite population of such agents
   * @param planner on the optimal path
   */
  public record Prevalence(double time, double agents, double meanField, double planner) {}
}
