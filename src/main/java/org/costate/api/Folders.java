package org.costate.api;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.function.Consumer;
import org.costate.files.Charts;
import org.costate.files.ResultFolder;
import org.costate.runtime.Cores;

/** Writes a result's folder whole or not at all. */
final class Folders {
  /** Fills a folder, and may warn of something that it leaves out. */
  @FunctionalInterface
  interface Content {
    void write(Path folder, Charts.Formats charts, Consumer<String> warn) throws IOException;
  }

  private Folders() {}

  static void write(Path folder, int threads, Content content) throws IOException {
    try (ResultFolder target = new ResultFolder(folder)) {
      Cores.use(
              threads,
              () -> {
                try {
                  content.write(
                      target.staging(),
                      Charts.Formats.PNG_AND_SVG,
                      warning ->
                          System.getLogger("org.costate")
                              .log(System.Logger.Level.WARNING, warning));
                } catch (IOException e) {
                  throw new UncheckedIOException(e);
                }
                return target;
              })
          .publish();
    } catch (UncheckedIOException e) {
      throw e.getCause();
    }
  }
}
