package org.costate.gui.live;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import org.costate.chart.Axis;
import org.costate.chart.Figure;
import org.costate.chart.Ink;
import org.costate.chart.Mark;
import org.costate.core.experiment.PhaseDiagram;
import org.costate.core.model.Snapshot;

/** Draws a run on its era's phase diagram. */
record PhasePlane(PhaseDiagram diagram) {
  private static final int TRAIL = 40;

  Figure figure(RunSnapshot now) {
    List<Mark> all = new ArrayList<>(diagram.marks());
    List<Snapshot> past = now.history().states();
    List<Snapshot> seen = new ArrayList<>(past);
    if (diagram.paths() == PhaseDiagram.Paths.TRAIL) {
      int earlier =
          (int)
              DoubleStream.of(now.history().times())
                  .filter(time -> time < now.era().time())
                  .count();
      all.add(dots("", past.subList(Math.max(earlier, past.size() - TRAIL), past.size()), Ink.SKY));
    } else {
      all.add(
          line("Mean field", now.solved().meanField().states(), Ink.MEAN_FIELD, Mark.Style.DASHED));
      seen.addAll(now.solved().meanField().states());
      if (diagram.paths() == PhaseDiagram.Paths.WITH_PLANNER) {
        all.add(line("Planner", now.solved().planner().states(), Ink.PLANNER, Mark.Style.DASH_DOT));
        seen.addAll(now.solved().planner().states());
      }
      all.add(line("", past, Ink.AGENTS, Mark.Style.FAINT));
    }
    all.add(dots("Now", List.of(now.state()), Ink.AGENTS));
    return new Figure(
        "phase",
        diagram.title(),
        "",
        fitted(diagram.x(), seen, diagram.across()),
        fitted(diagram.y(), seen, diagram.up()),
        all);
  }

  private static Axis fitted(Axis axis, List<Snapshot> states, ToDoubleFunction<Snapshot> value) {
    double top = states.stream().mapToDouble(value).filter(Double::isFinite).max().orElse(0);
    return axis.from() < axis.to() ? axis : axis.over(-0.03 * top, top > 0 ? 1.15 * top : 1);
  }

  private Mark line(String label, List<Snapshot> states, Ink ink, Mark.Style style) {
    return new Mark.Line(
        label,
        states.stream().mapToDouble(diagram.across()).toArray(),
        states.stream().mapToDouble(diagram.up()).toArray(),
        ink,
        style);
  }

  private Mark dots(String label, List<Snapshot> states, Ink ink) {
    return new Mark.Dots(
        label,
        states.stream().mapToDouble(diagram.across()).toArray(),
        states.stream().mapToDouble(diagram.up()).toArray(),
        ink,
        true);
  }
}
