package org.costate.core.report;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.costate.core.experiment.Replication;
import org.costate.core.experiment.Replicator;
import org.costate.core.experiment.Solution;
import org.costate.core.model.State;
import org.costate.core.scenario.Heterogeneity;
import org.costate.core.scenario.Network;
import org.costate.core.scenario.Scenario;
import org.costate.core.simulation.AgentTraits;
import org.costate.core.simulation.Detail;
import org.costate.core.simulation.Epidemic;
import org.costate.core.simulation.Ledger;
import org.costate.core.simulation.TransitionLog;
import org.costate.files.Column;
import org.costate.files.Csv;
import org.jspecify.annotations.Nullable;

/**
 * Streams to disk what is too large to keep: each replication's row, the events and the ledgers.
 */
public final class Recorder implements Replicator.Listener, AutoCloseable {
  private record Event(double time, int agent, State to, int source) {}

  private record Life(int agent, Ledger ledger) {}

  private final Solution solution;
  private final Scenario scenario;
  private final Path folder;

  private final Csv<Replication> replications;
  private final @Nullable Csv<Event> events;

  public Recorder(Solution solution, Path folder) {
    this.solution = solution;
    scenario = solution.scenario();
    this.folder = folder;

    replications =
        new Csv<>(
            folder.resolve("replications.csv"),
            ReplicationColumns.of(
                run -> run, run -> scenario.population().size(), scenario.hasPolicy()));
    events =
        scenario.output().events()
            ? new Csv<>(
                folder.resolve("events.csv"),
                Stream.concat(
                        eventColumns().stream(),
                        scenario.environment().listed().stream().flatMap(Recorder::nodeColumns))
                    .toList())
            : null;
  }

  private static List<Column<Event>> eventColumns() {
    return List.of(
        Column.number("time", Event::time),
        Column.whole("agent", Event::agent),
        Column.text("to", event -> event.to.name()),
        Column.text(
            "infectedBy",
            event -> event.source == TransitionLog.NOBODY ? "" : Integer.toString(event.source)));
  }

  private static Stream<Column<Event>> nodeColumns(Network.Listed network) {
    return Stream.of(
        Column.text("node", event -> network.names().get(event.agent)),
        Column.text(
            "infectedByNode",
            event ->
                event.source == TransitionLog.NOBODY ? "" : network.names().get(event.source)));
  }

  private static List<Column<Life>> ledgerColumns() {
    return List.of(
        Column.whole("agent", Life::agent),
        Column.text("initialHealth", life -> life.ledger.initialHealth().name()),
        Column.text("finalHealth", life -> life.ledger.health().name()),
        Column.whole("infections", life -> life.ledger.infections()),
        Column.number("timeIll", life -> life.ledger.timeIll()),
        Column.number("spending", life -> life.ledger.spending()),
        Column.number("payoff", life -> life.ledger.payoff()),
        Column.number("transfers", life -> life.ledger.transfers()));
  }

  /** Who each agent is, where agents have names or traits. */
  private List<Column<Life>> identityColumns() {
    List<Column<Life>> columns = new ArrayList<>();
    if (scenario.environment().network().orElse(null) instanceof Network.Listed listed) {
      columns.add(Column.text("node", life -> listed.names().get(life.agent)));
    }
    Heterogeneity heterogeneity = scenario.environment().heterogeneity();
    if (!heterogeneity.equals(Heterogeneity.NONE)) {
      AgentTraits traits = solution.traits();
      columns.add(
          Column.text(
              "group", life -> heterogeneity.groups().get(traits.groupOf(life.agent)).name()));
      IntStream.range(0, heterogeneity.spreads().size())
          .forEach(
              spread ->
                  columns.add(
                      Column.number(
                          heterogeneity.spreads().get(spread).trait().key(),
                          life -> traits.trait(life.agent, spread))));
    }
    return columns;
  }

  @Override
  public Detail firstDetail() {
    Csv<Event> csv = events;
    TransitionLog log =
        csv == null
            ? null
            : (time, agent, to, source) -> csv.add(new Event(time, agent, to, source));
    return new Detail(scenario.output().agents(), log);
  }

  @Override
  public void first(Epidemic epidemic) {
    if (scenario.output().agents()) {
      try (Csv<Life> csv =
          new Csv<>(
              folder.resolve("agents.csv"),
              Stream.concat(ledgerColumns().stream(), identityColumns().stream()).toList())) {
        for (int agent = 0; agent < scenario.population().size(); agent++) {
          csv.add(new Life(agent, epidemic.ledger(agent)));
        }
      }
    }
  }

  @Override
  public void each(Replication replication) {
    replications.add(replication);
  }

  @Override
  public void close() {
    replications.close();
    if (events != null) {
      events.close();
    }
  }
}
