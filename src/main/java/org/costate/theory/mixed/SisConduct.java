package org.costate.theory.mixed;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.costate.model.Action;
import org.costate.model.Contagion;
import org.costate.model.Decision;
import org.costate.model.Expectations;
import org.costate.model.Policy;
import org.costate.model.ThresholdRule;
import org.costate.model.Transfers;
import org.costate.model.sis.Sis;
import org.costate.model.sis.StaticRule;
import org.costate.theory.Roots;
import org.costate.theory.sis.Behavior;
import org.costate.theory.sis.Planner;

/** In the SIS economy the signal is prevalence. */
final class SisConduct implements Conduct {
  private static final int SCAN = 120;

  private final Sis average;
  private final Policy policy;
  private final boolean foresight;
  private final Behavior common;
  private final double[] scan;
  private final List<Transfers> scanned;

  SisConduct(Sis average, Expectations expectations, Policy policy) {
    this.average = average;
    this.policy = policy;
    foresight = expectations != Expectations.STATIC;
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
    if (foresight) {
      throw new IllegalArgumentException("Agents who differ have static expectations.");
    }
    return policy.type() == Policy.Type.NONE || policy.type() == Policy.Type.SUBSIDY
        ? new StaticRule(sis, sis.costs().after(policy.subsidy()))
        : underSchedule(sis);
  }

  /** Does as the planner would, and pays its own costs. */
  private ThresholdRule ordered(Sis own) {
    return new ThresholdRule() {
      @Override
      public Decision decide(double prevalence) {
        return Decision.ordered(common.policy().actionAt(prevalence), own.costs());
      }

      @Override
      public List<Double> switchPoints() {
        return common.policy().switchPoints();
      }
    };
  }

  /**
   * A schedule made for someone else gives no thresholds in closed form, so they are searched for.
   */
  private ThresholdRule underSchedule(Sis own) {
    return new ThresholdRule() {
      @Override
      public Decision decide(double prevalence) {
        return decide(prevalence, transfers(prevalence));
      }

      private Decision decide(double prevalence, Transfers transfers) {
        return new StaticRule(own, own.costs().after(transfers)).decide(prevalence);
      }

      @Override
      public List<Double> switchPoints() {
        List<Double> points = new ArrayList<>();
        Action before = decide(scan[0], scanned.get(0)).action();
        for (int i = 1; i < scan.length; i++) {
          Action after = decide(scan[i], scanned.get(i)).action();
          if (before.treats() != after.treats()) {
            points.add(change(scan[i - 1], scan[i], Action::treats));
          }
          if (before.protects() != after.protects()) {
            points.add(change(scan[i - 1], scan[i], Action::protects));
          }
          before = after;
        }
        return points;
      }

      private double change(double from, double to, Predicate<Action> acts) {
        return Roots.between(at -> acts.test(decide(at).action()) ? 1 : -1, from, to, 1e-10 * to);
      }
    };
  }
}
