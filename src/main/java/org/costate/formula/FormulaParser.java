package org.costate.formula;

import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Recursive descent with the usual precedence: −x^2 is −(x^2), and powers group to the right. */
public final class FormulaParser {
  public static final int LONGEST = 2000;
  public static final int DEEPEST = 50;

  /** What a name may look like. */
  public static final Pattern NAME = Pattern.compile("[\\p{L}_][\\p{L}\\p{N}_]{0,59}");

  private static final Pattern NUMBER =
      Pattern.compile("(\\d+\\.?\\d*|\\.\\d+)([eE][+-]?\\d{1,4})?");
  private static final Map<String, Operation> FUNCTIONS =
      Map.of(
          "log",
          Operation.LOG,
          "exp",
          Operation.EXP,
          "sqrt",
          Operation.SQRT,
          "sin",
          Operation.SIN,
          "cos",
          Operation.COS,
          "min",
          Operation.MIN,
          "max",
          Operation.MAX);
  private static final String KNOWN =
      "A formula has numbers, names, + - * / ^, parentheses, and log, exp, sqrt, sin, cos, min and max.";

  private final String text;
  private int place;
  private int depth;

  FormulaParser(String typed) {
    text = Typography.plain(typed);
  }

  /** Whether formulas have their own meaning for a name. */
  public static boolean isReserved(String name) {
    return name.equals("t") || name.equals("pi") || FUNCTIONS.containsKey(name);
  }

  Formula parse() {
    if (text.length() > LONGEST) {
      throw new FormulaException(
          LONGEST,
          "a formula can have at most "
              + LONGEST
              + " characters. Move parts of it into parameters.");
    }
    Formula formula = sum();
    if (place < text.length()) {
      throw unexpected();
    }
    return formula;
  }

  private FormulaException fault(String problem) {
    int next = place < text.length() ? text.codePointAt(place) : ' ';
    // A sign from outside ASCII may look like another, so it is named.
    return new FormulaException(
        place + 1,
        next > '~' && !Character.isLetterOrDigit(next) ? Typography.complaint(next) : problem);
  }

  private FormulaException unexpected() {
    char next = text.charAt(place);
    if (next == ')') {
      return fault("this parenthesis closes nothing. Remove it.");
    }
    if (next == ',') {
      return fault(
          "a comma only separates the arguments of min and max. Write a number as 1000 or 1.5.");
    }
    return fault(
        next == '(' || next == '_' || next == '.' || Character.isLetterOrDigit(next)
            ? "an operator is missing here. Write a product with *."
            : "this sign has no meaning here. " + KNOWN);
  }

  private void skipSpace() {
    while (place < text.length() && Character.isWhitespace(text.charAt(place))) {
      place++;
    }
  }

  private boolean takes(String sign) {
    skipSpace();
    boolean found = text.startsWith(sign, place);
    place += found ? sign.length() : 0;
    return found;
  }

  private static Formula call(Operation operation, Formula... arguments) {
    return new Formula.Call(operation, List.of(arguments));
  }

  private Formula sum() {
    Formula sum = product();
    while (true) {
      if (takes("+")) {
        sum = call(Operation.ADD, sum, product());
      } else if (takes("-")) {
        sum = call(Operation.SUBTRACT, sum, product());
      } else {
        return sum;
      }
    }
  }

  private Formula product() {
    Formula product = signed();
    while (true) {
      if (takes("*")) {
        product = call(Operation.MULTIPLY, product, signed());
      } else if (takes("/")) {
        product = call(Operation.DIVIDE, product, signed());
      } else {
        return product;
      }
    }
  }

  private Formula signed() {
    if (++depth > DEEPEST) {
      throw fault(
          "a formula can be nested at most "
              + DEEPEST
              + " deep. Move parts of it into parameters.");
    }
    Formula formula =
        takes("-") ? call(Operation.NEGATE, signed()) : takes("+") ? signed() : power();
    depth--;
    return formula;
  }

  private Formula power() {
    Formula base = atom();
    return takes("^") || takes("**") ? call(Operation.POWER, base, signed()) : base;
  }

  private Optional<String> match(Pattern pattern) {
    Matcher matcher = pattern.matcher(text).region(place, text.length());
    if (!matcher.lookingAt()) {
      return Optional.empty();
    }
    place = matcher.end();
    return Optional.of(matcher.group());
  }

  private Formula atom() {
    if (takes("(")) {
      Formula inner = sum();
      close(false);
      return inner;
    }
    int start = place;
    Optional<String> number = match(NUMBER);
    if (number.isPresent()) {
      double value = new BigDecimal(number.get()).movePointLeft(takes("%") ? 2 : 0).doubleValue();
      if (Double.isInfinite(value)) {
        throw new FormulaException(start + 1, "this number is too large. Use other units.");
      }
      return new Formula.Literal(value);
    }
    String name =
        match(NAME)
            .orElseThrow(
                () ->
                    fault(
                        place == text.length()
                            ? "the formula ends where a number or name should come. Complete it."
                            : "a number or name should come here. " + KNOWN));
    Operation function = FUNCTIONS.get(name);
    if (takes("(") != (function != null)) {
      throw new FormulaException(
          start + 1,
          function != null
              ? name + " needs its argument in parentheses."
              : name.equals("ln")
                  ? "write log for the natural logarithm."
                  : name + " is no function. Write a product with *. " + KNOWN);
    }
    if (function != null) {
      return arguments(function);
    }
    return name.equals("pi") ? new Formula.Literal(Math.PI) : new Formula.Name(name, start + 1);
  }

  private Formula arguments(Operation function) {
    Formula result = function.isUnary() ? call(function, sum()) : sum();
    int count = 1;
    for (; !function.isUnary() && takes(","); count++) {
      result = call(function, result, sum());
    }
    boolean lacksSecond = !function.isUnary() && count == 1;
    close(lacksSecond);
    if (lacksSecond) {
      throw new FormulaException(place, "min and max need two or more arguments.");
    }
    return result;
  }

  private void close(boolean commaWasDue) {
    if (takes(")")) {
      return;
    }
    if (place < text.length()) {
      throw unexpected();
    }
    throw fault(
        commaWasDue
            ? "the formula ends inside min or max. Within YAML's braces a comma ends a value, so put the formula in quotes."
            : "a parenthesis is still open. Close it.");
  }
}
