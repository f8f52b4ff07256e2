package org.costate.declared.report;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.costate.chart.Axis;
import org.costate.chart.Figure;
import org.costate.chart.Ink;
import org.costate.chart.Mark;
import org.costate.core.model.Choice;
import org.costate.core.model.Snapshot;
import org.costate.core.report.TimeSeries;
import org.costate.core.scenario.Scenario;
import org.costate.declared.model.Division;
import org.costate.declared.solution.DeclaredSolution;
import org.costate.declared.solver.DeclaredPath;
import org.costate.files.Format;
import org.costate.files.Table;
import tools.jackson.databind.node.ObjectNode;

/** The results of a mixed equilibrium, by strategy. */
record StrategyResults(Scenario scenario, Division division, DeclaredPath divided) {
  private static final List<Ink> INKS =
      List.of(Ink.BLUE, Ink.VERMILLION, Ink.GREEN, Ink.PURPLE, Ink.ORANGE);

  /** There are none where all of a kind choose alike. */
  static Optional<StrategyResults> of(DeclaredSolution solution) {
    return solution
        .division()
        .filter(
            division ->
                division.strategies().size()
                    > solution.scenario().population().compartments().kinds())
        .flatMap(
            division ->
                solution
                    .meanFieldPath()
                    .map(
                        path ->
                            new StrategyResults(solution.scenario(), division, path.unpooled())));
  }

  private double share(int strategy) {
    return scenario.population().compartments().share(division.kindOf(strategy))
        * division.strategies().get(strategy).share();
  }

  /** By falling share. */
  private List<Integer> among(IntPredicate kinds) {
    return IntStream.range(0, division.strategies().size())
        .filter(strategy -> kinds.test(division.kindOf(strategy)))
        .boxed()
        .sorted(Comparator.comparingDouble(strategy -> -share(strategy)))
        .toList();
  }

  /** Those whose kind has more than one. */
  private List<Integer> mixed() {
    return among(any -> true).stream()
        .filter(division::isMixed)
        .sorted(Comparator.comparingInt(division::kindOf))
        .toList();
  }

  private NamedPath path(int strategy) {
    return new NamedPath(
        "",
        name(strategy),
        INKS.get(Math.max(0, mixed().indexOf(strategy)) % INKS.size()),
        Mark.Style.SOLID,
        Optional.of(divided.among(own -> own == strategy)));
  }

  private String kindName(int strategy) {
    return scenario.environment().heterogeneity().groups().get(division.kindOf(strategy)).name();
  }

  private boolean hasKinds() {
    return scenario.population().compartments().kinds() > 1;
  }

  private String name(int strategy) {
    return "Strategy "
        + (1 + among(kind -> kind == division.kindOf(strategy)).indexOf(strategy))
        + (hasKinds() ? " of " + kindName(strategy) : "");
  }

  /**
   * Lists those of some kinds under {@code parent}, each with its share of those kinds and with the
   * {@code figures} of a path.
   */
  void addTo(ObjectNode parent, IntPredicate kinds, BiConsumer<ObjectNode, NamedPath> figures) {
    for (int strategy : among(kinds)) {
      ObjectNode entry =
          parent
              .withArrayProperty("strategies")
              .addObject()
              .put("share", share(strategy) / scenario.population().compartments().shareOf(kinds));
      figures.accept(hasKinds() ? entry.put("of", kindName(strategy)) : entry, path(strategy));
    }
  }

  String finding() {
    return "In the mean field, like agents split between strategies that are equally good: "
        + mixed().stream()
            .collect(
                Collectors.groupingBy(
                    this::kindName,
                    LinkedHashMap::new,
                    Collectors.mapping(
                        strategy -> Format.percent(division.strategies().get(strategy).share()),
                        Collectors.toList())))
            .entrySet()
            .stream()
            .map(kind -> Format.list(kind.getValue()) + (hasKinds() ? " of " + kind.getKey() : ""))
            .collect(Collectors.joining("; "))
        + ".";
  }

  Table table() {
    double horizon = scenario.simulation().horizon();
    List<Choice> choices = scenario.structure().choices();
    Table table =
        new Table(
            "The strategies",
            "Like agents who follow different plans in the mean field. Each figure is per head of a strategy's own followers.",
            Stream.concat(
                    Stream.of("", "Followers", "Welfare", "Peak prevalence"),
                    choices.stream().map(choice -> "Range of " + choice.name()))
                .toArray(String[]::new));
    for (int strategy : mixed()) {
      NamedPath path = path(strategy);
      table.add(
          Stream.concat(
                  Stream.of(
                      name(strategy),
                      Format.percent(division.strategies().get(strategy).share()),
                      Format.number(path.figure(DeclaredPath::welfare), 5),
                      Format.percent(path.peak(Snapshot::prevalence, horizon).value())),
                  choices.stream()
                      .map(
                          choice ->
                              Format.number(path.range(choice, horizon).min(), 3)
                                  + " to "
                                  + Format.number(path.range(choice, horizon).max(), 3)))
              .toArray(String[]::new));
    }
    return table;
  }

  /** One for each choice. */
  List<Figure> figures(TimeSeries series) {
    return scenario.structure().choices().stream()
        .map(
            choice ->
                new Figure(
                    "strategies-" + choice.name(),
                    "The choice " + choice.name() + " by strategy",
                    "Each line is the plan of some of the agents in the mean field. None of them would gain by following another.",
                    series.timeAxis(),
                    Axis.of(choice.name()),
                    mixed().stream()
                        .<Mark>map(
                            strategy -> {
                              NamedPath path = path(strategy);
                              return Mark.Line.of(
                                  path.label()
                                      + " ("
                                      + Format.percent(division.strategies().get(strategy).share())
                                      + ")",
                                  series.fineTimes(),
                                  time -> path.level(choice, time),
                                  path.ink(),
                                  path.style());
                            })
                        .toList()))
        .toList();
  }
}
