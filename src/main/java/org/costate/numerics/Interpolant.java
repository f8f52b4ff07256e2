package org.costate.numerics;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.hipparchus.analysis.UnivariateFunction;
import org.hipparchus.analysis.interpolation.DividedDifferenceInterpolator;

/**
 * A fast stand-in for a costly function of a positive number: polynomials in its logarithm through
 * Chebyshev points, on panels that are halved until they fit. Outside its range it is constant.
 */
public final class Interpolant implements DoubleUnaryOperator {
  private static final int DEGREE = 8;
  private static final double TOLERANCE = 1e-9;
  private static final double NARROWEST = 1e-8;
  private static final double INSIDE = 1e-11;
  private static final int MAX_PANELS = 20_000;

  private final double[] edges;
  private final UnivariateFunction[] panels;

  private Interpolant(List<Double> edges, List<UnivariateFunction> panels) {
    this.edges = edges.stream().mapToDouble(Double::doubleValue).toArray();
    this.panels = panels.toArray(UnivariateFunction[]::new);
  }

  /**
   * Fits {@code function} to within 1e-9 of its own size plus {@code scale}.
   *
   * @param breaks the ends of the range and every jump or kink between them, rising
   */
  public static Interpolant fit(
      DoubleUnaryOperator function, DoubleUnaryOperator scale, List<Double> breaks) {
    List<Double> edges = new ArrayList<>(List.of(Math.log(breaks.get(0))));
    List<UnivariateFunction> panels = new ArrayList<>();
    Deque<Double> ends = new ArrayDeque<>(breaks.stream().map(Math::log).toList());
    while (!ends.isEmpty()) {
      double from = edges.get(edges.size() - 1);
      double to = ends.element();
      if (to - from < 4 * INSIDE) {
        ends.pop();
        continue;
      }
      DoubleUnaryOperator point =
          share -> Math.exp(from + INSIDE + share * (to - from - 2 * INSIDE));
      DoubleUnaryOperator local = share -> function.applyAsDouble(point.applyAsDouble(share));
      UnivariateFunction panel = throughChebyshevPoints(local);
      double size = Math.abs(panel.value(0.5)) + scale.applyAsDouble(point.applyAsDouble(0.5));
      double allowed = TOLERANCE * size;
      if (to - from < NARROWEST || fits(panel, local, allowed)) {
        panels.add(panel);
        edges.add(ends.pop());
      } else if (panels.size() < MAX_PANELS) {
        ends.push((from + to) / 2);
      } else {
        throw new ConvergenceException("A policy schedule is too rough to tabulate.");
      }
    }
    return new Interpolant(edges, panels);
  }

  private static UnivariateFunction throughChebyshevPoints(DoubleUnaryOperator function) {
    double[] shares = IntStream.rangeClosed(0, DEGREE).mapToDouble(Interpolant::node).toArray();
    return new DividedDifferenceInterpolator()
        .interpolate(shares, Arrays.stream(shares).map(function).toArray());
  }

  private static boolean fits(
      UnivariateFunction panel, DoubleUnaryOperator function, double allowed) {
    return DoubleStream.of(0.5, DEGREE / 2.0 - 0.5, DEGREE - 0.5)
        .map(Interpolant::node)
        .allMatch(share -> Math.abs(panel.value(share) - function.applyAsDouble(share)) <= allowed);
  }

  private static double node(double index) {
    return (1 - Math.cos(Math.PI * index / DEGREE)) / 2;
  }

  @Override
  public double applyAsDouble(double argument) {
    double position = Math.max(edges[0], Math.min(edges[panels.length], Math.log(argument)));
    int found = Arrays.binarySearch(edges, position);
    int panel = Math.min(panels.length - 1, found >= 0 ? found : -found - 2);
    double width = edges[panel + 1] - edges[panel] - 2 * INSIDE;
    return panels[panel].value((position - edges[panel] - INSIDE) / width);
  }
}
