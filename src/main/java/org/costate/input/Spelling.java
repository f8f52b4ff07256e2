package org.costate.input;

import java.text.Normalizer;
import java.util.Collection;
import java.util.Comparator;
import java.util.Optional;
import java.util.regex.Pattern;
import org.apache.commons.text.similarity.LevenshteinDistance;

/** Names as people type them. */
public final class Spelling {
  private static final int LONGEST_QUOTE = 60;
  private static final Pattern CONTROL = Pattern.compile("\\p{Cc}");

  private Spelling() {}

  /** The same for any letter case or width, and for snake_case, kebab-case and camelCase. */
  public static String plain(String typed) {
    String name = Normalizer.normalize(typed, Normalizer.Form.NFKC);
    StringBuilder plain = new StringBuilder(name.length());
    for (int i = 0; i < name.length(); i++) {
      char letter = name.charAt(i);
      int type = Character.getType(letter);
      if (letter != '_'
          && type != Character.DASH_PUNCTUATION
          && type != Character.FORMAT
          && !Character.isSpaceChar(letter)) {
        plain.append(Character.toLowerCase(letter));
      }
    }
    return plain.toString();
  }

  /** The candidate that {@code typed} is most likely a slip for, if any is close. */
  public static Optional<String> nearest(String typed, Collection<String> candidates) {
    String wanted = plain(typed);
    var distance = new LevenshteinDistance(Math.min(6, Math.max(1, (wanted.length() + 2) / 3)));
    return candidates.stream()
        .filter(candidate -> distance.apply(wanted, plain(candidate)) >= 0)
        .min(Comparator.comparing(candidate -> distance.apply(wanted, plain(candidate))))
        .or(
            () ->
                candidates.stream()
                    .filter(candidate -> wanted.length() > 3 && plain(candidate).contains(wanted))
                    .findFirst());
  }

  public static String suggestion(String typed, Collection<String> candidates) {
    return nearest(typed, candidates).map(name -> " Did you mean \"" + name + "\"?").orElse("");
  }

  /** The user's text, made short and safe for a terminal. */
  public static String quote(String text) {
    return "\"" + shorten(text) + "\"";
  }

  public static String shorten(String text) {
    String start = text.length() > LONGEST_QUOTE ? text.substring(0, LONGEST_QUOTE) + "..." : text;
    return CONTROL.matcher(start).replaceAll(" ");
  }
}
