package org.costate.input.keys;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.costate.formula.Formula;
import org.costate.formula.FormulaException;
import org.costate.formula.Typography;
import org.costate.input.Dates;
import org.costate.input.Node;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** Numbers as people write them: 1e5, 1/9, 5% and 5%/365, in any locale. */
public final class Numbers {
  /** Sizes beyond this, or below its inverse, would leave the solvers without precision. */
  public static final double LARGEST = 1e12;

  public static final Form<Double> NON_NEGATIVE = new Real(0, LARGEST);
  public static final Form<Double> POSITIVE = new Real(1 / LARGEST, LARGEST);
  public static final Form<Double> SHARE = new Real(0, 1);

  private static final String DECIMAL = "[+-]?(?:\\d+\\.?\\d*|\\.\\d+)(?:[eE][+-]?\\d{1,3})?";
  private static final String WRITTEN =
      "^\\s*(" + DECIMAL + ")\\s*(?:(%)|/\\s*(" + DECIMAL + "))?\\s*$";
  private static final Pattern NUMBER = Pattern.compile(WRITTEN);
  private static final int LONGEST = 100;

  private Numbers() {}

  /** One of so many equal parts, in decimal so that a default reads as a user would write it. */
  public static double part(double whole, int parts) {
    return Math.max(
        1 / LARGEST, BigDecimal.valueOf(whole).divide(BigDecimal.valueOf(parts)).doubleValue());
  }

  static BigDecimal parse(String typed) {
    String text = Typography.plain(typed);
    Matcher number = NUMBER.matcher(text);
    if (text.length() > LONGEST) {
      throw new Form.Misfit("");
    }
    if (!number.matches()) {
      return arithmetic(text);
    }
    BigDecimal value = new BigDecimal(number.group(1));
    if (number.group(2) != null) {
      return value.movePointLeft(2);
    }
    BigDecimal divisor = number.group(3) == null ? BigDecimal.ONE : new BigDecimal(number.group(3));
    if (divisor.signum() == 0) {
      throw new Form.Misfit("It divides by zero.");
    }
    return value.divide(divisor, MathContext.DECIMAL128);
  }

  /**
   * To fifteen digits, so that 0.1 * 3 is 0.3. A date would pass for a difference or a quotient,
   * and is refused.
   */
  private static BigDecimal arithmetic(String text) {
    if (text.matches("[+-]?\\d[\\d.]*[, '_][\\d,. '_]*%?")) {
      throw new Form.Misfit("A separator can mean decimals or thousands: write 1000 or 1.5.");
    }
    if (Stream.of(Dates.Order.values()).anyMatch(order -> Dates.parse(text, order).isPresent())) {
      throw new Form.Misfit(
          "It looks like a date. Count the time from 0, or put spaces around the signs of a calculation.");
    }
    try {
      Formula formula = Formula.parse(text);
      double value = formula.names().isEmpty() ? formula.value(name -> Double.NaN) : Double.NaN;
      if (!Double.isFinite(value)) {
        throw new Form.Misfit(formula.names().isEmpty() ? "It has no finite value." : "");
      }
      return new BigDecimal(value, new MathContext(15));
    } catch (FormulaException e) {
      // A typeset sign is hard to see in the value itself.
      throw new Form.Misfit(
          StringUtils.isAsciiPrintable(text)
              ? ""
              : StringUtils.capitalize(String.valueOf(e.getMessage())));
    }
  }

  /** To so many significant digits, for a message. */
  public static String rounded(double value, int digits) {
    return plain(new BigDecimal(value, new MathContext(digits)).doubleValue());
  }

  /** The shortest decimal that reads back as {@code value}. */
  public static String plain(double value) {
    BigDecimal decimal = BigDecimal.valueOf(value).stripTrailingZeros();
    boolean lengthy = value != 0 && (Math.abs(value) < 1e-6 || Math.abs(value) >= 1e10);
    return lengthy
        ? decimal.toString().replace("E+", "e").replace('E', 'e')
        : decimal.toPlainString();
  }

  private static void describeNumber(ObjectNode schema, String type, double min, double max) {
    schema.putArray("type").add(type).add("string");
    schema.put("pattern", "\\d|pi").put("minimum", min).put("maximum", max);
  }

  public record Real(double min, double max) implements Form<Double> {
    @Override
    public Double read(Node node) {
      BigDecimal exact = parse(Form.text(node));
      double value = exact.doubleValue();
      if (value < min || value > max) {
        throw new Misfit(max == 1 && value > 1 && value <= 100 ? "For a percentage add %." : "");
      }
      if (exact.signum() != 0 && Math.abs(value) < 1 / LARGEST) {
        throw new Misfit("It is too close to zero: use 0 or at least " + plain(1 / LARGEST) + ".");
      }
      return value;
    }

    @Override
    public JsonNode write(Double value) {
      return value == Math.rint(value)
          ? JSON.numberNode(value.longValue())
          : JSON.numberNode(value);
    }

    @Override
    public String expectation() {
      return "a number from " + plain(min) + " to " + plain(max);
    }

    @Override
    public void describe(ObjectNode schema) {
      describeNumber(schema, "number", min, max);
    }

    @Override
    public Double placeholder() {
      return Math.min(max, Math.max(min, 1));
    }
  }

  public record Whole(long min, long max) implements Form<Long> {
    @Override
    public Long read(Node node) {
      String text = Form.text(node);
      if (text.matches("[1-9]\\d{0,2}\\.000")) {
        throw new Misfit("A point can mean decimals or thousands: write it without one.");
      }
      try {
        long value = parse(text).longValueExact();
        if (value < min || value > max) {
          throw new Misfit("");
        }
        return value;
      } catch (ArithmeticException e) {
        throw new Misfit("");
      }
    }

    @Override
    public JsonNode write(Long value) {
      return JSON.numberNode(value);
    }

    @Override
    public String expectation() {
      return "a whole number from " + min + " to " + max;
    }

    @Override
    public void describe(ObjectNode schema) {
      describeNumber(schema, "integer", (double) min, (double) max);
    }

    @Override
    public Long placeholder() {
      return Math.min(max, Math.max(min, 1));
    }
  }
}
