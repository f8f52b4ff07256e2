package org.costate.scenario;

/**
 * Where a value was written.
 *
 * @param source a file or a command-line option
 * @param line from 1, or 0 for none
 */
record Place(String source, int line) {
  @Override
  public String toString() {
    return line > 0 ? source + ":" + line : source;
  }
}
