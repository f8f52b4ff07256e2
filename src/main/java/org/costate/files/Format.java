package org.costate.files;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.List;
import java.util.Locale;

/** Numbers for people, the same in every locale. Text is ASCII, so that any terminal shows it. */
public final class Format {
  /** What stands for a figure that does not exist. */
  public static final String NONE = "-";

  private Format() {}

  /** To {@code digits} significant digits. */
  public static String number(double value, int digits) {
    if (!Double.isFinite(value)) {
      return NONE;
    }
    double size = Math.abs(value);
    if (size != 0 && (size < 1e-5 || size >= 1e9)) {
      return String.format(Locale.ROOT, "%." + (digits - 1) + "e", value);
    }
    BigDecimal rounded = new BigDecimal(value).round(new MathContext(digits));
    return (rounded.scale() < 0 ? new BigDecimal(value).setScale(0, RoundingMode.HALF_UP) : rounded)
        .toPlainString();
  }

  /** To the digits that a standard {@code error} leaves meaningful. */
  public static String within(double value, double error) {
    if (!(error > 0) || value == 0) {
      return number(value, 4);
    }
    double digits = Math.floor(Math.log10(Math.abs(value))) - Math.floor(Math.log10(error / 3)) + 1;
    return number(value, (int) Math.max(1, Math.min(9, digits)));
  }

  /** With the decimals that give {@code margin} two digits. */
  public static String asSharpAs(double value, double margin) {
    return margin > 1e-10 && Double.isFinite(value + margin)
        ? new BigDecimal(value)
            .setScale((int) Math.max(0, 1 - Math.floor(Math.log10(margin))), RoundingMode.HALF_UP)
            .toPlainString()
        : number(value, 4);
  }

  /** A setting, as the user might have typed it. */
  public static String setting(double value) {
    return new BigDecimal(value).round(new MathContext(6)).stripTrailingZeros().toPlainString();
  }

  public static String percent(double share) {
    if (!Double.isFinite(share)) {
      return NONE;
    }
    // Nearly all must not read as all.
    if (share > 0 && share < 1e-7) {
      return "<0.00001%";
    }
    boolean nearlyAll = share > 0.9995 && share < 1 - 1e-9;
    return nearlyAll ? ">99.9%" : number(100 * share, Math.abs(share) < 0.01 ? 2 : 3) + "%";
  }

  public static String count(long count) {
    return String.format(Locale.ROOT, "%,d", count);
  }

  public static String count(long count, String thing) {
    return count(count) + " " + thing + (count == 1 ? "" : "s");
  }

  public static String duration(double seconds) {
    if (seconds < 120) {
      return count((long) Math.max(1, Math.ceil(seconds)), "second");
    }
    return seconds < 7200
        ? number(seconds / 60, 2) + " minutes"
        : seconds < 172_800
            ? number(seconds / 3600, 2) + " hours"
            : number(seconds / 86_400, 2) + " days";
  }

  /** With every digit that it takes to read the same number back. */
  public static String exactly(double value) {
    return new BigDecimal(Json.digits(value)).stripTrailingZeros().toPlainString();
  }

  /** The plural of a unit of time, if it is a plain word. */
  public static String units(String timeUnit) {
    return timeUnit.matches("[a-zA-Z]{2,}[a-rt-xzA-RT-XZ]|[dD]ay") ? timeUnit + "s" : timeUnit;
  }

  /** A duration given by its decimal logarithm, which can be far beyond a double's range. */
  public static String fromLog10(double log10) {
    return log10 < 9
        ? number(Math.pow(10, log10), 3)
        : "10^" + setting(Math.round(10 * log10) / 10.0);
  }

  /** "a", "a and b", "a, b and c". */
  public static String list(List<String> items) {
    int last = items.size() - 1;
    return last == 0
        ? items.get(0)
        : String.join(", ", items.subList(0, last)) + " and " + items.get(last);
  }
}
