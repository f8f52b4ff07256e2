package org.costate.declared.report;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.costate.chart.Axis;
import org.costate.chart.Figure;
import org.costate.chart.Ink;
import org.costate.chart.Mark;
import org.costate.core.model.Choice;
import org.costate.core.model.Policy;
import org.costate.core.model.Structure;
import org.costate.core.model.Variable;
import org.costate.core.report.TimeSeries;
import org.costate.declared.solution.DeclaredSolution;
import org.costate.files.Sheet;

/** The Pigouvian prices over time, as a figure and as columns. */
record PriceSchedule(DeclaredSolution solution) {
  private static final int MOST_PANELS = 6;

  /** There is none unless some era has that policy. */
  static Optional<PriceSchedule> of(DeclaredSolution solution) {
    return Optional.of(new PriceSchedule(solution))
        .filter(
            any ->
                solution.scenario().eras().stream()
                    .anyMatch(era -> era.policy().type() == Policy.Type.PIGOUVIAN));
  }

  /** In the order of their prices. */
  private List<Variable> priced() {
    Structure structure = solution.scenario().population().compartments().split();
    return Stream.<Variable>concat(structure.choices().stream(), structure.states().stream())
        .toList();
  }

  /**
   * A price that is always zero gets no panel, unless all are. Of many, an even selection is shown.
   */
  Figure figure(TimeSeries series) {
    double[] times = series.fineTimes();
    List<double[]> prices = Arrays.stream(times).mapToObj(solution::pricesAt).toList();
    double largest = prices.stream().flatMapToDouble(Arrays::stream).map(Math::abs).max().orElse(0);
    int[] paid =
        IntStream.range(0, priced().size())
            .filter(
                place ->
                    !(largest > 0)
                        || prices.stream().anyMatch(all -> Math.abs(all[place]) > 1e-9 * largest))
            .toArray();
    int shown = Math.min(MOST_PANELS, paid.length);
    List<Figure.Panel> panels =
        IntStream.range(0, shown)
            .map(panel -> paid[panel * (paid.length - 1) / Math.max(1, shown - 1)])
            .mapToObj(
                place ->
                    new Figure.Panel(
                        Axis.of(
                            (priced().get(place) instanceof Choice ? "Per unit of " : "While in ")
                                + priced().get(place).name()),
                        List.of(
                            new Mark.Line(
                                "",
                                times,
                                prices.stream().mapToDouble(all -> all[place]).toArray(),
                                Ink.PLANNER,
                                Mark.Style.SOLID))))
            .toList();
    return new Figure(
        "prices",
        "The Pigouvian prices",
        "What an agent is paid per unit of time; a negative price is a tax. values.csv has them all.",
        series.timeAxis(),
        panels);
  }

  void addTo(Sheet sheet, double[] times) {
    List<double[]> prices = Arrays.stream(times).mapToObj(solution::pricesAt).toList();
    IntStream.range(0, priced().size())
        .forEach(
            place ->
                sheet.number("price." + priced().get(place).name(), row -> prices.get(row)[place]));
  }
}
