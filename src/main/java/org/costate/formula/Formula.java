package org.costate.formula;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.function.ToIntFunction;

/** A formula's syntax tree. Its names mean nothing until they are bound. */
public sealed interface Formula {
  /** A number. */
  record Literal(double value) implements Formula {}

  /** {@code column} counts from 1. */
  record Name(String name, int column) implements Formula {}

  /** An operation on one or two arguments. */
  record Call(Operation operation, List<Formula> arguments) implements Formula {}

  /** Throws a {@link FormulaException} at the first fault. */
  static Formula parse(String text) {
    return new FormulaParser(text).parse();
  }

  /** Each use of a name, from left to right. */
  default List<Name> names() {
    List<Name> names = new ArrayList<>();
    collect(names);
    return names;
  }

  private void collect(List<Name> names) {
    if (this instanceof Name name) {
      names.add(name);
    } else if (this instanceof Call call) {
      for (Formula argument : call.arguments) {
        argument.collect(names);
      }
    }
  }

  /** The formula's node on a tape, where {@code binding} gives the node of each name. */
  default int onto(Tape tape, ToIntFunction<String> binding) {
    if (this instanceof Call call) {
      int left = call.arguments.get(0).onto(tape, binding);
      return tape.apply(
          call.operation,
          left,
          call.operation.isUnary() ? left : call.arguments.get(1).onto(tape, binding));
    }
    return this instanceof Name name
        ? binding.applyAsInt(name.name)
        : tape.constant(((Literal) this).value);
  }

  default double value(ToDoubleFunction<String> binding) {
    if (this instanceof Call call) {
      double left = call.arguments.get(0).value(binding);
      return call.operation.apply(
          left, call.operation.isUnary() ? left : call.arguments.get(1).value(binding));
    }
    return this instanceof Name name ? binding.applyAsDouble(name.name) : ((Literal) this).value;
  }
}
