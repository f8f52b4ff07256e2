package org.costate.study.design;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import org.costate.input.Location;
import org.costate.input.Node;
import org.costate.input.keys.Numbers;

/** One thing that a study varies. */
public sealed interface Factor {
  /** The scenario's key, or {@code case}. */
  String name();

  /** How many levels it has in a grid. */
  int size();

  Level level(int index);

  /** The level at a share, from 0 to below 1, of its range. */
  Level at(double share);

  boolean isNumeric();

  /** Whether it is best drawn on a log scale. */
  boolean isLog();

  /** Levels given one by one. */
  record Listed(String name, List<Level> levels) implements Factor {
    @Override
    public int size() {
      return levels.size();
    }

    @Override
    public Level level(int index) {
      return levels.get(index);
    }

    @Override
    public Level at(double share) {
      return levels.get((int) (share * size()));
    }

    @Override
    public boolean isNumeric() {
      return levels.stream().noneMatch(level -> Double.isNaN(level.number()));
    }

    @Override
    public boolean isLog() {
      var range = levels.stream().mapToDouble(Level::number).summaryStatistics();
      return range.getMin() > 0 && range.getMax() >= 50 * range.getMin();
    }
  }

  /** Numbers from one to another, to twelve digits or, if {@code whole}, to whole numbers. */
  record Range(String name, double from, double to, int size, boolean isLog, boolean whole)
      implements Factor {
    private static final MathContext DIGITS = new MathContext(12);

    @Override
    public Level level(int index) {
      return between(size == 1 ? 0 : index / (size - 1.0), from, to);
    }

    @Override
    public Level at(double share) {
      // Rounding would give the two ends half the weight of the other whole numbers.
      double margin = whole ? Math.signum(to - from) * (0.5 - 1e-6) : 0;
      return between(share, from - margin, to + margin);
    }

    private Level between(double share, double start, double end) {
      double exact =
          isLog ? start * StrictMath.pow(end / start, share) : (1 - share) * start + share * end;
      double value =
          whole ? Math.rint(exact) : exact == from || exact == to ? exact : rounded(exact);
      String text = Numbers.plain(value);
      return new Level(
          text,
          value,
          List.of(new Node.Entry(name, new Node.Scalar(new Location("vary", 0), text))));
    }

    /** Between ends of opposite signs, rounding leaves a trace where the value is 0. */
    private double rounded(double exact) {
      return from * to < 0 && Math.abs(exact) < 1e-12 * Math.abs(to - from)
          ? 0
          : new BigDecimal(exact, DIGITS).doubleValue();
    }

    @Override
    public boolean isNumeric() {
      return true;
    }
  }
}
