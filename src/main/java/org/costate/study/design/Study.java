package org.costate.study.design;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.costate.chart.ChartStyle;
import org.costate.core.experiment.ExtraBenchmarks;
import org.costate.core.experiment.Measure;
import org.costate.core.experiment.PrecisionRule;
import org.costate.core.reader.Draft;
import org.costate.core.reader.Keys;
import org.costate.core.scenario.Scenario;
import org.costate.input.Node;
import org.costate.input.keys.InnerPath;
import org.costate.input.keys.KeyPath;
import org.costate.runtime.InputException;

/**
 * A checked study.
 *
 * @param baseline gives the point that a point is compared with, or −1
 * @param outcomes paths in the summary
 * @param columns paths in the summary; empty for all
 * @param bundle all that it was read from
 */
public record Study(
    String name,
    String description,
    Draft scenario,
    Mode mode,
    Design design,
    IntUnaryOperator baseline,
    Optional<PrecisionRule> precision,
    Optional<Fit> fit,
    ExtraBenchmarks benchmarks,
    List<String> outcomes,
    List<String> columns,
    boolean writesReplications,
    Map<String, ChartStyle> charts,
    StudyBundle bundle) {
  /** What is done at each point. */
  public enum Mode {
    RUN,
    SOLVE
  }

  /** Fit an outcome to a power of the factor with this number. */
  public record Fit(Measure outcome, int factor) {}

  public Draft at(int point) {
    return scenario.with(
        design.levels(point).stream().flatMap(level -> level.settings().stream()).toList());
  }

  /** Whether the first factor is the draws of a posterior. */
  public boolean isOverDraws() {
    return design.factors().stream()
        .limit(1)
        .anyMatch(factor -> factor.name().equals(DrawsReader.DRAW));
  }

  public boolean hasBaseline() {
    return baseline.applyAsInt(0) >= 0;
  }

  /** Whether events or news could spoil the pairing of a point with its baseline. */
  public boolean needsAlignedRuns() {
    Stream<String> varied =
        design.factors().stream()
            .flatMap(
                factor ->
                    factor instanceof Factor.Listed listed
                        ? listed.levels().stream()
                            .flatMap(level -> level.settings().stream())
                            .map(Node.Entry::key)
                        : Stream.of(factor.name()));
    List<String> sections = List.of(Keys.EVENTS.path(), Keys.INTERVAL.section());
    return mode == Mode.RUN
        && hasBaseline()
        && (sections.stream().anyMatch(scenario.settings()::has)
            || varied.anyMatch(
                key ->
                    sections.stream()
                        .anyMatch(
                            section -> InnerPath.after(section, KeyPath.dotted(key)).isPresent())));
  }

  /** Up to {@code count} points from all over the design, the first among them. */
  public IntStream sample(int count) {
    return design.size() <= count
        ? IntStream.range(0, design.size())
        : IntStream.range(0, count)
            .map(index -> (int) (index * 0.6180339887498949 % 1 * design.size()))
            .distinct();
  }

  /**
   * The scenario of the first valid point in a sample; if there is none, the first's faults are
   * thrown.
   */
  public Scenario typical() {
    for (int point : sample(64).toArray()) {
      try {
        return at(point).check();
      } catch (InputException e) {
        // A point that fails is recorded when the study runs.
      }
    }
    return at(0).check();
  }
}
