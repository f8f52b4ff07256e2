package org.costate.study.report;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.costate.study.design.Design;
import org.costate.study.design.Factor;
import org.costate.study.design.Study;

/**
 * The part of a grid that charts show: one factor across and another beside it, thinned if they are
 * long, with the rest held where the first point's baseline has them.
 *
 * @param beside −1 if there is no second factor
 */
record Slice(Design.Grid grid, int across, int beside, int[] held) {
  private static final int MOST_LINES = 6;
  private static final int MOST_SLICES = 3;

  /** One for each level of a third factor, if it has few. */
  static List<Slice> of(Study study) {
    if (!(study.design() instanceof Design.Grid grid) || grid.size() == 1) {
      return List.of();
    }
    int fitted = study.fit().map(Study.Fit::factor).orElse(-1);
    List<Integer> order =
        IntStream.range(0, grid.factors().size())
            .filter(factor -> grid.factors().get(factor).size() > 1)
            .boxed()
            .sorted(
                Comparator.comparing((Integer factor) -> factor != fitted)
                    .thenComparing(factor -> !grid.factors().get(factor).isNumeric())
                    .thenComparing(factor -> -grid.factors().get(factor).size()))
            .toList();
    int[] held = grid.places(Math.max(0, study.baseline().applyAsInt(0)));
    int third = order.size() > 2 ? grid.factors().get(order.get(2)).size() : 1;
    return IntStream.range(0, third <= MOST_SLICES ? third : 1)
        .mapToObj(
            level -> {
              int[] own = held.clone();
              if (third > 1 && third <= MOST_SLICES) {
                own[order.get(2)] = level;
              }
              return new Slice(grid, order.get(0), order.size() > 1 ? order.get(1) : -1, own);
            })
        .toList();
  }

  Factor x() {
    return grid.factors().get(across);
  }

  Factor y() {
    return grid.factors().get(beside);
  }

  boolean isMap() {
    return beside >= 0 && y().size() > MOST_LINES;
  }

  /** The levels shown across, by rising number. */
  int[] columns() {
    return shown(x(), isMap() ? 120 : x().isNumeric() ? 600 : 12);
  }

  int[] rows() {
    return beside < 0 ? new int[] {0} : shown(y(), 120);
  }

  private static int[] shown(Factor factor, int most) {
    int stride = 1 + (factor.size() - 1) / most;
    return IntStream.iterate(0, level -> level < factor.size(), level -> level + stride)
        .boxed()
        .sorted(
            Comparator.comparingDouble(
                level -> factor.isNumeric() ? factor.level(level).number() : 0))
        .mapToInt(Integer::intValue)
        .toArray();
  }

  int middleRow() {
    return rows()[rows().length / 2];
  }

  int point(int column, int row) {
    int[] places = held.clone();
    places[across] = column;
    if (beside >= 0) {
      places[beside] = row;
    }
    return grid.point(places);
  }

  /** Says where the other factors are held, if there are any. */
  String where() {
    List<String> others =
        IntStream.range(0, held.length)
            .filter(
                factor ->
                    factor != across && factor != beside && grid.factors().get(factor).size() > 1)
            .mapToObj(
                factor ->
                    Scaling.inWords(
                        grid.factors().get(factor), grid.factors().get(factor).level(held[factor])))
            .toList();
    return others.isEmpty() ? "" : "; " + String.join(", ", others);
  }

  String note() {
    boolean thinned = columns().length < x().size() || (beside >= 0 && rows().length < y().size());
    return thinned ? " Not every value is shown." : "";
  }
}
