package org.costate.papers.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.apache.commons.text.WordUtils;
import org.costate.chart.Axis;
import org.costate.chart.Contours;
import org.costate.chart.Figure;
import org.costate.chart.Ink;
import org.costate.chart.Mark;
import org.costate.chart.Mark.Style;
import org.costate.files.Format;
import org.costate.input.Names;
import org.costate.papers.contacts.ContactEquilibria;
import org.costate.papers.contacts.Contacts;
import org.costate.papers.contacts.LocalDynamics;
import org.costate.papers.contacts.LocalDynamics.Stability;
import org.costate.papers.contacts.RestPoint;
import org.costate.papers.contacts.RestPoints;

/** Figures of how the steady states arise, and of how they change with the parameters. */
record SteadyStateFigures(ContactEquilibria equilibria) {
  private static final int POINTS = 600;
  private static final int COLUMNS = 70;
  private static final int ROWS = 50;

  private Contacts economy() {
    return equilibria.corner().point().economy();
  }

  /** None if the disease cannot be endemic. */
  List<Figure> all() {
    double most = equilibria.corner().point().exposure();
    if (most == 0) {
      return List.of();
    }
    double[] exposures =
        Axis.of("")
            .logarithmic(Math.min(1e-3, most / 100), Math.min(most, 12))
            .spread(0, most, POINTS);
    double first =
        Arrays.stream(exposures)
            .map(equilibria.restPoints()::premiumFor)
            .filter(premium -> premium > 0)
            .min()
            .orElse(1);
    List<Rest> branch = branch(exposures);
    // The axis reaches past each change of type, unless that leaves the fold too small to read.
    double lastChange =
        IntStream.range(1, branch.size())
            .filter(i -> branch.get(i).type != branch.get(i - 1).type)
            .mapToDouble(i -> branch.get(i).premium)
            .filter(premium -> premium < 5 * first)
            .reduce(0, Math::max);
    double highest =
        Math.max(
            1.5 * economy().healthPremium(), Math.min(Math.max(2 * first, 1.25 * lastChange), 200));
    return List.of(margins(exposures, first), bifurcation(branch, highest), map(highest));
  }

  private Figure margins(double[] exposures, double firstPremium) {
    Contacts economy = economy();
    double[] contacts =
        Arrays.stream(exposures).map(q -> equilibria.restPoints().at(q).contacts()).toArray();
    List<Mark> marks =
        new ArrayList<>(
            List.of(
                Mark.Line.of("Marginal benefit", contacts, x -> 1 / x, Ink.BLACK, Style.SOLID)));
    double[] premiums = {
      economy.healthPremium(), firstPremium, 0.75 * Math.min(firstPremium, economy.healthPremium())
    };
    List<Ink> inks = List.of(Ink.BLUE, Ink.ORANGE, Ink.PURPLE);
    List<Style> styles = List.of(Style.SOLID, Style.DASHED, Style.DOTTED);
    for (int i = 0; i < premiums.length; i++) {
      RestPoints points = new RestPoints(economy.with(economy.infectionProbability(), premiums[i]));
      double[] cost =
          Arrays.stream(exposures)
              .mapToObj(points::at)
              .mapToDouble(point -> point.costRatio() / point.contacts())
              .toArray();
      marks.add(
          new Mark.Line(
              "Marginal cost, h = " + Format.number(premiums[i], 3),
              contacts,
              cost,
              inks.get(i),
              styles.get(i)));
    }
    for (ContactEquilibria.Destination found : equilibria.interior()) {
      marks.add(
          new Mark.Dot(
              "Steady state",
              found.point().contacts(),
              1 / found.point().contacts(),
              found.name(),
              Ink.BLACK,
              true));
    }
    double least = contacts[0] / 1.1;
    double most = contacts[contacts.length - 1];
    return new Figure(
        "margins",
        "The marginal benefit and cost of a contact",
        "When everyone has these contacts for ever. The curves are for the scenario's health premium h, the lowest h with a steady state, and a still lower one.",
        Axis.of("Contacts").logarithmic(least, most),
        Axis.of("Payoff per contact").logarithmic(0.3 / most, 3 / least),
        marks);
  }

  private static Ink ink(Stability stability) {
    return switch (stability) {
      case SADDLE -> Ink.BLUE;
      case INDETERMINATE -> Ink.GREEN;
      case EXPLOSIVE -> Ink.VERMILLION;
    };
  }

  private static String name(Stability stability) {
    return WordUtils.capitalize(Names.of(stability));
  }

  /** A steady state, with the health premium at which it is one. */
  private record Rest(double premium, RestPoint point, Stability type) {}

  private Rest restAt(double exposure) {
    double premium = equilibria.restPoints().premiumFor(exposure);
    Contacts changed =
        economy().with(economy().infectionProbability(), Math.max(0, Math.min(1e9, premium)));
    RestPoint point = new RestPoints(changed).at(exposure);
    return new Rest(premium, point, new LocalDynamics(point).stability());
  }

