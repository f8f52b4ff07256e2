package org.costate.chart;

import java.util.List;
import java.util.stream.IntStream;

/**
 * The scale of one direction.
 *
 * @param from with {@code to}, the range; not a number to fit the data
 * @param rows names for the positions 0, 1, ..., or empty for numbers
 * @param levels the rising numbers that those positions stand for; empty if they stand for none
 */
public record Axis(
    String label,
    boolean log,
    boolean percent,
    double from,
    double to,
    List<String> rows,
    List<Double> levels) {
  public Axis(
      String label, boolean log, boolean percent, double from, double to, List<String> rows) {
    this(label, log, percent, from, to, rows, List.of());
  }

  /** The number that a position stands for. */
  public double numberAt(double position) {
    return levels.isEmpty()
        ? position
        : levels.get((int) Math.max(0, Math.min(levels.size() - 1, Math.round(position))));
  }

  /** Whether its positions are places in a list, which can be neither cut nor spaced otherwise. */
  boolean isListed() {
    return !rows.isEmpty() || !levels.isEmpty();
  }

  public static Axis of(String label) {
    return new Axis(label, false, false, Double.NaN, Double.NaN, List.of());
  }

  /** For shares, shown as percentages. */
  public static Axis percent(String label) {
    return new Axis(label, false, true, Double.NaN, Double.NaN, List.of());
  }

  public static Axis ofRows(List<String> rows) {
    return new Axis("", false, false, -0.6, rows.size() - 0.2, rows);
  }

  public Axis over(double newFrom, double newTo) {
    return new Axis(label, log, percent, newFrom, newTo, rows, levels);
  }

  Axis labelled(String other) {
    return new Axis(other, log, percent, from, to, rows, levels);
  }

  public Axis logarithmic(double newFrom, double newTo) {
    return new Axis(label, true, percent, newFrom, newTo, rows);
  }

  /** Points evenly spaced on this axis, across the part of its range that is given. */
  public double[] spread(double start, double end, int points) {
    double low = Math.max(start, from);
    double high = Math.min(end, to);
    return IntStream.range(0, low < high ? points : 0)
        .mapToDouble(i -> i / (points - 1.0))
        .map(share -> log ? low * Math.pow(high / low, share) : low + share * (high - low))
        .map(point -> Math.min(point, high))
        .toArray();
  }
}
