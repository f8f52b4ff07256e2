package org.costate.api;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.costate.core.reader.Draft;
import org.costate.files.Job;
import org.costate.files.ResultKind;
import org.costate.fit.FitResult;
import org.costate.fit.report.FitReport;
import org.costate.fit.report.FitSummary;
import org.costate.runtime.Inputs;

/** What a fit has found. */
public final class FitResults {
  private final FitResult result;
  private final SummaryValues summary;
  private final int threads;
  private final Inputs inputs;

  FitResults(FitResult result, List<String> notices, Inputs inputs, int threads) {
    this.inputs = inputs;
    this.result = result;
    this.threads = threads;
    summary = new SummaryValues(FitSummary.of(result), notices);
  }

  /**
   * Reads a number of {@code summary.json}.
   *
   * @param path such as {@code logLikelihood.mean} or {@code estimates[0].lower95}
   * @return the number, or NaN where the summary has null
   * @throws IllegalArgumentException if the summary has no number there
   */
  public double number(String path) {
    return summary.number(path);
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
   * Gives the scenario at the estimate.
   *
   * @return one to change, run or solve
   */
  public Simulation scenario() {
    return new Simulation(Draft.of(result.scenario()), List.of(), inputs.changed());
  }

  /**
   * Writes the report and all other files, as the command line does.
   *
   * @param folder where they go; it replaces no file that Costate did not write, no other kind of
   *     result, and no fit that this one has changed
   * @throws IOException if they cannot be written
   */
  public void write(Path folder) throws IOException {
    Folders.write(new Job(ResultKind.FIT, inputs), folder, threads, new FitReport(result)::write);
  }
}
