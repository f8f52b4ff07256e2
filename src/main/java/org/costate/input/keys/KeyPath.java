package org.costate.input.keys;

/** Paths of keys and of results, as in {@code events[0].time}. */
public final class KeyPath {
  private KeyPath() {}

  /** With each place in a list as one more part: {@code events.0.time}. */
  public static String dotted(String typed) {
    return typed.replaceAll("\\[(\\d+)]", ".$1");
  }

  /** Whether the path is that section, or lies in it. */
  public static boolean isWithin(String path, String section) {
    return path.startsWith(section)
        && (path.length() == section.length() || path.charAt(section.length()) == '.');
  }
}
