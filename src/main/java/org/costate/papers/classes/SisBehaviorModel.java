package org.costate.papers.classes;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.costate.core.model.Expectations;
import org.costate.core.model.Policy;
import org.costate.core.model.Transfers;
import org.costate.papers.contagion.Contagion;
import org.costate.papers.contagion.Decision;
import org.costate.papers.contagion.SwitchScanner;
import org.costate.papers.contagion.ThresholdRule;
import org.costate.papers.sis.Behavior;
import org.costate.papers.sis.MeanFieldPath;
import org.costate.papers.sis.Planner;
import org.costate.papers.sis.Sis;
import org.costate.papers.sis.StaticRule;

/** In the SIS economy the signal is prevalence. */
public final class SisBehaviorModel implements BehaviorModel {
  private static final int SCAN = 120;

  private final Sis average;
  private final Policy policy;

  private final Behavior common;
  private final double[] scan;
  private final List<Transfers> scanned;

  public SisBehaviorModel(Sis average, Expectations expectations, Policy policy) {
    this.average = average;
    this.policy = policy;

    common = Behavior.of(average, expectations, policy, () -> new Planner(average));
    // The schedule jumps or bends where the planner switches.
    DoubleStream breaks =
        common.policy().switchPoints().stream()
            .flatMapToDouble(at -> DoubleStream.of(at * (1 - 1e-7), at * (1 + 1e-7)));
    DoubleStream even =
        IntStream.rangeClosed(0, SCAN).mapToDouble(i -> Math.pow(10, -9.0 * i * i / (SCAN * SCAN)));
    scan = DoubleStream.concat(breaks, even).filter(at -> at <= 1).sorted().toArray();
    scanned = Arrays.stream(scan).mapToObj(this::transfers).toList();
  }

  @Override
  public double signal(double prevalence, double susceptible) {
    return prevalence;
  }

  @Override
  public Transfers transfers(double signal) {
    return common.schedule().at(signal);
  }

  @Override
  public ThresholdRule rule(Contagion own) {
    Sis sis = (Sis) own;
    if (sis.equals(average)) {
      return common.rule();
    }
    if (policy.type() == Policy.Type.PLANNER) {
      return ordered(sis);
    }
    return hasSchedule()
        ? searched(
            (prevalence, transfers) ->
                new StaticRule(sis, sis.costs().after(transfers)).decide(prevalence))
        : new StaticRule(sis, prices(sis, policy.subsidy()));
  }

  @Override
  public Policy policy() {
    return policy;
  }

  /** The equilibrium of a population in which everyone is the average agent. */
  MeanFieldPath averagePath(double start) {
    return MeanFieldPath.follow(average, common.policy(), start);
  }

  private boolean hasSchedule() {
    return policy.type() == Policy.Type.PIGOUVIAN || policy.type() == Policy.Type.INFECTION_TAX;
  }

  /** The same policy, for agents who each hold a shadow cost from an anticipated path. */
  BehaviorModel holding(ToDoubleFunction<Sis> shadowCosts) {
    return BehaviorModel.byPrevalence(
        policy,
        common.schedule(),
        economy -> {
          Sis own = (Sis) economy;
          double shadowCost = shadowCosts.applyAsDouble(own);
          Decider decider =
              (prevalence, transfers) ->
                  own.decision(prevalence, shadowCost, prices(own, transfers));
          double price = prices(own, policy.subsidy()).prevention();
          return hasSchedule()
              ? searched(decider)
              : ThresholdRule.of(
                  at -> decider.decide(at, policy.subsidy()),
                  () -> List.of(price / (own.protection() * shadowCost)));
        });
  }

  @FunctionalInterface
  private interface Decider {
    Decision decide(double prevalence, Transfers transfers);
  }

  /** Does as the planner would, and pays its own costs. */
  private ThresholdRule ordered(Sis own) {
    return ThresholdRule.of(
        prevalence -> Decision.ordered(common.policy().actionAt(prevalence), own.costs()),
        common.policy()::switchPoints);
  }

  /**
   * A schedule made for someone else gives no thresholds in closed form, so they are searched for.
   */
  private ThresholdRule searched(Decider decider) {
    return ThresholdRule.of(
        prevalence -> decider.decide(prevalence, transfers(prevalence)),
        () -> switchPoints(decider));
  }

  private List<Double> switchPoints(Decider decider) {
    return SwitchScanner.scan(
        scan,
        index -> decider.decide(scan[index], scanned.get(index)).action(),
        at -> decider.decide(at, transfers(at)).action(),
        1e-10,
        scan.length);
  }
}
