package org.costate.core.report;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.costate.core.experiment.Replication;
import org.costate.core.simulation.Totals;
import org.costate.files.Column;
import org.costate.input.Names;

/** The columns of {@code replications.csv}. */
public final class ReplicationColumns {
  private ReplicationColumns() {}

  /** {@code size} gives the number of agents. */
  public static <R> List<Column<R>> of(
      Function<R, Replication> run, ToDoubleFunction<R> size, boolean policy) {
    Function<R, Totals> totals = run.andThen(Replication::totals);
    List<Column<R>> columns = new ArrayList<>();
    columns.add(Column.whole("replication", row -> run.apply(row).index()));
    columns.add(Column.text("fate", row -> Names.of(run.apply(row).fate())));
    columns.add(
        Column.number(
            "finalPrevalence",
            row -> run.apply(row).atHorizon().infected() / size.applyAsDouble(row)));
    columns.add(Column.number("welfare", row -> totals.apply(row).welfare()));
    columns.add(Column.number("extinctionTime", row -> totals.apply(row).extinctionTime()));
    columns.add(
        Column.number("peakPrevalence", row -> totals.apply(row).peak() / size.applyAsDouble(row)));
    columns.add(Column.whole("infections", row -> totals.apply(row).infections()));
    columns.add(Column.whole("transitions", row -> totals.apply(row).transitions()));
    columns.add(Column.number("distanceFromMeanField", row -> run.apply(row).distance()));
    columns.add(
        Column.number("largestDistanceFromMeanField", row -> run.apply(row).largestDistance()));
    if (policy) {
      columns.add(Column.number("outlay", row -> totals.apply(row).outlay()));
      columns.add(
          Column.number("welfareWithoutPolicy", row -> run.apply(row).welfareWithoutPolicy()));
    }
    return columns;
  }
}
