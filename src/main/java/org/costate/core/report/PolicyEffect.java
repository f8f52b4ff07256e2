package org.costate.core.report;

import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import org.costate.core.experiment.Solution;
import org.costate.core.model.MarkovEconomy;
import org.costate.core.model.Trajectory;
import org.costate.files.Format;
import org.costate.input.Names;
import org.costate.numerics.Discounting;
import tools.jackson.databind.node.ObjectNode;

/**
 * What the scenario's policy does in the mean field.
 *
 * @param outlayTo the present value of public spending per head up to a time
 */
public record PolicyEffect(Solution solution, Trajectory without, DoubleUnaryOperator outlayTo) {
  public PolicyEffect(Solution solution, DoubleUnaryOperator outlayTo) {
    this(solution, solution.withoutPolicy(), outlayTo);
  }

  private double balancingTax(double outlay) {
    if (!(solution.scenario().economy() instanceof MarkovEconomy economy)) {
      return (1 - solution.scenario().economy().discountOver(1)) * outlay;
    }
    return Double.isFinite(economy.endsAt())
        ? outlay / Discounting.annuity(economy.discountRate(), economy.endsAt())
        : economy.discountRate() * outlay;
  }

  public void addTo(ObjectNode node) {
    double outlay = outlayTo.applyAsDouble(Double.POSITIVE_INFINITY);
    node.put("type", Names.of(solution.scenario().policy().type()));
    node.put("outlay", outlay)
        .put("outlayToHorizon", outlayTo.applyAsDouble(solution.scenario().simulation().horizon()));
    node.put("balancingTax", balancingTax(outlay)).put("welfareWithout", without.welfare());
    node.put("gapClosed", gapClosed(solution, without.welfare(), solution.meanField().welfare()));
  }

  /** The share of the gap from {@code without} to the planner that {@code with} closes. */
  public static double gapClosed(Solution solution, double without, double with) {
    double optimum = solution.planner().welfare();
    double share = (with - without) / (optimum - without);
    // A policy can beat a planner who is limited in some way, and then the share means nothing.
    boolean beaten = share > 1.001 && Standing.of(with, optimum, solution) == Standing.ABOVE;
    return Standing.of(without, optimum, solution) == Standing.BELOW && !beaten
        ? share
        : Double.NaN;
  }

  /** Empty if there is no policy. */
  public Optional<String> sentences() {
    if (!solution.scenario().hasPolicy()) {
      return Optional.empty();
    }
    double outlay = outlayTo.applyAsDouble(Double.POSITIVE_INFINITY);
    String budget =
        " It %s %s per head in present value, which a lump-sum %s of %s per %s balances."
            .formatted(
                outlay > 0 ? "costs the public" : "raises",
                Format.number(Math.abs(outlay), 3),
                outlay > 0 ? "tax" : "rebate",
                Format.number(Math.abs(balancingTax(outlay)), 3),
                solution.scenario().timeUnit());
    return Optional.of(
        "In the mean field, the policy "
            + verdict(solution, without.welfare(), solution.meanField().welfare())
            + "."
            + (outlay == 0 || Double.isNaN(outlay) ? "" : budget));
  }

  /** Completes "the policy ...". */
  public static String verdict(Solution solution, double without, double with) {
    double closed = gapClosed(solution, without, with);
    return switch (Standing.of(with, without, solution)) {
      case BELOW ->
          "does harm: it lowers welfare by " + Format.number(without - with, 3) + " per head";
      case LEVEL -> "leaves welfare as it is";
      case ABOVE ->
          Double.isNaN(closed)
              ? "raises welfare by " + Format.number(with - without, 3) + " per head"
              : "closes " + Format.percent(Math.rint(1e6 * closed) / 1e6) + " of the welfare gap";
      case UNKNOWN -> "has an effect that could not be computed";
    };
  }
}
