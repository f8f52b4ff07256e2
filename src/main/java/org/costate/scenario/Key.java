package org.costate.scenario;

/**
 * One setting of a file.
 *
 * @param path its sections and name, joined by dots
 * @param required whether it must be there whenever its section is, in every model
 */
record Key<T>(String path, Form<T> form, boolean required, String meaning) {
  /** The section that holds it; empty at the top. */
  String section() {
    return Vocabulary.parent(path);
  }
}
