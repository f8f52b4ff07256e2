package org.costate.papers.contacts;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.costate.numerics.ConvergenceException;
import org.ejml.data.Complex_F64;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.hipparchus.analysis.polynomials.PolynomialFunction;
import org.hipparchus.complex.Complex;

/**
 * The linearized equilibrium around a steady state, from the Bellman equations.
 *
 * <p>For deviations that grow as z^t, the law of motion ties prevalence to the risk, the
 * first-order condition ties the risk to next period's shadow cost, and the Bellman equations tie
 * that to prevalence. Closing the loop gives the characteristic polynomial.
 */
public final class LocalDynamics {
  /** Blanchard and Kahn's types: as many stable roots as shares, more, or fewer. */
  public enum Stability {
    SADDLE,
    INDETERMINATE,
    EXPLOSIVE
  }

  /** A root of the characteristic polynomial. */
  public record Root(double real, double imaginary) {
    public double modulus() {
      return Math.hypot(real, imaginary);
    }
  }

  private final RestPoint point;
  private final PeriodFlows flows;
  private final int shares;
  private final double ownEffect;
  private final double riskEffect;
  private final double hazardSlope;
  private final List<Root> roots;

  public LocalDynamics(RestPoint point) {
    this.point = point;
    Contacts economy = point.economy();
    flows = PeriodFlows.of(economy);
    shares = economy.immunity() == Contacts.Immunity.NONE ? 1 : 2;
    double prevalence = point.shares().infected();
    double escape = Math.exp(-point.exposure());
    double hazardByPrevalence =
        economy.infectionProbability()
            / Math.max(1e-16, 1 - economy.infectionProbability() * prevalence);
    hazardSlope = hazardByPrevalence / economy.hazard(prevalence);
    riskEffect = flows.survive() * point.shares().susceptible();
    // At the corner contacts are fixed and risk follows prevalence; inside, agents hold the risk.
    double passive =
        point.corner() ? riskEffect * escape * point.contacts() * hazardByPrevalence : 0;
    ownEffect = flows.stayIll() - flows.survive() * point.risk() + passive;
    roots = solve(polynomial());
  }

  private static PolynomialFunction poly(double... coefficients) {
    return new PolynomialFunction(coefficients);
  }

  private double immuneDrag() {
    return flows.survive() * point.risk() * flows.immunize();
  }

  private PolynomialFunction polynomial() {
    Contacts economy = point.economy();
    double beta = economy.discountFactor();
    double recovery = economy.recoveryProbability();
    double escape = Math.exp(-point.exposure());
    PolynomialFunction immune = shares == 1 ? poly(1) : poly(-flows.stayImmune(), 1);
    PolynomialFunction motion = poly(-ownEffect, 1).multiply(immune).add(poly(immuneDrag()));
    if (point.corner()) {
      return motion;
    }
    boolean observed = economy.immunity() == Contacts.Immunity.OBSERVED;
    double waning = economy.waningProbability();
    PolynomialFunction immuneValue = observed ? poly(1, -beta * (1 - waning - recovery)) : poly(1);
    PolynomialFunction value =
        observed
            ? poly(1, -beta * escape)
                .multiply(immuneValue)
                .add(poly(0, 0, beta * beta * recovery * waning))
            : poly(1, -beta * (escape - recovery));
    double exposure = point.exposure();
    double loop =
        riskEffect
            * hazardSlope
            * escape
            * exposure
            / ((1 - exposure) * point.values().shadowCost());
    return motion.multiply(value).subtract(poly(0, loop).multiply(immune).multiply(immuneValue));
  }

  /**
   * The eigenvalues of the companion matrix, each checked by its residual. Roots too large to
   * matter are left out.
   */
  private static List<Root> solve(PolynomialFunction polynomial) {
    double[] coefficients = polynomial.getCoefficients();
    double largest = Arrays.stream(coefficients).map(Math::abs).max().orElseThrow();
    int degree = coefficients.length - 1;
    while (Math.abs(coefficients[degree]) < 1e-11 * largest) {
      degree--;
    }
    if (degree == 0) {
      return List.of();
    }
    double[] kept = Arrays.copyOf(coefficients, degree + 1);
    return Arrays.stream(rootsOf(kept))
        .map(z -> checked(kept, new Root(z.real, z.imaginary)))
        .sorted(Comparator.comparingDouble(Root::modulus))
        .toList();
  }

