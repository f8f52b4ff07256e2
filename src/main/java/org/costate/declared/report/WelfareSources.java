package org.costate.declared.report;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.costate.chart.DotChart;
import org.costate.chart.Figure;
import org.costate.core.model.Structure;
import org.costate.core.report.Comparison;
import org.costate.declared.solution.DeclaredSolution;
import org.costate.declared.solver.DeclaredPath;
import org.costate.files.Table;

/** Where each benchmark's welfare comes from: payoffs, lump costs and terminal values. */
final class WelfareSources {
  /** With its amount on each benchmark. */
  private record Source(String name, double[] amounts) {}

  private final List<NamedPath> paths;

  /** Those that count on some benchmark. */
  private final List<Source> sources;

  WelfareSources(DeclaredSolution solution) {
    paths = NamedPath.all(solution);
    Structure structure = solution.scenario().structure();
    List<double[]> byPath = paths.stream().map(path -> path.sources(structure)).toList();
    List<String> names =
        Stream.of(
                structure.states().stream().map(state -> "Payoff in " + state.name()),
                structure.transitions().stream()
                    .map(move -> "Cost of " + ModelDescription.title(move)),
                Stream.of("Terminal values"))
            .flatMap(part -> part)
            .toList();
    sources =
        IntStream.range(0, names.size())
            .mapToObj(
                place ->
                    new Source(
                        names.get(place),
                        byPath.stream().mapToDouble(amounts -> amounts[place]).toArray()))
            .filter(
                source -> Arrays.stream(source.amounts).anyMatch(amount -> Math.abs(amount) > 0))
            .toList();
  }

  Table table(Comparison comparison) {
    Table table =
        new Table(
            "Where welfare comes from",
            "Discounted and per head, over the whole life of the economy.",
            "",
            "Mean field",
            "Planner",
            "No behavior");
    Source all =
        new Source(
            "All",
            paths.stream().mapToDouble(path -> path.figure(DeclaredPath::welfare)).toArray());
    Stream.concat(sources.stream(), Stream.of(all))
        .forEach(
            source ->
                table.add(
                    Stream.concat(
                            Stream.of(source.name),
                            Arrays.stream(source.amounts)
                                .mapToObj(amount -> comparison.welfare(amount, 4)))
                        .toArray(String[]::new)));
    return table;
  }

  /** There is none for a single source. */
  Optional<Figure> figure() {
    return sources.size() < 2
        ? Optional.empty()
        : Optional.of(
            new DotChart(
                    sources.stream().map(Source::name).toList(),
                    IntStream.range(0, paths.size())
                        .mapToObj(
                            place ->
                                new DotChart.Series(
                                    paths.get(place).label(),
                                    paths.get(place).ink(),
                                    sources.stream()
                                        .mapToDouble(source -> source.amounts[place])
                                        .toArray()))
                        .toList())
                .figure(
                    "welfare-sources",
                    "Where welfare comes from",
                    "Each state's payoff and each transition's lump cost, over the whole life of the economy.",
                    "Discounted welfare per head"));
  }
}
