package org.costate.formula;

import java.util.Locale;
import java.util.Objects;
import java.util.regex.Pattern;
import org.apache.commons.lang3.StringUtils;

/** The signs and spaces of typeset text, as they come along when it is pasted. */
public final class Typography {
  /** Between digits, a long dash can mean a range, and a raised dot a decimal point. */
  private static final Pattern MINUS =
      Pattern.compile(
          "[\u2010\u2011\u2212\uFE63\uFF0D]|(?<!\\d)[\u2012-\u2015]|[\u2012-\u2015](?!\\d)");

  private static final Pattern TIMES =
      Pattern.compile(
          "[\u00D7\u2217\u2219\u22C5]|(?<!\\d)\u00B7|\u00B7(?!\\d)|\u00B7(?=10\\^|\\d+\\.)|(?<=[.\\p{L}_]\\d{1,30})\u00B7");
  private static final Pattern OTHERS = Pattern.compile("[\\p{Cf}\\p{Z}]");

  private Typography() {}

  /** With the keyboard's signs and spaces, and without invisible characters. */
  public static String plain(String text) {
    if (text.chars().allMatch(sign -> sign < 0x80)) {
      return text;
    }
    String spaced =
        OTHERS
            .matcher(text)
            .replaceAll(found -> Character.isSpaceChar(found.group().charAt(0)) ? " " : "");
    return StringUtils.replaceChars(
        TIMES.matcher(MINUS.matcher(spaced).replaceAll("-")).replaceAll("*"),
        "\u00F7\u2044\u2215\uFF0F\uFF0A\uFF0B\uFF08\uFF09\uFF0C\uFF05\uFF3E\u02C6",
        "////*+(),%^^");
  }

  /** What is wrong with a sign that {@link #plain} has left, and the cure. */
  static String complaint(int sign) {
    if (sign == '\u00B7') {
      return "between digits, a raised dot can be a decimal point or a product. Write . or * instead.";
    }
    if (sign >= '\u2012' && sign <= '\u2015') {
      return "between digits, a long dash can be a range or a difference. Give one value, or write - to subtract.";
    }
    return String.format(
        Locale.ROOT,
        "the sign U+%04X (%s) has no meaning here. Remove it, or type it again.",
        sign,
        Objects.requireNonNullElse(Character.getName(sign), "unknown").toLowerCase(Locale.ROOT));
  }
}
