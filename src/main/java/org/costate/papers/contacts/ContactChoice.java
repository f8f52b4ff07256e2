package org.costate.papers.contacts;

import org.costate.numerics.ConvergenceException;
import org.costate.numerics.Roots;

/**
 * One period's choice: maximize ln x − βp(x)·D up to x̄, where D is next period's shadow cost. The
 * risk p saturates, so this is not concave. In the exposure q = −ln(1 − p), the first-order
 * condition is βD·q·e^(−q) = 1, with a maximum below q = 1 and a minimum above.
 */
public final class ContactChoice {
  private static final int MAX_ROUNDS = 100;

  private ContactChoice() {}

  /** The marginal cost of contacts over their marginal benefit. */
  static double costRatio(Contacts economy, double exposure, double shadowCost) {
    return economy.discountFactor() * shadowCost * exposure * Math.exp(-exposure);
  }

  static double objective(Contacts economy, double prevalence, double contacts, double shadowCost) {
    return Math.log(contacts)
        - economy.discountFactor() * economy.risk(prevalence, contacts) * shadowCost;
  }

  /** The global maximum: the cautious root or, fatalistically, x̄. */
  static double best(Contacts economy, double prevalence, double shadowCost) {
    double most = economy.maxContacts();
    if (costRatio(economy, 1, shadowCost) <= 1) {
      return most;
    }
    double least = 0.5 / (economy.discountFactor() * shadowCost);
    double exposure =
        Roots.between(q -> costRatio(economy, q, shadowCost) - 1, least, Math.min(1, 6 * least));
    double cautious = exposure / economy.hazard(prevalence);
    boolean better =
        cautious < most
            && objective(economy, prevalence, cautious, shadowCost)
                > objective(economy, prevalence, most, shadowCost);
    return better ? cautious : most;
  }

  /** The rule of an agent who expects the observed prevalence to last, by policy iteration. */
  public static ContactRule staticRule(Contacts economy) {
    return (period, observed) -> {
      double prevalence = observed.infected();
      double contacts = economy.maxContacts();
      for (int round = 0; round < MAX_ROUNDS; round++) {
        Values values = Values.stationary(economy, contacts, economy.risk(prevalence, contacts));
        double better = best(economy, prevalence, values.shadowCost());
        if (Math.abs(better - contacts) <= 1e-9 * contacts) {
          return better;
        }
        contacts = better;
      }
      throw new ConvergenceException(
          "An agent's choice of contacts did not settle at prevalence " + prevalence + ".");
    };
  }
}
