package org.costate.papers.report;

import static org.costate.files.Format.number;
import static org.costate.files.Format.percent;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.costate.chart.Figure;
import org.costate.core.experiment.Presentation;
import org.costate.core.experiment.Result;
import org.costate.core.model.Exploitability;
import org.costate.core.report.Findings;
import org.costate.core.report.PolicyEffect;
import org.costate.core.report.TimeSeries;
import org.costate.files.Format;
import org.costate.files.Sheet;
import org.costate.files.Table;
import org.costate.input.Names;
import org.costate.papers.contacts.ContactEquilibria;
import org.costate.papers.contacts.ContactEquilibria.Destination;
import org.costate.papers.contacts.ContactPath;
import org.costate.papers.contacts.ForesightPath;
import org.costate.papers.contacts.LocalDynamics;
import org.costate.papers.contacts.LongRun;
import org.costate.papers.contacts.RestPoint;
import org.costate.papers.solution.ContactsSolution;
import tools.jackson.databind.node.ObjectNode;

/** The results of the economy in which agents choose their contacts. */
public record ContactsPresentation(ContactsSolution solution, Result result)
    implements Presentation {

  private static final int LONGEST_PATH = 1000;

  @Override
  public void summarize(ObjectNode summary) {
    new ContactsSummary(solution).addTo(summary);
  }

  @Override
  public List<String> findings() {
    Findings shared = new Findings(result);
    List<String> findings = new ArrayList<>();
    findings.add(
        shared.agents()
            + shared.inTheMeanField()
            + ending(solution.meanField())
            + ". Under the planner, "
            + ending(solution.planner())
            + ".");
    findings.add(shared.cost());
    new PolicyEffect(solution, solution::outlayTo).sentences().ifPresent(findings::add);
    findings.add(steadyStates());
    return findings;
  }

  private String ending(ContactPath path) {
    String ending = new Findings(result).ending(path);
    if (path.pattern().kind() == LongRun.Kind.CHAOTIC) {
      return ending + ", in chaos";
    }
    return path.longRunPrevalence() > 0 && !solution.scenario().hasLastingImmunity()
        ? ending
            + ", with "
            + number(path.longRunContacts(), 3)
            + " contacts for each susceptible agent"
        : ending;
  }

  private String steadyStates() {
    List<String> parts = new ArrayList<>();
    for (Destination found : solution.equilibria().all()) {
      RestPoint point = found.point();
      if (!point.corner() || point.bestResponse() != RestPoint.BestResponse.NONE) {
        String response =
            switch (point.bestResponse()) {
              case GLOBAL -> "the agents' best choice";
              case LOCAL -> "only locally their best choice";
              case NONE -> "their locally worst choice";
            };
        parts.add(
            "%s contacts (%s infected; %s; %s)"
                .formatted(
                    number(point.contacts(), 3),
                    percent(point.shares().infected()),
                    Names.of(found.dynamics().stability()),
                    response));
      }
    }
    return parts.isEmpty()
        ? "With perfect foresight there is no steady state."
        : "With perfect foresight, the first-order condition has steady states at "
            + Format.list(parts)
            + ".";
  }

  static String title(Destination found) {
    return found.point().corner()
        ? "Most contacts"
        : org.apache.commons.text.WordUtils.capitalize(found.name()) + " contacts";
  }

  @Override
  public List<Table> tables() {
    ContactEquilibria equilibria = solution.equilibria();
    Table states =
        new Table(
            "Steady states ("
                + Names.of(equilibria.corner().point().economy().demography())
                + " demography)",
            "The reproduction number at the most contacts is "
                + number(equilibria.restPoints().reproductionNumber(), 3)
                + ". Roots are given by their moduli. The elasticity is that of contacts in prevalence; at the critical one a root is -1.",
            "",
            "Contacts",
            "Prevalence",
            "Welfare",
            "Roots",
            "Type",
            "Best response",
            "Elasticity",
            "Critical");
    Table paths =
        new Table(
            "Perfect-foresight paths from this start",
            "The residual is the largest error in the first-order condition. Exploitability is what one agent gains by its best response; a path with any is no equilibrium.",
            "To",
            "First contacts",
            "Welfare",
            "Value if susceptible",
            "Residual",
            "Exploitability");
    for (Destination found : equilibria.all()) {
      RestPoint point = found.point();
      LocalDynamics dynamics = found.dynamics();
      states.add(
          title(found),
          number(point.contacts(), 4),
          percent(point.shares().infected()),
          number(point.welfare(), 5),
          dynamics.roots().stream()
              .map(root -> number(root.modulus(), 3))
              .collect(Collectors.joining(", ")),
          Names.of(dynamics.stability()),
          Names.of(point.bestResponse()),
          number(dynamics.prevalenceElasticity(), 3),
          number(dynamics.criticalElasticity(), 3));
      for (ForesightPath transition : found.paths()) {
        ContactPath path = transition.path();
        Exploitability gain = path.exploitability();
        paths.add(
            title(found),
            number(path.contactsAt(0), 4),
            number(path.welfare(), 6),
            number(path.values().susceptible(), 6),
            number(transition.residual(), 1),
            gain.certified() ? "none" : number(gain.gain(), 3));
      }
      if (found.paths().isEmpty()) {
        paths.add(
            title(found), "no path found", Format.NONE, Format.NONE, Format.NONE, Format.NONE);
      }
    }
    return List.of(states, paths);
  }

  @Override
  public List<Figure> figures() {
    List<Figure> figures =
        new ArrayList<>(new TransitionFigures(solution, new TimeSeries(result).timeAxis()).all());
    figures.addAll(new SteadyStateFigures(solution.equilibria()).all());
    return figures;
  }

  @Override
  public List<Sheet> sheets() {
    int periods = (int) Math.min(LONGEST_PATH, solution.scenario().simulation().horizon()) + 1;
    List<ContactPath> paths =
        solution.equilibria().all().stream()
            .flatMap(found -> found.paths().stream())
            .map(ForesightPath::path)
            .toList();
    List<Sheet> sheets = new ArrayList<>();
    sheets.add(
        new Sheet("paths.csv", paths.size() * periods)
            .whole("path", row -> row / periods)
            .whole("time", row -> row % periods)
            .number("contacts", row -> paths.get(row / periods).contactsAt(row % periods))
            .number(
                "prevalence", row -> paths.get(row / periods).sharesAt(row % periods).infected())
            .number("immune", row -> paths.get(row / periods).sharesAt(row % periods).recovered()));
    solution
        .sunspot()
        .ifPresent(
            path ->
                sheets.add(
                    new Sheet("sunspot.csv", path.contacts().length)
                        .whole("time", row -> row)
                        .number("contacts", row -> path.contacts()[row])
                        .number("prevalence", row -> path.prevalence()[row])));
    return sheets;
  }
}
