package org.costate.fit.likelihood;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.costate.core.model.Economy;
import org.costate.core.model.Flows;
import org.costate.core.model.MarkovEconomy;
import org.costate.core.model.Snapshot;
import org.costate.core.model.Trajectory;
import org.costate.core.model.Transition;
import org.costate.core.scenario.Era;
import org.costate.core.scenario.Scenario;
import org.costate.declared.model.Declared;
import org.costate.declared.model.DeclaredFlows;
import org.costate.declared.solver.DeclaredPath;
import org.costate.fit.spec.Quantity;
import org.costate.papers.contacts.Contacts;
import org.costate.runtime.Lazy;

/** Reads quantities off a mean field. For one thread only. */
final class MeanFieldReader {
  private static final double TOLERANCE = 1e-8;
  private static final int DEEPEST = 40;

  private final Scenario scenario;
  private final Trajectory path;
  private final double size;
  private final Map<Quantity, int[]> members = new HashMap<>();
  private final Supplier<double[]> nodes;

  MeanFieldReader(Scenario scenario, Trajectory path) {
    this.scenario = scenario;
    this.path = path;
    size = scenario.population().size();
    nodes =
        new Lazy<>(() -> ((DeclaredPath) path).nodes(scenario.simulation().horizon()).toArray());
  }

  double read(Quantity quantity, double from, double to) {
    int[] own = members.computeIfAbsent(quantity, any -> quantity.members(scenario));
    if (quantity.kind() == Quantity.Kind.NEW) {
      return moves(own, from, to);
    }
    if (quantity.kind() == Quantity.Kind.MEAN) {
      return (path instanceof DeclaredPath declared
              ? scenario
                  .population()
                  .compartments()
                  .pool(declared.sharesAt(to), declared.levelsAt(to), quantity.kinds(scenario))
              : path.at(to))
          .levels()[quantity.first()];
    }
    double[] shares =
        path instanceof DeclaredPath declared ? declared.sharesAt(to) : path.at(to).shares();
    return size * IntStream.of(own).mapToDouble(part -> shares[part]).sum();
  }

  /** The number of these split transitions between two times. */
  double moves(int[] numbers, double from, double to) {
    List<Transition> moves =
        IntStream.of(numbers)
            .mapToObj(scenario.population().compartments().split().transitions()::get)
            .toList();
    List<Era> eras = scenario.eras();
    double sum = 0;
    for (int era = 0; era < eras.size(); era++) {
      double start = Math.max(from, eras.get(era).time());
      double end = era + 1 < eras.size() ? Math.min(to, eras.get(era + 1).time()) : to;
      Economy economy = eras.get(era).economy();
      if (start < end) {
        sum +=
            economy instanceof Declared declared
                ? onMesh(declared, moves, start, end)
                : economy instanceof Contacts contacts
                    ? inPeriods(contacts, moves, start, end)
                    : integral((MarkovEconomy) economy, moves, start, end);
      }
    }
    return size * sum;
  }

  /** By the midpoint rule on the path's own intervals, which is the rule that it was solved by. */
  private double onMesh(Declared economy, List<Transition> moves, double from, double to) {
    DeclaredPath declared = (DeclaredPath) path;
    double[] times = nodes.get();
    double[] in = economy.inputs().empty();
    DeclaredFlows flows = economy.flowsAt(in);
    double sum = 0;
    int next = Math.abs(Arrays.binarySearch(times, from) + 1);
    for (double start = from; start < to; next++) {
      double end = next < times.length ? Math.min(to, times[next]) : to;
      double middle = (start + end) / 2;
      economy.inputs().fill(in, declared.sharesAt(middle), declared.levelsAt(middle), middle);
      flows.renew();
      for (Transition move : moves) {
        sum +=
            in[move.from().index()] > 0
                ? (end - start) * in[move.from().index()] * flows.rate(move)
                : 0;
      }
      start = end;
    }
    return sum;
  }

  /**
   * The infections are what the ill gain beyond those who stay, which holds however agents differ.
   */
  private double inPeriods(Contacts economy, List<Transition> moves, double from, double to) {
    double sum = 0;
    for (int period = (int) from; period < to; period++) {
      double[] shares = path.at(period).shares();
      for (Transition move : moves) {
        sum +=
            move.isInfection()
                ? Math.max(
                    0,
                    path.prevalenceAt(period + 1)
                        - shares[move.to().index()]
                            * (1 - economy.birthDeathProbability())
                            * (1 - economy.recoveryProbability()))
                : shares[move.from().index()] * economy.chance(move, 0);
      }
    }
    return sum;
  }

  /**
   * Adaptive Simpson's rule, which closes in on a switch, over panels too short to hide an
   * outbreak.
   */
  private double integral(MarkovEconomy economy, List<Transition> moves, double from, double to) {
    DoubleUnaryOperator flow =
        time -> {
          Snapshot now = path.at(time);
          Flows flows =
              economy.flows(
                  choice ->
                      choice.index() < now.levels().length
                              && !Double.isNaN(now.levels()[choice.index()])
                          ? now.levels()[choice.index()]
                          : 0,
                  now);
          double sum = 0;
          for (Transition move : moves) {
            sum += now.shares()[move.from().index()] * flows.rate(move, now.prevalence());
          }
          return sum;
        };
    int panels =
        (int) Math.max(1, Math.min(200, Math.ceil((to - from) * economy.fastestRate() / 4)));
    double sum = 0;
    for (int panel = 0; panel < panels; panel++) {
      double start = from + (to - from) * panel / panels;
      // The path jumps to the next era's choices at the very end.
      double end = Math.max(start, Math.nextDown(from + (to - from) * (panel + 1) / panels));
      double[] values = {
        flow.applyAsDouble(start), flow.applyAsDouble((start + end) / 2), flow.applyAsDouble(end)
      };
      sum +=
          simpson(
              flow,
              start,
              end,
              values,
              TOLERANCE * (end - start) * (values[0] + values[1] + values[2]) + 1e-20,
              0);
    }
    return sum;
  }

  private static double simpson(
      DoubleUnaryOperator flow,
      double from,
      double to,
      double[] known,
      double tolerance,
      int depth) {
    double middle = (from + to) / 2;
    double early = flow.applyAsDouble((from + middle) / 2);
    double late = flow.applyAsDouble((middle + to) / 2);
    double coarse = (to - from) / 6 * (known[0] + 4 * known[1] + known[2]);
    double fine = (to - from) / 12 * (known[0] + 4 * early + 2 * known[1] + 4 * late + known[2]);
    // At the deepest level an interval is too short to matter.
    return !(Math.abs(fine - coarse) > Math.max(tolerance, TOLERANCE * fine)) || depth == DEEPEST
        ? fine
        : simpson(
                flow, from, middle, new double[] {known[0], early, known[1]}, tolerance, depth + 1)
            + simpson(
                flow, middle, to, new double[] {known[1], late, known[2]}, tolerance, depth + 1);
  }
}
