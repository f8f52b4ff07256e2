package org.costate.input;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.costate.runtime.InputException;

/**
 * Finds the numbers in a list that may have been written with a comma, as in {@code [1,000, 2,500]}
 * or {@code [0,25, 1,75]}. A list that has no space after any comma, as in {@code [1,2,3]}, is
 * taken at its word, unless an item begins with a zero that no number would have.
 */
final class Commas {
  private static final Pattern ONE_NUMBER =
      Pattern.compile(
          "[+-]?(\\d{1,3}(,\\d{3})+(\\.\\d+)?|(\\d+|\\d{1,3}(\\.\\d{3})+),\\d+([eE][+-]?\\d+)?)%?");
  private static final Pattern LEADING_ZERO = Pattern.compile(".*\\d,0\\d.*");

  /** Items that follow each other with nothing but a comma between them, joined again. */
  private final List<StringBuilder> runs = new ArrayList<>();

  private int line = -1;
  private int nextColumn;

  /** Takes the next item, with the place at which it begins. */
  void add(Node item, int itemLine, int column) {
    String text = item instanceof Node.Scalar scalar ? scalar.text() : "";
    if (itemLine == line && column == nextColumn) {
      runs.get(runs.size() - 1).append(',').append(text);
    } else {
      runs.add(new StringBuilder(text));
    }
    line = itemLine;
    nextColumn = column + text.length() + 1;
  }

  /** Refuses the list, which is the value of {@code key}, if it has such a number. */
  void check(Location place, String key) {
    for (StringBuilder run : runs) {
      if (LEADING_ZERO.matcher(run).matches()
          || (runs.size() > 1 && run.length() < 100 && ONE_NUMBER.matcher(run).matches())) {
        throw new InputException(
            place
                + ": "
                + (key.isEmpty() ? "" : Spelling.shorten(key) + ": ")
                + Spelling.quote(run.toString())
                + " is ambiguous: its comma can mean thousands, decimals or two values. Write a number as 1000 or 1.5, and put a space after each comma between values.");
      }
    }
  }
}