  /** The steady states at these exposures and, by bisection, where their type changes. */
  private List<Rest> branch(double[] exposures) {
    List<Rest> branch = new ArrayList<>(List.of(restAt(exposures[0])));
    for (int i = 1; i < exposures.length; i++) {
      Rest before = branch.get(branch.size() - 1);
      Rest next = restAt(exposures[i]);
      if (next.type != before.type) {
        Rest after = next;
        for (int halving = 0; halving < 12; halving++) {
          Rest middle = restAt((before.point.exposure() + after.point.exposure()) / 2);
          if (middle.type == before.type) {
            before = middle;
          } else {
            after = middle;
          }
        }
        branch.add(after);
      }
      branch.add(next);
    }
    return branch;
  }

  private Figure bifurcation(List<Rest> branch, double highest) {
    Contacts economy = economy();
    double[] premiums = branch.stream().mapToDouble(Rest::premium).toArray();
    List<RestPoint> points = branch.stream().map(Rest::point).toList();
    List<Stability> types = branch.stream().map(Rest::type).toList();
    List<Mark> marks = new ArrayList<>();
    for (Stability type : Stability.values()) {
      double[] contacts =
          IntStream.range(0, branch.size())
              .mapToDouble(
                  i ->
                      premiums[i] < 2 * highest
                              && (types.get(i) == type || types.get(Math.max(0, i - 1)) == type)
                          ? points.get(i).contacts()
                          : Double.NaN)
              .toArray();
      if (Arrays.stream(contacts).anyMatch(Double::isFinite)) {
        marks.add(
            new Mark.Line(
                name(type),
                premiums,
                contacts,
                ink(type),
                type == Stability.SADDLE
                    ? Style.SOLID
                    : type == Stability.EXPLOSIVE ? Style.DOTTED : Style.DASH_DOT));
      }
    }
    marks.add(
        Mark.Line.of(
            "Most contacts",
            new double[] {0, highest},
            any -> economy.maxContacts(),
            Ink.GRAY,
            Style.DASHED));
    marks.add(new Mark.Rule("This scenario", economy.healthPremium(), Ink.BLACK, Style.DOTTED));
    return new Figure(
        "bifurcation",
        "Steady states appear in pairs as health matters more",
        "Contacts at each steady state of the first-order condition, by its local type.",
        Axis.of("Health premium, h").over(0, highest),
        Axis.of("Contacts")
            .logarithmic(points.get(0).contacts() / 1.5, 1.5 * economy.maxContacts()),
        marks);
  }

  private Figure map(double highest) {
    double width = highest / COLUMNS;
    double height = 1.0 / ROWS;
    double[] premium =
        IntStream.range(0, COLUMNS * ROWS)
            .mapToDouble(cell -> (cell % COLUMNS + 0.5) * width)
            .toArray();
    double[] infection =
        IntStream.range(0, COLUMNS * ROWS)
            .map(cell -> cell / COLUMNS)
            .mapToDouble(row -> (row + 0.5) * height)
            .toArray();
    List<List<RestPoint>> states =
        IntStream.range(0, COLUMNS * ROWS)
            .mapToObj(cell -> new RestPoints(economy().with(infection[cell], premium[cell])))
            .map(
                points ->
                    points.interior().isEmpty() ? List.of(points.corner()) : points.interior())
            .toList();
    List<Figure.Panel> panels = new ArrayList<>();
    for (boolean low : new boolean[] {true, false}) {
      List<RestPoint> shown =
          states.stream().map(found -> found.get(low ? 0 : found.size() - 1)).toList();
      List<Stability> types =
          shown.stream().map(point -> new LocalDynamics(point).stability()).toList();
      List<Mark> marks = new ArrayList<>();
      Mark.Cells grid = new Mark.Cells("", premium, infection, width, height, Ink.GRAY);
      // A lone interior steady state is the low one.
      IntPredicate exists = i -> low || states.get(i).size() > 1 || shown.get(i).corner();
      grid.where(
              i -> shown.get(i).corner() && types.get(i) != Stability.EXPLOSIVE,
              "Only the most contacts: settles",
              Ink.GRAY)
          .ifPresent(marks::add);
      grid.where(
              i -> shown.get(i).corner() && types.get(i) == Stability.EXPLOSIVE,
              "Only the most contacts: swings",
              Ink.ORANGE)
          .ifPresent(marks::add);
      for (Stability type : Stability.values()) {
        grid.where(
                i -> exists.test(i) && !shown.get(i).corner() && types.get(i) == type,
                name(type),
                ink(type))
            .ifPresent(marks::add);
      }
      marks.addAll(
          new Contours(
                  premium,
                  infection,
                  IntStream.range(0, shown.size())
                      .mapToDouble(i -> exists.test(i) ? shown.get(i).welfare() : Double.NaN)
                      .toArray(),
                  COLUMNS)
              .marks("Equal welfare"));
      marks.add(
          new Mark.Dot(
              "This scenario",
              economy().healthPremium(),
              economy().infectionProbability(),
              "",
              Ink.BLACK,
              true));
      panels.add(
          new Figure.Panel(
              low ? "Low contacts" : "High contacts",
              Axis.of("Infection probability").over(0, 1),
              marks));
    }
    return new Figure(
        "path-types",
        "Types of path around each steady state",
        "Where the first-order condition has no steady state, the one at the most contacts is shown, and whether prevalence settles there. White means that there is no high one. The lines join equal steady-state welfare.",
        Axis.of("Health premium, h").over(0, highest),
        panels,
        true);
  }
}
