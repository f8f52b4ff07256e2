package org.costate.papers.sis;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.costate.numerics.Roots;
import org.costate.papers.contagion.ThresholdRule;

/**
 * The social planner's global optimum.
 *
 * <p>An optimal path is monotone and ends at a saddle, so it is one of at most two saddle paths.
 * Where they overlap they move in opposite directions, and their values cross just once. A path
 * that passes through the other's steady state is better than stopping there, and so better
 * everywhere.
 */
public final class Planner {
  /** One feasible saddle; two, of which one is always optimal; two, with a Skiba point between. */
  public enum Regime {
    I,
    II,
    III
  }

  private final Sis sis;
  private final SteadyStates states;
  private final List<SaddlePath> candidates;
  private final ForesightRule rule;
  private final FeedbackPolicy policy;

  public Planner(Sis sis) {
    this.sis = sis;
    CostateEquation equation = CostateEquation.planner(sis);
    states = new SteadyStates(equation, sis.costs());
    candidates = SaddlePath.all(equation, states);
    SaddlePath low = candidates.get(0);
    SaddlePath high = candidates.get(candidates.size() - 1);
    Equilibria.requireCover(sis, low, high);
    rule = new ForesightRule(sis, low, candidates.size() == 1 ? 1 : boundary(low, high), high);
    policy = rule.policy();
  }

  private double boundary(SaddlePath low, SaddlePath high) {
    if (low.to() >= high.saddle().prevalence()) {
      return low.to();
    }
    if (high.from() <= low.saddle().prevalence()) {
      return high.from();
    }
    DoubleUnaryOperator advantage = i -> candidateValue(low, i) - candidateValue(high, i);
    if (high.from() >= low.to() || advantage.applyAsDouble(low.to()) >= 0) {
      return low.to();
    }
    if (advantage.applyAsDouble(high.from()) <= 0) {
      return high.from();
    }
    return Roots.betweenPositive(advantage, high.from(), low.to());
  }

  /** The paths that meet the necessary conditions, optimal or not. */
  public List<SaddlePath> candidates() {
    return candidates;
  }

  /** The welfare of following {@code candidate} from a prevalence that it covers. */
  public double candidateValue(SaddlePath candidate, double prevalence) {
    return MeanFieldPath.follow(sis, candidate.policy(), prevalence).welfare();
  }

  public FeedbackPolicy policy() {
    return policy;
  }

  public MeanFieldPath pathFrom(double prevalence) {
    return MeanFieldPath.follow(sis, policy, prevalence);
  }

  /** The social cost of one more infection: ℓ = −V′(I). */
  public double shadowCost(double prevalence) {
    return rule.shadowCost(prevalence);
  }

  /** The rule of an agent who is ordered to do as the planner would. */
  ThresholdRule orders() {
    return rule;
  }

  public List<Double> skibaPoints() {
    return rule.boundary() > 0 && rule.boundary() < 1 ? List.of(rule.boundary()) : List.of();
  }

  public Regime regime() {
    if (candidates.size() == 1) {
      return Regime.I;
    }
    return skibaPoints().isEmpty() ? Regime.II : Regime.III;
  }

  public List<SteadyState> steadyStates() {
    return states.all();
  }

  /** The saddle at which the optimal path from a positive {@code prevalence} ends. */
  public SteadyState destination(double prevalence) {
    return rule.pathAt(prevalence).saddle();
  }
}