  private static Complex_F64[] rootsOf(double[] coefficients) {
    int degree = coefficients.length - 1;
    DMatrixRMaj companion = new DMatrixRMaj(degree, degree);
    for (int row = 0; row < degree; row++) {
      companion.set(0, row, -coefficients[degree - 1 - row] / coefficients[degree]);
      if (row > 0) {
        companion.set(row, row - 1, 1);
      }
    }
    var decomposition = DecompositionFactory_DDRM.eig(degree, false, false);
    if (!decomposition.decompose(companion)) {
      throw new ConvergenceException("The roots at a steady state could not be found.");
    }
    return IntStream.range(0, degree)
        .mapToObj(decomposition::getEigenvalue)
        .toArray(Complex_F64[]::new);
  }

  /**
   * The polynomial at a root must be small beside its largest term on a circle of at least radius
   * 1.
   */
  private static Root checked(double[] coefficients, Root root) {
    Complex value = Complex.ZERO;
    double size = 0;
    for (int power = coefficients.length - 1; power >= 0; power--) {
      value = value.multiply(new Complex(root.real, root.imaginary)).add(coefficients[power]);
      size = size * Math.max(1, root.modulus()) + Math.abs(coefficients[power]);
    }
    if (!(value.norm() <= 1e-6 * size)) {
      throw new ConvergenceException("A root at a steady state fails the check of its residual.");
    }
    return root;
  }

  /** By rising modulus. At the corner they are those of the shares alone. */
  public List<Root> roots() {
    return roots;
  }

  /**
   * Stable roots beyond the number of shares. A share that never moves has the root 1, and counts.
   */
  int freedom() {
    return (int) roots.stream().filter(root -> root.modulus() < 1 + 1e-12).count() - shares;
  }

  public Stability stability() {
    return freedom() == 0
        ? Stability.SADDLE
        : freedom() > 0 ? Stability.INDETERMINATE : Stability.EXPLOSIVE;
  }

  /** The modulus of the slowest stable root. */
  double persistence() {
    return roots.stream()
        .mapToDouble(Root::modulus)
        .filter(modulus -> modulus < 1 + 1e-12)
        .max()
        .orElse(1);
  }

  /**
   * The percentage change in contacts for one percent more prevalence, along the path of the
   * smallest roots. Not a number where that path is not unique.
   */
  public double prevalenceElasticity() {
    if (point.corner()) {
      return 0;
    }
    return hasOnePath() ? elasticity(trace() - (shares == 1 ? 0 : flows.stayImmune())) : Double.NaN;
  }

  /** The elasticity at which a root would be −1, so that prevalence overshoots for ever. */
  public double criticalElasticity() {
    if (point.corner() || (shares == 2 && !hasOnePath())) {
      return Double.NaN;
    }
    if (shares == 1) {
      return elasticity(-1);
    }
    double immune = flows.stayImmune();
    double product =
        roots.get(0).real() * roots.get(1).real()
            - roots.get(0).imaginary() * roots.get(1).imaginary();
    double drag = product - (trace() - immune) * immune;
    return elasticity(-1 - drag / (1 + immune));
  }

  private boolean hasOnePath() {
    return freedom() <= 0
        && roots.size() >= shares
        && Math.abs(roots.stream().limit(shares).mapToDouble(Root::imaginary).sum()) < 1e-9;
  }

  private double trace() {
    return roots.stream().limit(shares).mapToDouble(Root::real).sum();
  }

  /** The elasticity that gives next period's prevalence this slope in today's. */
  private double elasticity(double slope) {
    double riskByPrevalence = (slope - ownEffect) / riskEffect;
    return point.shares().infected()
        * (riskByPrevalence * Math.exp(point.exposure()) / point.exposure() - hazardSlope);
  }
}
