package org.costate.core.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.costate.files.Table;

/**
 * Checks each figure in the tables of a declared model's run against the summary. A figure that no
 * rule here covers fails.
 */
record TableClaims(Claims summary) {
  private static final Map<String, String> WHO =
      Map.of(
          "Agents (mean)",
          "simulation",
          "Mean field",
          "meanField",
          "Planner",
          "planner",
          "No behavior",
          "classical");
  private static final Map<String, String> ESTIMATES =
      Map.ofEntries(
          Map.entry("Prevalence at", "finalPrevalence"),
          Map.entry("Welfare to", "welfare"),
          Map.entry("Welfare gap", "welfareGap"),
          Map.entry("Peak", "peakPrevalence"),
          Map.entry("Infections", "infectionsPerHead"),
          Map.entry("Distance", "distanceFromMeanField"),
          Map.entry("Probability", "extinctionProbability"),
          Map.entry("Time of", "extinctionTime"),
          Map.entry("Public", "outlay"),
          Map.entry("Gain over", "policyGain"),
          Map.entry("Share closed", "gapClosed"));

  static List<String> figuresIn(String text) {
    return Pattern.compile(Claims.NUMBER).matcher(text).results().map(MatchResult::group).toList();
  }

  /** Returns the figures, in the order of the rows. */
  List<String> check(Table table) {
    List<String> all = new ArrayList<>();
    for (int row = 0; row < table.rows().size(); row++) {
      List<String> cells = table.rows().get(row);
      for (int column = 1; column < cells.size(); column++) {
        List<String> figures = figuresIn(cells.get(column));
        String heading = table.header().get(column);
        for (int place = 0; place < figures.size(); place++) {
          Claims.assertPrints(
              table.title() + ": " + cells.get(0) + ": " + heading,
              figures.get(place),
              value(table.title(), cells.get(0), row, heading, place),
              0);
        }
        all.addAll(figures);
      }
    }
    return all;
  }

  /** {@code place} counts the figures within a cell. */
  private double value(String title, String name, int row, String heading, int place) {
    return switch (title) {
      case "Agents and benchmarks" -> overview(WHO.get(name), heading);
      case "The simulated agents" ->
          summary.of(
              "simulation."
                  + ESTIMATES.entrySet().stream()
                      .filter(one -> name.startsWith(one.getKey()))
                      .findFirst()
                      .orElseThrow()
                      .getValue()
                  + (heading.equals("Mean")
                      ? ".mean"
                      : heading.equals("Standard error")
                          ? ".standardError"
                          : place == 0 ? ".lower95" : ".upper95"));
      case "The states" ->
          summary.of(
              WHO.get(heading)
                  + ".states."
                  + name.split(" ")[0]
                  + (name.endsWith("peak") ? ".peak" : ".final"));
      case "Where welfare comes from" -> summary.of(WHO.get(heading) + source(name));
      case "Who gains and who loses" ->
          switch (heading) {
            case "Share" -> summary.of("meanField.groups." + row + ".share");
            case "Welfare when left alone" -> summary.leftAlone(row);
            default ->
                summary.gain(
                    heading.contains("policy")
                        ? "policy"
                        : heading.contains("targets") ? "planner.targeted" : "planner.uniform",
                    row);
          };
      case "The simulated agents by group" ->
          summary.of(
              "simulation.groups."
                  + row
                  + "."
                  + Map.of("Agents", "agents", "Welfare", "welfare", "Net gain", "netGain")
                      .getOrDefault(heading, "states." + heading + ".final"));
      case "The paths that were found" ->
          summary.of(
              (name.startsWith("Planner") ? "planner.candidates." : "equilibria.paths.")
                  + (Integer.parseInt(figuresIn(name).get(0)) - 1)
                  + Map.of(
                          "Welfare",
                          ".welfare",
                          "Peak prevalence",
                          ".peakPrevalence",
                          "Prevalence then",
                          ".finalPrevalence")
                      .get(heading));
      default -> Double.NaN;
    };
  }

  private String source(String name) {
    return name.startsWith("Payoff in ")
        ? ".states." + name.substring("Payoff in ".length()) + ".welfare"
        : name.startsWith("Cost of ")
            ? ".transitions."
                + summary.at("moves." + name.substring("Cost of ".length())).asInt()
                + ".welfare"
            : name.equals("All") ? ".welfare" : ".terminalWelfare";
  }

  private double overview(String who, String heading) {
    boolean agents = who.equals("simulation");
    return switch (heading) {
      case "Peak" -> summary.of(agents ? "simulation.peakPrevalence" : "peaks." + who + ".value");
      case "Infected by horizon" ->
          agents
              ? summary.of("simulation.finalSize")
              : 1 - summary.of("immuneAtStart") - summary.of(who + ".states.S.final");
      case "Infected at horizon" -> summary.of(who + ".finalPrevalence");
      case "In the end" -> summary.of(who + ".finalSize");
      case "In the long run" -> summary.of(who + ".longRunPrevalence");
      case "Welfare to horizon" -> summary.of(who + (agents ? ".welfare" : ".welfareToHorizon"));
      case "To the end", "For ever" -> summary.of(who + ".welfare");
      default -> Double.NaN;
    };
  }
}
