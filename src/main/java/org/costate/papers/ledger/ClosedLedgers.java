package org.costate.papers.ledger;

import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.costate.core.simulation.Ledger;

/**
 * Each agent's ledger over the eras that have ended. Prices change between eras, so each has its
 * own books.
 */
public final class ClosedLedgers {
  private List<Ledger> closed = List.of();

  /** Ends an era, whose ledgers {@code current} gives. */
  public void close(int agents, IntFunction<Ledger> current) {
    closed =
        IntStream.range(0, agents).mapToObj(agent -> before(agent, current.apply(agent))).toList();
  }

  /** The agent's whole ledger, given that of the present era. */
  public Ledger before(int agent, Ledger current) {
    return closed.isEmpty() ? current : closed.get(agent).then(current);
  }
}
