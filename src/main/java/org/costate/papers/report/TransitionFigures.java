package org.costate.papers.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.costate.chart.Axis;
import org.costate.chart.Figure;
import org.costate.chart.Ink;
import org.costate.chart.Mark;
import org.costate.chart.Mark.Style;
import org.costate.papers.contacts.ContactEquilibria.Destination;
import org.costate.papers.contacts.ContactPath;
import org.costate.papers.contacts.RestPoint;
import org.costate.papers.contacts.RestPoints;
import org.costate.papers.contacts.Sunspot;
import org.costate.papers.solution.ContactsSolution;

/** Figures of the perfect-foresight paths. */
record TransitionFigures(ContactsSolution solution, Axis time) {
  private static final int FEWEST_PERIODS = 12;

  List<Figure> all() {
    List<Destination> reached =
        solution.equilibria().all().stream().filter(found -> !found.paths().isEmpty()).toList();
    List<Figure> figures = new ArrayList<>();
    if (!reached.isEmpty()) {
      figures.addAll(transitions(reached));
    }
    solution.sunspot().map(this::sunspot).ifPresent(figures::add);
    return figures;
  }

  private List<Figure> transitions(List<Destination> reached) {
    int periods =
        reached.stream()
            .filter(found -> reached.size() == 1 || !found.point().corner())
            .mapToInt(TransitionFigures::periodsToArrive)
            .reduce(FEWEST_PERIODS, Math::max);
    double[] times = IntStream.rangeClosed(0, periods).asDoubleStream().toArray();
    List<Mark> prevalence = new ArrayList<>();
    List<Mark> contacts = new ArrayList<>();
    List<Mark> plane = new ArrayList<>();
    DoubleStream.Builder levels = DoubleStream.builder();
    for (Destination found : reached) {
      Ink ink =
          found.point().corner() ? Ink.GRAY : found.name().equals("low") ? Ink.GREEN : Ink.PURPLE;
      Style first =
          found.point().corner()
              ? Style.DASHED
              : found.name().equals("low") ? Style.SOLID : Style.DASH_DOT;
      for (int index = 0; index < found.paths().size(); index++) {
        ContactPath path = found.paths().get(index).path();
        String label = index == 0 ? ContactsPresentation.title(found) : "Other paths to it";
        Style style = index == 0 ? first : Style.FAINT;
        Mark.Line ill = Mark.Line.of(label, times, path::prevalenceAt, ink, style);
        Mark.Line chosen = Mark.Line.of(label, times, t -> path.contactsAt((int) t), ink, style);
        prevalence.add(ill);
        contacts.add(chosen);
        plane.add(new Mark.Line(label, ill.y(), chosen.y(), ink, style));
        plane.add(new Mark.Dot("Start", ill.y()[0], chosen.y()[0], "", Ink.BLACK, false));
        Arrays.stream(chosen.y()).forEach(levels::add);
      }
      plane.add(
          new Mark.Dot(
              "Steady state",
              found.point().shares().infected(),
              found.point().contacts(),
              "",
              Ink.BLACK,
              true));
    }
    var range = levels.build().summaryStatistics();
    Axis axis = Axis.of("Contacts").logarithmic(range.getMin() / 1.6, range.getMax() * 1.6);
    String caption =
        "Each path meets the agents' first-order condition in every period. The table of paths says which are also their best choice.";
    return List.of(
        new Figure(
            "transitions",
            "Perfect-foresight paths to each steady state",
            caption,
            time.over(0, periods),
            List.of(
                new Figure.Panel(Axis.percent("Prevalence"), prevalence),
                new Figure.Panel(axis, contacts))),
        new Figure(
            "phase",
            "The same paths, as contacts against prevalence",
            "Each corner of a path is one period. The steady states lie where the two isoclines cross: on one prevalence would stay as it is, and on the other contacts would.",
            Axis.percent("Prevalence")
                .over(
                    0,
                    Math.min(
                        1,
                        1.25
                            * prevalence.stream()
                                .flatMapToDouble(line -> Arrays.stream(((Mark.Line) line).y()))
                                .reduce(0.01, Math::max))),
            axis,
            Stream.concat(isoclines(), plane.stream()).toList()));
  }

  private Stream<Mark> isoclines() {
    RestPoints points = solution.equilibria().restPoints();
    double most = points.corner().exposure();
    double[] exposures = Axis.of("").logarithmic(1e-4, 50).spread(0, 50, 1500);
    List<RestPoint> resting =
        Arrays.stream(exposures).filter(exposure -> exposure < most).mapToObj(points::at).toList();
    List<double[]> chosen = Arrays.stream(exposures).mapToObj(points::chosenAt).toList();
    return Stream.of(
        new Mark.Line(
            "Prevalence isocline",
            resting.stream().mapToDouble(point -> point.shares().infected()).toArray(),
            resting.stream().mapToDouble(RestPoint::contacts).toArray(),
            Ink.BLACK,
            Style.OUTLINE),
        new Mark.Line(
            "Contact isocline",
            chosen.stream().mapToDouble(point -> point[0]).toArray(),
            chosen.stream().mapToDouble(point -> point[1]).toArray(),
            Ink.ORANGE,
            Style.DASHED));
  }

  private static int periodsToArrive(Destination found) {
    ContactPath path = found.paths().get(0).path();
    double level = found.point().shares().infected();
    return IntStream.range(0, 200)
            .filter(t -> Math.abs(path.prevalenceAt(t) - level) > 0.004 * Math.max(level, 0.05))
            .max()
            .orElse(0)
        + 4;
  }

  private Figure sunspot(Sunspot path) {
    double[] times = IntStream.range(0, path.contacts().length).asDoubleStream().toArray();
    BiFunction<double[], Double, List<Mark>> marks =
        (values, level) ->
            List.of(
                Mark.Line.of("Steady state", times, any -> level, Ink.GRAY, Style.DASHED),
                new Mark.Line("Sunspot path", times, values, Ink.GREEN, Style.SOLID));
    return new Figure(
        "sunspot",
        "A sunspot: swings with no cause but belief",
        "Each period a coin, unrelated to the disease, moves what agents expect. They are right on average, and their first-order condition holds throughout.",
        time.over(0, times.length - 1),
        List.of(
            new Figure.Panel(
                Axis.percent("Prevalence"),
                marks.apply(path.prevalence(), path.target().shares().infected())),
            new Figure.Panel(
                Axis.of("Contacts"), marks.apply(path.contacts(), path.target().contacts()))));
  }
}
