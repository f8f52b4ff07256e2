package org.costate.scenario;

import java.nio.file.Path;
import java.util.function.Consumer;

/** Where the files that a scenario names come from. */
@FunctionalInterface
interface Attachments {
  /** A file's text, and what to call it in messages. */
  record File(String name, String text) {}

  /** A guessed encoding is told to {@code notice}. */
  File read(String path, Consumer<String> notice);

  static Attachments in(Path folder) {
    return (path, notice) -> {
      Path file = folder.resolve(Draft.pathOf(path));
      return new File(file.toString(), TextFile.read(file, EdgeList.MAX_MEGABYTES, notice));
    };
  }
}
