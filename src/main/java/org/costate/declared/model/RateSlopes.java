package org.costate.declared.model;

import org.costate.formula.Jacobian;
import org.costate.formula.Program;

/** The derivatives of each transition's rate by the shares. */
record RateSlopes(Jacobian jacobian, Program program) {
  /** Hears of one derivative that is not always zero. */
  @FunctionalInterface
  interface Visitor {
    void slope(int transition, int compartment, double value);
  }

  static RateSlopes of(Symbols symbols) {
    Jacobian jacobian = Jacobian.of(symbols.tape(), symbols.rates(), 0, symbols.inputs().states());
    return new RateSlopes(jacobian, Program.of(symbols.tape(), jacobian.nodes()));
  }

  void forEach(double[] in, Visitor visitor) {
    double[] values = program.evaluator().at(in);
    for (int entry = 0; entry < values.length; entry++) {
      visitor.slope(jacobian.rows()[entry], jacobian.columns()[entry], values[entry]);
    }
  }
}
