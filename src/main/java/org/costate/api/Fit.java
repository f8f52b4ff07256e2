package org.costate.api;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.costate.core.reader.Source;
import org.costate.fit.Fitter;
import org.costate.input.keys.Assignment;
import org.costate.runtime.Cores;
import org.costate.runtime.Inputs;

/**
 * A fit of a scenario to data. It is immutable: each change returns a new one.
 *
 * <pre>{@code
 * FitResults results = Fit.load("school-fit").set("method", "maximumLikelihood").run();
 * double transmission = results.number("estimates[0].value");
 * }</pre>
 *
 * <p>Keys and values are those of a fit file. They are checked by {@link #run}, which throws an
 * {@link IllegalArgumentException} that lists every fault.
 */
public final class Fit {
  private final Source source;
  private final List<String> notices;
  private final List<Assignment> assignments;
  private final Inputs inputs;
  private final int threads;

  private Fit(
      Source source,
      List<String> notices,
      List<Assignment> assignments,
      Inputs inputs,
      int threads) {
    this.inputs = inputs;
    this.source = source;
    this.notices = notices;
    this.assignments = assignments;
    this.threads = threads;
  }

  /**
   * Reads a fit.
   *
   * @param fileOrExample the path of a JSON or YAML file, or the name of a built-in example
   * @return the fit
   * @throws IllegalArgumentException if it cannot be read
   */
  public static Fit load(String fileOrExample) {
    List<String> notices = new ArrayList<>();
    Inputs inputs = new Inputs(false);
    return new Fit(
        inputs.during(() -> Source.load(fileOrExample, notices::add)),
        notices,
        List.of(),
        inputs,
        Runtime.getRuntime().availableProcessors());
  }

  /**
   * Sets a key of the fit or of its scenario, as {@code --set} does.
   *
   * @param key its path, such as {@code method} or {@code population.size}
   * @param value a number, a word, a list or section in brackets, or {@code "null"} to remove the
   *     key
   * @return the changed fit
   */
  public Fit set(String key, String value) {
    return new Fit(
        source,
        notices,
        Stream.concat(assignments.stream(), Stream.of(new Assignment("set", key, value))).toList(),
        inputs.changed(),
        threads);
  }

  /**
   * Limits the cores used, which by default are all. The results do not depend on it.
   *
   * @param most at least 1
   * @return the changed fit
   */
  public Fit threads(int most) {
    return new Fit(source, notices, assignments, inputs, Simulation.checkThreads(most));
  }

  /**
   * Estimates the unknowns.
   *
   * @return what {@code costate fit} finds
   */
  public FitResults run() {
    return Cores.use(
        threads,
        () ->
            new FitResults(
                new Fitter(inputs.during(() -> Fitter.read(source, assignments)), Optional.empty())
                    .fit(),
                notices,
                inputs,
                threads));
  }
}
