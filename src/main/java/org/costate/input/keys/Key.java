package org.costate.input.keys;

/**
 * One setting of a file.
 *
 * @param path its sections and name, joined by dots
 * @param required whether it must be there whenever its section is, in every model
 */
public record Key<T>(String path, Form<T> form, boolean required, String meaning) {
  /** The section that holds it; empty at the top. */
  public String section() {
    return KeySet.parent(path);
  }
}
