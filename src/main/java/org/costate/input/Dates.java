package org.costate.input;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.Month;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;

/**
 * Dates as agencies write them. A time of day is left out, and a week or a month stands for its
 * last day.
 */
public final class Dates {
  /** How to read 03/04/2020. */
  public enum Order {
    DAY_FIRST,
    MONTH_FIRST
  }

  private static final Pattern AROUND =
      Pattern.compile(
          "(?i)^(mon|tue|wed|thu|fri|sat|sun)[a-z]*\\.?,?\\s+|,?[T\\s]\\s*\\d{1,2}:\\d\\d.*$");
  private static final Pattern YEAR_FIRST = Pattern.compile("(\\d{4})[-/.](\\d\\d?)[-/.](\\d\\d?)");
  private static final Pattern PACKED =
      Pattern.compile("(1[6-9]\\d\\d|2[01]\\d\\d)(\\d\\d)(\\d\\d)");
  private static final Pattern YEAR_LAST =
      Pattern.compile("(\\d\\d?)[-/.](\\d\\d?)[-/.](\\d{4}|\\d\\d)");
  private static final Pattern WEEK = Pattern.compile("(?i)(\\d{4})[- ]?W(\\d\\d?)");
  private static final Pattern MONTH = Pattern.compile("(\\d{4})-(\\d\\d)");
  private static final Pattern DAY_THEN_NAME =
      Pattern.compile("(\\d\\d?)(?:st|nd|rd|th)?[-./ ]*([A-Za-z]{3,9})[-./, ]*(\\d{4}|\\d\\d)");
  private static final Pattern NAME_THEN_DAY =
      Pattern.compile("([A-Za-z]{3,9})[-. ]+(\\d\\d?)(?:st|nd|rd|th)?[-, ]+(\\d{4})");

  private Dates() {}

  /** Empty if the text is no date in this order. */
  public static Optional<LocalDate> parse(String cell, Order order) {
    String text = AROUND.matcher(cell.strip()).replaceAll("");
    int day = order == Order.DAY_FIRST ? 1 : 2;
    return as(YEAR_FIRST, text, parts -> of(parts.group(1), parts.group(2), parts.group(3)))
        .or(() -> as(PACKED, text, parts -> of(parts.group(1), parts.group(2), parts.group(3))))
        .or(
            () ->
                as(
                    YEAR_LAST,
                    text,
                    parts -> of(parts.group(3), parts.group(3 - day), parts.group(day))))
        .or(
            () ->
                as(
                    DAY_THEN_NAME,
                    text,
                    parts -> of(parts.group(3), parts.group(2), parts.group(1))))
        .or(
            () ->
                as(
                    NAME_THEN_DAY,
                    text,
                    parts -> of(parts.group(3), parts.group(1), parts.group(2))))
        .or(
            () ->
                as(
                    MONTH,
                    text,
                    parts -> of(parts.group(1), parts.group(2), "1").plusMonths(1).minusDays(1)))
        .or(
            () ->
                as(
                    WEEK,
                    text,
                    parts ->
                        LocalDate.parse(
                            parts.group(1)
                                + "-W"
                                + StringUtils.leftPad(parts.group(2), 2, '0')
                                + "-7",
                            DateTimeFormatter.ISO_WEEK_DATE)));
  }

  private static Optional<LocalDate> as(
      Pattern spelling, String text, Function<Matcher, LocalDate> reading) {
    try {
      return Optional.of(spelling.matcher(text)).filter(Matcher::matches).map(reading);
    } catch (DateTimeException e) {
      return Optional.empty();
    }
  }

  /** A year of two digits lies from 1969 to 2068, as in POSIX. */
  private static LocalDate of(String year, String month, String day) {
    int written = Integer.parseInt(year);
    int number =
        Character.isDigit(month.charAt(0))
            ? Integer.parseInt(month)
            : Stream.of(Month.values())
                .filter(one -> one.name().startsWith(month.toUpperCase(Locale.ROOT)))
                .mapToInt(Month::getValue)
                .findFirst()
                .orElse(0);
    return LocalDate.of(
        year.length() > 2 ? written : written + (written < 69 ? 2000 : 1900),
        number,
        Integer.parseInt(day));
  }

  /** The days in a unit of time, by its name; empty if that is not one of the calendar's. */
  public static OptionalDouble daysIn(String unit) {
    return switch (Spelling.plain(unit).replaceFirst("s$", "")) {
      case "day" -> OptionalDouble.of(1);
      case "week" -> OptionalDouble.of(7);
      case "fortnight" -> OptionalDouble.of(14);
      case "month" -> OptionalDouble.of(365.25 / 12);
      case "quarter" -> OptionalDouble.of(365.25 / 4);
      case "year" -> OptionalDouble.of(365.25);
      default -> OptionalDouble.empty();
    };
  }
}
