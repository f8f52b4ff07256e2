package org.costate.papers.contacts;

import java.util.Arrays;
import java.util.Comparator;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.costate.numerics.ConvergenceException;
import org.costate.numerics.Maximum;
import org.costate.runtime.Cores;
import org.hipparchus.util.FastMath;

/**
 * A planner who sets the contacts of all who think themselves at risk, by dynamic programming on a
 * grid of the shares. Each choice is a global search, since the problem is not concave.
 */
public final class ContactPlanner implements ContactRule {
  /** Relative swings in prevalence below this are the grid's, not the optimum's. */
  public static final double ACCURACY = 2e-3;

  /**
   * The planner counts no gain from a prevalence below one case in a billion. Where few are at
   * risk, an infinite population could otherwise be locked down to any tiny fraction of a case.
   */
  public static final double FLOOR = 1e-9;

  private static final int MAX_ROUNDS = 100;
  private static final int PEAKS_REFINED = 3;
  private static final double SETTLED = 1e-7;

  /** How far below ln x̄ the search looks. */
  private static final double[] CUTS =
      IntStream.rangeClosed(0, 64).mapToDouble(i -> i * 0.45).toArray();

  private final Contacts economy;
  private final PeriodFlows flows;
  private final ValueGrid grid;

  public ContactPlanner(Contacts economy) {
    this(economy, 1);
  }

  /** On a grid that is twice as coarse, which shows the error of the usual one. */
  public static ContactPlanner coarse(Contacts economy) {
    return new ContactPlanner(economy, 2);
  }

  private ContactPlanner(Contacts economy, int coarseness) {
    this.economy = economy;
    flows = PeriodFlows.of(economy);
    grid = new ValueGrid(economy.immunity() != Contacts.Immunity.NONE, coarseness);
    double[] values = grid.values();
    double beta = economy.discountFactor();
    double scale = 1 + economy.healthPremium();
    Move[] moves = new Move[values.length];
    for (int round = 0; round < MAX_ROUNDS; round++) {
      Cores.shared(IntStream.range(0, moves.length))
          .forEach(
              node ->
                  moves[node] = best(grid.node(node), moves[node] == null ? 0 : moves[node].cut));
      // The span of one step's change bounds the loss of the policy, whatever the level of the
      // values.
      if (sweep(moves) <= SETTLED * scale) {
        return;
      }
      int sweeps = 0;
      while (sweep(moves) > SETTLED * scale / 10 && sweeps < Math.min(2000, 4 / (1 - beta))) {
        sweeps++;
      }
    }
    throw new ConvergenceException(
        "Dynamic programming for the planner of contacts did not settle.");
  }

  private record Move(double cut, double payoff, ValueGrid.Position next) {}

  private double sweep(Move[] moves) {
    double[] values = grid.values();
    double[] updated = Arrays.stream(moves).mapToDouble(this::worth).toArray();
    var change =
        IntStream.range(0, values.length)
            .mapToDouble(node -> updated[node] - values[node])
            .summaryStatistics();
    System.arraycopy(updated, 0, values, 0, values.length);
    return change.getMax() - change.getMin();
  }

  private double worth(Move move) {
    return move.payoff + economy.discountFactor() * grid.at(move.next);
  }

  /** Never worse than the {@code earlier} cut, so that a narrow peak, once found, is kept. */
  private Move best(Shares shares, double earlier) {
    double hazard = economy.hazard(shares.infected());
    double free = shares.payoff(economy, economy.maxContacts());
    double careful = free - shares.payoff(economy, economy.maxContacts() / Math.E);
    DoubleFunction<Move> move =
        cut -> {
          double contacts = economy.maxContacts() * Math.exp(-cut);
          return new Move(
              cut,
              free - careful * cut,
              grid.locate(flows.next(shares, -FastMath.expm1(-hazard * contacts))));
        };
    DoubleUnaryOperator worth = cut -> worth(move.apply(cut));
    double[] scan = Arrays.stream(CUTS).map(worth).toArray();
    int last = CUTS.length - 1;
    Maximum best =
        IntStream.range(0, last)
            .filter(i -> scan[i] >= scan[Math.max(0, i - 1)] && scan[i] > scan[i + 1])
            .boxed()
            .sorted(Comparator.comparingDouble(i -> -scan[i]))
            .limit(PEAKS_REFINED)
            .map(i -> Maximum.near(worth, CUTS[Math.max(0, i - 1)], CUTS[i], CUTS[i + 1]))
            .reduce(
                new Maximum(earlier, worth.applyAsDouble(earlier)),
                (one, other) -> other.value() > one.value() ? other : one);
    return move.apply(best.argument());
  }

  @Override
  public double contacts(int period, Shares observed) {
    return economy.maxContacts()
        * (observed.infected() == 0 ? 1 : Math.exp(-best(observed, 0).cut));
  }
}
