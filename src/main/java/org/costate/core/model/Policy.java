package org.costate.core.model;

/**
 * What the government does.
 *
 * @param subsidy the constant cuts in costs of {@link Type#SUBSIDY}; none for the other types
 * @param contactTax the rate of {@link Type#CONTACT_TAX}; 0 for the other types
 */
public record Policy(Type type, Transfers subsidy, double contactTax) {
  public static final Policy NONE = of(Type.NONE);

  /** The kinds of intervention. */
  public enum Type {
    NONE,
    /** Agents are ordered to do what the planner would. */
    PLANNER,
    /** Subsidies that equal the benefit to others. */
    PIGOUVIAN,
    /** A tax on the infected that equals the harm to others. */
    INFECTION_TAX,
    /** Constant cuts in the costs. */
    SUBSIDY,
    /** A tax of a rate times the logarithm of an agent's contacts. */
    CONTACT_TAX
  }

  public static Policy of(Type type) {
    return new Policy(type, Transfers.NONE, 0);
  }

  /** Whether it is made to bring about the planner's path. */
  public boolean followsPlanner() {
    return type == Type.PLANNER || type == Type.PIGOUVIAN || type == Type.INFECTION_TAX;
  }

  public static Policy subsidy(double treatment, double prevention) {
    return new Policy(Type.SUBSIDY, new Transfers(treatment, prevention, 0), 0);
  }
}
