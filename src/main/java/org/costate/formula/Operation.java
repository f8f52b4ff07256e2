package org.costate.formula;

/** All that a formula can do. An operation of one argument ignores the second. */
public enum Operation {
  ADD,
  SUBTRACT,
  MULTIPLY,
  DIVIDE,
  POWER,
  MIN,
  MAX,
  /** The product, but 0 if the first factor is, whatever the second. */
  WEIGH,
  NEGATE,
  LOG,
  EXP,
  SQRT,
  SIN,
  COS,
  /** 1 above zero, and otherwise 0. */
  STEP;

  boolean isUnary() {
    return compareTo(NEGATE) >= 0;
  }

  double apply(double left, double right) {
    return switch (this) {
      case ADD -> left + right;
      case SUBTRACT -> left - right;
      case MULTIPLY -> left * right;
      case DIVIDE -> left / right;
      case POWER -> Math.pow(left, right);
      case MIN -> Math.min(left, right);
      case MAX -> Math.max(left, right);
      case WEIGH -> Code.weigh(left, right);
      case NEGATE -> -left;
      case LOG -> Math.log(left);
      case EXP -> Math.exp(left);
      case SQRT -> Math.sqrt(left);
      case SIN -> Math.sin(left);
      case COS -> Math.cos(left);
      case STEP -> Code.step(left);
    };
  }
}
