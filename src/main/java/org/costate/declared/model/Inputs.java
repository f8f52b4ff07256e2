package org.costate.declared.model;

/** Where each number stands in the input of a declared model's programs. The shares come first. */
public record Inputs(int states, int choices, int aggregates, ParameterSchedule schedule) {
  /** What the population chooses. */
  public int common(int choice) {
    return states + choice;
  }

  /** What one agent chooses. */
  public int own(int choice) {
    return states + choices + choice;
  }

  public boolean isOwn(int place) {
    return place >= own(0) && place < own(choices);
  }

  /** The value, or costate, of a state. */
  public int value(int state) {
    return states + 2 * choices + state;
  }

  /** The chance that one agent is in a state. */
  public int belief(int state) {
    return 2 * (states + choices) + state;
  }

  public int time() {
    return 3 * states + 2 * choices;
  }

  /** The width over which the solvers round off a kink; 0 for none. */
  public int rounding() {
    return time() + 1;
  }

  /** What is paid for one unit of a choice. */
  public int choicePrice(int choice) {
    return rounding() + 1 + choice;
  }

  /** What is paid for being in a state. */
  public int statePrice(int state) {
    return choicePrice(choices) + state;
  }

  /** What an agent on a network sees of an aggregate. */
  public int aggregate(int aggregate) {
    return statePrice(states) + aggregate;
  }

  public boolean isAggregate(int place) {
    return place >= aggregate(0) && place < coefficient(0);
  }

  int coefficient(int slot) {
    return aggregate(aggregates) + slot;
  }

  /** Whether it can change between two decisions. */
  public boolean varies(int place) {
    return place < states || place == time() || isAggregate(place);
  }

  /** For an agent who has made this reply. */
  public void fill(double[] in, double[] shares, DeclaredReply reply) {
    fill(in, shares, reply.levels(), reply.time());
    setPrices(in, reply.prices());
  }

  /** Those of the choices, and then those of the states; or none. */
  public void setPrices(double[] in, double[] prices) {
    System.arraycopy(prices, 0, in, choicePrice(0), prices.length);
  }

  /** With nothing but the coefficients of the schedule's start. */
  public double[] empty() {
    double[] first = schedule.inputsAt(0);
    double[] in = new double[coefficient(first.length)];
    System.arraycopy(first, 0, in, coefficient(0), first.length);
    return in;
  }

  /** Sets the time, and the coefficients that hold then. */
  public void setTime(double[] in, double time) {
    in[time()] = time;
    if (schedule.rows().size() > 1) {
      System.arraycopy(schedule.inputsAt(time), 0, in, coefficient(0), in.length - coefficient(0));
    }
  }

  /** For an agent who does as all others do. */
  public void fill(double[] in, double[] shares, double[] levels, double time) {
    for (int state = 0; state < states; state++) {
      in[state] = shares[state];
    }
    for (int choice = 0; choice < choices; choice++) {
      in[common(choice)] = levels[choice];
      in[own(choice)] = levels[choice];
    }
    setTime(in, time);
  }
}
