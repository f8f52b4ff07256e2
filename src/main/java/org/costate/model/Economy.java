package org.costate.model;

/** The parameters of one of the models. */
public interface Economy {
  /** Whether recovery leads to {@link Health#RECOVERED} rather than back to susceptible. */
  boolean hasImmunity();

  /** Whether nobody is infected twice and nobody is born, so that an outbreak has a final size. */
  default boolean hasLastingImmunity() {
    return hasImmunity();
  }

  /** The economy of an agent who has {@code value} for this trait. */
  Economy with(Trait trait, double value);

  double trait(Trait trait);

  /** What a payoff after this much time is worth now. */
  double discountOver(double time);
}
