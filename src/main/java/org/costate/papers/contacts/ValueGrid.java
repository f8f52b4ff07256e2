package org.costate.papers.contacts;

/**
 * A function of the shares, on an even grid of the log odds of prevalence and of the immune as a
 * share of those who are not ill. Beyond the grid it is constant.
 *
 * <p>Interpolation bends with the milder of the two curvatures beside a cell. That is of third
 * order where the function is smooth, and does not overshoot at its kinks, which a maximizer would
 * exploit.
 */
final class ValueGrid {
  private static final double LOWEST = Math.log(ContactPlanner.FLOOR);
  private static final double HIGHEST = 9;

  private final int columns;
  private final int rows;
  private final double[] values;

  /** With a {@code coarseness} of 2 the nodes lie twice as far apart. */
  ValueGrid(boolean immunity, int coarseness) {
    columns = (immunity ? 400 : 3000) / coarseness;
    rows = immunity ? 16 / coarseness + 1 : 1;
    values = new double[columns * rows];
  }

  /** By node, to be read and written. */
  double[] values() {
    return values;
  }

  Shares node(int index) {
    double logOdds = LOWEST + (HIGHEST - LOWEST) * (index % columns) / (columns - 1);
    double infected = 1 / (1 + Math.exp(-logOdds));
    int row = index / columns;
    return new Shares(infected, rows == 1 ? 0 : (1 - infected) * row / (rows - 1));
  }

  /** Where a point lies among the nodes. */
  record Position(double column, double row) {}

  Position locate(Shares shares) {
    double healthy = Math.max(1e-300, 1 - shares.infected());
    double along = (Math.log(shares.infected() / healthy) - LOWEST) / (HIGHEST - LOWEST);
    return new Position(
        clamp(along) * (columns - 1), clamp(shares.recovered() / healthy) * (rows - 1));
  }

  private static double clamp(double share) {
    return Math.max(0, Math.min(1, share));
  }

  double at(Position position) {
    int left = Math.min(columns - 2, (int) position.column);
    double across = position.column - left;
    if (rows == 1) {
      return inRow(0, left, across);
    }
    int top = Math.min(rows - 2, (int) position.row);
    return between(
        inRow(top - 1, left, across),
        inRow(top, left, across),
        inRow(top + 1, left, across),
        inRow(top + 2, left, across),
        position.row - top);
  }

  private double inRow(int row, int left, double across) {
    if (row < 0 || row == rows) {
      return Double.NaN;
    }
    int node = row * columns + left;
    return between(
        left > 0 ? values[node - 1] : Double.NaN,
        values[node],
        values[node + 1],
        left < columns - 2 ? values[node + 2] : Double.NaN,
        across);
  }

  /** Straight in a cell at the edge, where a neighbor is not a number. */
  private static double between(double before, double from, double to, double after, double along) {
    double first = before - 2 * from + to;
    double second = from - 2 * to + after;
    double bend = first * second > 0 ? (Math.abs(first) < Math.abs(second) ? first : second) : 0;
    return from + along * (to - from + (along - 1) * bend / 2);
  }
}
