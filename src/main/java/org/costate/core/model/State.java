package org.costate.core.model;

/** One state of an agent's Markov chain. Two states are the same only if they are one object. */
public final class State implements Variable {
  private final int index;
  private final String name;
  private final String symbol;
  private final String label;
  private final boolean infected;

  /**
   * @param index its place in its model's list of states
   * @param infected whether it counts toward prevalence and extinction
   */
  public State(int index, String name, String label, boolean infected) {
    this(index, name, name, label, infected);
  }

  public State(int index, String name, String symbol, String label, boolean infected) {
    this.index = index;
    this.symbol = symbol;
    this.name = name;
    this.label = label;
    this.infected = infected;
  }

  public int index() {
    return index;
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public String label() {
    return label;
  }

  /** As it is written in a formula. */
  public String symbol() {
    return symbol;
  }

  public boolean isInfected() {
    return infected;
  }

  @Override
  public boolean isShare() {
    return true;
  }

  @Override
  public double levelIn(Snapshot population) {
    return population.shares()[index];
  }

  @Override
  public String toString() {
    return name;
  }
}
