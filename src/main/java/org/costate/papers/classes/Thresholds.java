package org.costate.papers.classes;

import java.util.Arrays;
import java.util.List;
import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.costate.papers.contagion.Action;
import org.costate.papers.contagion.Decision;
import org.costate.papers.contagion.ThresholdRule;

/**
 * The rules of many kinds of agent, as the signals at which each changes its action, all in one
 * rising order. When the signal moves, only those who change their mind are touched.
 */
public final class Thresholds {
  private static final Action[] ACTIONS = Action.values();

  // By kind: its action at a signal of 0, and where its own changes begin.
  private final byte[] first;
  private final int[] start;

  // A change applies above its level, and flips bits of an action's ordinal.
  private final double[] level;
  private final byte[] flip;

  // The same in rising order, between two sentinels.
  private final double[] sortedLevel;
  private final int[] sortedKind;
  private final byte[] sortedFlip;

  /** Hears that a kind's action changes. */
  @FunctionalInterface
  public interface Listener {
    /** The ordinal of the action changes by the exclusive or with {@code bits}. */
    void flip(int kind, int bits);
  }

  public Thresholds(int kinds, IntFunction<ThresholdRule> rules) {
    first = new byte[kinds];
    start = new int[kinds + 1];
    DoubleStream.Builder levels = DoubleStream.builder();
    IntStream.Builder changes = IntStream.builder();
    for (int kind = 0; kind < kinds; kind++) {
      start[kind + 1] = start[kind] + addChanges(kind, rules.apply(kind), levels, changes);
    }
    level = levels.build().toArray();
    int[] packed = changes.build().toArray();
    flip = new byte[level.length];
    sortedLevel =
        DoubleStream.concat(Arrays.stream(level), DoubleStream.of(-1, 2)).sorted().toArray();
    sortedKind = new int[sortedLevel.length];
    sortedFlip = new byte[sortedLevel.length];
    int[] taken = new int[sortedLevel.length];
    for (int change = 0; change < level.length; change++) {
      int place = firstOfEqual(Arrays.binarySearch(sortedLevel, level[change]));
      place += taken[place]++;
      flip[change] = (byte) (packed[change] & 3);
      sortedKind[place] = packed[change] >>> 2;
      sortedFlip[place] = flip[change];
    }
  }

  private int firstOfEqual(int place) {
    int from = 0;
    int to = place;
    while (sortedLevel[to - 1] == sortedLevel[place] && from < to - 1) {
      int middle = (from + to) >>> 1;
      if (sortedLevel[middle] == sortedLevel[place]) {
        to = middle;
      } else {
        from = middle;
      }
    }
    return to;
  }

  /**
   * Asks the rule once between each two of its switch points, and returns how many changes it has.
   */
  private int addChanges(
      int kind, ThresholdRule rule, DoubleStream.Builder levels, IntStream.Builder changes) {
    Action action = rule.decide(0).action();
    first[kind] = (byte) action.ordinal();
    NavigableSet<Double> points = new TreeSet<>(List.of(0.0, 1.0));
    rule.switchPoints().stream().filter(point -> point > 0 && point < 1).forEach(points::add);
    int count = 0;
    for (double point : points) {
      Double next = points.higher(point);
      Action after = rule.decide(next == null ? 1 : (point + next) / 2).action();
      if (after != action) {
        // A signal on a switch point is a tie, and belongs to the side that does less.
        boolean more = next != null && after.doesMoreThan(action);
        levels.add(point * (more ? 1 + Decision.TIE : 1 - Decision.TIE));
        changes.add(kind << 2 | (action.ordinal() ^ after.ordinal()));
        count++;
      }
      action = after;
    }
    return count;
  }

  public Action actionAt(int kind, double signal) {
    int action = first[kind];
    for (int change = start[kind]; change < start[kind + 1] && signal > level[change]; change++) {
      action ^= flip[change];
    }
    return ACTIONS[action];
  }

  /**
   * The numbers of infected among {@code size} at which the kind's action starts or stops to pass
   * {@code test}, where the signal is prevalence. The first is a start.
   */
  public int[] toggles(int kind, Predicate<Action> test, int size) {
    int[] counts = new int[start[kind + 1] - start[kind] + 1];
    int action = first[kind];
    int found = test.test(ACTIONS[action]) ? 1 : 0;
    for (int change = start[kind]; change < start[kind + 1]; change++) {
      action ^= flip[change];
      if (test.test(ACTIONS[action]) != (found % 2 == 1)) {
        int count = Math.max(0, (int) (level[change] * size) - 1);
        while ((double) count / size <= level[change]) {
          count++;
        }
        counts[found++] = count;
      }
    }
    return Arrays.copyOf(counts, found);
  }

  /** How many changes all the kinds have. They are numbered from 0, by rising level. */
  int changes() {
    return level.length;
  }

  double level(int change) {
    return sortedLevel[change + 1];
  }

  /** Tells the changes from one number up to another. */
  void tell(int from, int to, Listener listener) {
    for (int change = from + 1; change <= to; change++) {
      listener.flip(sortedKind[change], sortedFlip[change]);
    }
  }

  /** The position of a signal of 0, at which every kind has its first action. */
  public static int origin() {
    return 1;
  }

  /**
   * Moves from an earlier signal's {@code position} to {@code signal}, and returns its position.
   */
  public int move(int position, double signal, Listener listener) {
    for (; signal > sortedLevel[position]; position++) {
      listener.flip(sortedKind[position], sortedFlip[position]);
    }
    while (signal <= sortedLevel[position - 1]) {
      position--;
      listener.flip(sortedKind[position], sortedFlip[position]);
    }
    return position;
  }
}
