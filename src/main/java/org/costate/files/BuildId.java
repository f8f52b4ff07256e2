package org.costate.files;

import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.ZipFile;

/** Tells one build of the program from another, which its version number does not. */
public final class BuildId {
  public static final String ID = Version.NUMBER + " " + digest();

  private BuildId() {}

  private static String digest() {
    try {
      Path home =
          Path.of(BuildId.class.getProtectionDomain().getCodeSource().getLocation().toURI());
      if (Files.isDirectory(home)) {
        try (Stream<Path> files = Files.walk(home)) {
          return digest(
              files
                  .filter(Files::isRegularFile)
                  .map(file -> file + " " + file.toFile().lastModified()));
        }
      }
      try (ZipFile jar = new ZipFile(home.toFile())) {
        return digest(
            jar.stream()
                .filter(entry -> entry.getName().endsWith(".class"))
                .map(entry -> entry.getName() + " " + entry.getCrc()));
      }
    } catch (IOException | URISyntaxException e) {
      throw new IllegalStateException("The program cannot read its own classes.", e);
    }
  }

  private static String digest(Stream<String> lines) {
    return java.util
        .UUID
        .nameUUIDFromBytes(
            lines.sorted().collect(Collectors.joining("\n")).getBytes(StandardCharsets.UTF_8))
        .toString()
        .substring(0, 13);
  }
}
