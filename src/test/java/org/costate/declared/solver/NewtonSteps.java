package org.costate.declared.solver;

import java.util.function.LongSupplier;
import java.util.stream.IntStream;
import org.costate.Scenarios;
import org.costate.core.scenario.Scenario;
import org.costate.declared.model.Declared;

/** Newton steps for the benchmark, which cannot reach into this package. */
public final class NewtonSteps {
  private NewtonSteps() {}

  /** One step of the activity economy's equilibrium. It reports its number of intervals. */
  public static LongSupplier onMeshOf(int intervals) {
    Scenario scenario = Scenarios.of("activity", "economy.endsAt=365");
    Problem problem =
        Problem.of(
            new Equations((Declared) scenario.economy()),
            Viewpoint.FORESIGHT,
            0,
            scenario.population().shares());
    Scheme scheme = new Scheme(problem);
    NewtonStep step = new NewtonStep(problem, scheme);
    Iterate path =
        scheme.simulate(
            new Mesh(
                problem,
                IntStream.rangeClosed(0, intervals)
                    .mapToDouble(node -> 365.0 * node / intervals)
                    .toArray()),
            (interval, shares) -> new double[] {0.7});
    return () -> step.from(path, new double[] {100}).orElseThrow().mesh.size;
  }
}
