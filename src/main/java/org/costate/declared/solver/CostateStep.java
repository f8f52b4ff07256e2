package org.costate.declared.solver;

/**
 * How one interval takes the costates back: their mean is p̄ = carried·p + step·G(p̄), where p is
 * that of the interval's end. For one thread only.
 *
 * <p>The planner's is the exact adjoint of the {@link Scheme}, so that its slopes are the gradient
 * of welfare. Agents follow the θ-method for dp/dt = ρp − G, which is exact in a steady state
 * however long the interval, so that an endemic equilibrium does not drift as the mesh widens.
 * Static agents solve ρp = G.
 */
final class CostateStep {
  private final Viewpoint viewpoint;
  private final double rate;
  private final double[] carried;
  private final double[] steps;

  // The costate at the start is the sum of these times what is handed down, and the mean.
  private final double[] ofHanded;
  private final double[] ofMean;

  CostateStep(Problem problem, Viewpoint viewpoint) {
    this.viewpoint = viewpoint;
    rate = problem.discountRate();
    carried = new double[problem.shares().length];
    steps = carried.clone();
    ofHanded = carried.clone();
    ofMean = carried.clone();
  }

  void enter(Mesh mesh, int j) {
    double length = mesh.step[j];
    boolean forEver = viewpoint == Viewpoint.STATIC || mesh.isEndless(j);
    // With this θ in place of ½, discounting alone is exact.
    double fitted =
        rate * length < 1e-3
            ? 0.5 + rate * length / 12
            : (1 / mesh.entering[j] - 1) / (rate * length);
    for (int k = 0; k < steps.length; k++) {
      double theta = mesh.theta[j][k];
      if (forEver) {
        set(k, 0, 1 / rate, 0, 1);
      } else if (viewpoint == Viewpoint.PLANNER) {
        set(
            k,
            mesh.leaving[j],
            theta * length,
            mesh.entering[j] * (1 - 1 / theta),
            mesh.entering[j] / theta);
      } else {
        theta = 1 - 2 * (1 - theta) * (1 - fitted);
        double divisor = 1 + theta * rate * length;
        set(k, 1 / divisor, theta * length / divisor, (1 - 1 / theta) * divisor, 1 / theta);
      }
    }
  }

  private void set(int state, double carry, double step, double handed, double mean) {
    carried[state] = carry;
    steps[state] = step;
    ofHanded[state] = handed;
    ofMean[state] = mean;
  }

  double carried(int state) {
    return carried[state];
  }

  /** By state. The caller must not change them. */
  double[] steps() {
    return steps;
  }

  /** From the mean, and from the part of it that the next interval has {@link #carried} in. */
  double atStart(int state, double mean, double handedDown) {
    return ofHanded[state] * handedDown + ofMean[state] * mean;
  }
}
