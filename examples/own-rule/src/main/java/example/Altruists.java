package example;

import org.costate.api.Results;
import org.costate.api.Rule;
import org.costate.api.Simulation;

/** Agents who count the benefit of protection {@code weight} times, for the sake of others. */
public record Altruists(double weight) implements Rule {
  @Override
  public Response choose(Situation now) {
    return new Response(
        now.treatmentBenefit() > now.treatmentPrice(),
        weight * now.preventionBenefit() > now.preventionPrice());
  }

  Results run() {
    return Simulation.named("altruists")
        .set("disease.transmissionRate", 1.2)
        .set("disease.recoveryRate", 0.4)
        .set("economy.healthPremium", 1)
        .set("economy.discountRate", 0.05)
        .set("prevention.cost", 0.3)
        .set("population.size", 10_000)
        .set("population.initialPrevalence", 0.01)
        .follow(this)
        .run();
  }

  public static void main(String[] arguments) {
    for (double weight : new double[] {1, 2, 4}) {
      Results results = new Altruists(weight).run();
      System.out.printf(
          "weight %.0f: prevalence %.4f, welfare %.3f (planner %.3f)%n",
          weight,
          results.number("simulation.finalPrevalence.mean"),
          results.number("simulation.welfare.mean"),
          results.number("planner.welfareToHorizon"));
    }
  }
}
