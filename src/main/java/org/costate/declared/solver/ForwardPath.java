package org.costate.declared.solver;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.costate.declared.model.Declared;
import org.costate.declared.model.Forcing;
import org.costate.declared.model.TimeCells;

/**
 * The infinite population whose agents' rule is followed forward in time, decision by decision. It
 * serves agents who hear late, and static ones whose choices chatter.
 */
public final class ForwardPath {
  private static final double MOST_STEPS = 3e5;

  /** After this many times 1/ρ, the last choices are taken to hold for ever. */
  private static final double REACH = 14;

  private final List<AgentRule.Plan> eras;
  private final double[] start;

  /**
   * Whether it can be followed for as long as welfare counts. Otherwise nothing is known beyond the
   * horizon.
   */
  private final boolean whole;

  private final double horizon;
  private final double interval;
  private final double delay;

  /** The shares are measured every {@code interval}, and published after the {@code delay}. */
  public ForwardPath(
      List<AgentRule.Plan> eras, double[] start, double horizon, double interval, double delay) {
    this.eras = eras;
    this.start = start;
    Declared economy = eras.get(0).equations().economy;
    double reach =
        Math.min(
            economy.endsAt(),
            Math.max(horizon, eras.get(eras.size() - 1).start() + REACH / economy.discountRate()));
    whole =
        reach * (1 / interval + 1 / eras.get(0).interval() + 100 * economy.fastestRate())
            <= MOST_STEPS;
    this.horizon = whole ? reach : horizon;
    this.interval = interval;
    this.delay = delay;
  }

  /**
   * With steps of at most this share of the fastest time scale. There is none if it would take too
   * many.
   */
  public Optional<DeclaredPath> follow(double fineness) {
    double fastest =
        eras.stream()
            .mapToDouble(
                plan ->
                    plan.equations().economy.fastestRate()
                        + plan.equations().economy.discountRate())
            .max()
            .orElseThrow();
    double step =
        fineness * Math.max(100 * horizon / MOST_STEPS, Math.min(1 / fastest, horizon / 5));
    if (horizon / interval + horizon / eras.get(0).interval() > MOST_STEPS) {
      return Optional.empty();
    }
    List<double[]> measured = new ArrayList<>();
    DeclaredPath path = follow(0, start, step, fineness, measured);
    for (int era = 1; era < eras.size(); era++) {
      path = path.then(follow(era, path.sharesAt(eras.get(era).start()), step, fineness, measured));
    }
    return Optional.of(whole ? path.sharpUntil(horizon) : path.knownUntil(horizon));
  }

  private static DoubleStream multiples(double spacing, double from, double to) {
    return DoubleStream.iterate(
        AgentRule.after(from, spacing), time -> time < to, time -> AgentRule.after(time, spacing));
  }

  /**
   * The cells of the formulas of t, each in a few parts whose number doubles as the fineness
   * halves.
   */
  private static DoubleStream forcingTimes(
      Declared economy, double from, double to, double fineness) {
    if (!economy.dependsOnTime()) {
      return DoubleStream.empty();
    }
    TimeCells cells = new Forcing(economy).cells(from, to);
    double[] times = cells.times();
    return IntStream.range(0, times.length - 1)
        .boxed()
        .flatMapToDouble(
            cell -> {
              int parts = (int) Math.ceil(0.08 / fineness);
              return IntStream.range(0, parts)
                  .mapToDouble(
                      part -> times[cell] + (times[cell + 1] - times[cell]) * part / parts);
            });
  }

  private DeclaredPath follow(
      int era, double[] shares, double step, double fineness, List<double[]> measured) {
    AgentRule.Plan plan = eras.get(era);
    double end = era + 1 < eras.size() ? eras.get(era + 1).start() : horizon;
    Problem problem = Problem.of(plan.equations(), Viewpoint.FORESIGHT, plan.start(), shares);
    double last = problem.isFinite() ? problem.span() : Math.max(step, end - plan.start());
    List<Double> nodes = new ArrayList<>(List.of(0.0));
    Stream.of(
            forcingTimes(plan.equations().economy, plan.start(), end, fineness),
            multiples(step, plan.start(), end),
            multiples(plan.interval(), plan.start(), end),
            multiples(interval, plan.start(), end),
            DoubleStream.of(end))
        .flatMapToDouble(times -> times)
        .sorted()
        .map(time -> time - plan.start())
        .filter(
            time ->
                time > nodes.get(nodes.size() - 1) + 1e-13 * horizon
                    && time < last - 1e-13 * horizon)
        .forEachOrdered(nodes::add);
    nodes.add(last);
    Mesh mesh = new Mesh(problem, nodes.stream().mapToDouble(Double::doubleValue).toArray());
    AgentRule rule = new AgentRule(plan);
    return DeclaredPath.of(
        new Scheme(problem)
            .simulate(
                mesh,
                (j, actual) -> {
                  double now = plan.start() + mesh.times[j];
                  if (now < end && now >= measured.size() * interval * (1 - 1e-12)) {
                    measured.add(actual);
                  }
                  int published =
                      (int)
                          Math.min(
                              measured.size() - 1, Math.floor((now - delay) / interval + 1e-9));
                  return rule.reply(
                          plan.equations()
                              .economy
                              .split()
                              .snapshot(
                                  published < 0 ? start : measured.get(published), new double[0]),
                          mesh.times[j])
                      .levels();
                }));
  }
}
