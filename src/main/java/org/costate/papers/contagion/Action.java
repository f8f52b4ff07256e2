package org.costate.papers.contagion;

/** A bang-bang choice: whether to take treatment when infected and to protect when susceptible. */
public enum Action {
  NEITHER(false, false),
  TREAT(true, false),
  PROTECT(false, true),
  BOTH(true, true);

  private final boolean treats;
  private final boolean protects;

  @SuppressWarnings("ImmutableEnumChecker") // A record of two numbers.
  private final Controls controls;

  Action(boolean treats, boolean protects) {
    this.treats = treats;
    this.protects = protects;
    controls = new Controls(treats ? 1 : 0, protects ? 1 : 0);
  }

  public static Action of(boolean treats, boolean protects) {
    if (treats) {
      return protects ? BOTH : TREAT;
    }
    return protects ? PROTECT : NEITHER;
  }

  public boolean treats() {
    return treats;
  }

  public boolean protects() {
    return protects;
  }

  /** A tie goes to the side that does less; treatment counts before prevention. */
  public boolean doesMoreThan(Action other) {
    return treats == other.treats ? protects && !other.protects : treats;
  }

  /** The controls of a population in which everyone takes this action. */
  public Controls controls() {
    return controls;
  }
}
