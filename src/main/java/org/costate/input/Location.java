package org.costate.input;

/**
 * Where a value was written.
 *
 * @param source a file or a command-line option
 * @param line from 1, or 0 for none
 */
public record Location(String source, int line) {
  @Override
  public String toString() {
    return line > 0 ? source + ":" + line : source;
  }
}
