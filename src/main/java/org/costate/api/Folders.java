package org.costate.api;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import org.costate.files.Charts;
import org.costate.files.Job;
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

  static void write(Job job, Path folder, int threads, Content content) throws IOException {
    // Charts must not reach for a display that may be named but gone. The caller's own choice
    // stands.
    System.getProperties().putIfAbsent("java.awt.headless", "true");
    try (ResultFolder target = ResultFolder.open(job, folder, List.of())) {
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
