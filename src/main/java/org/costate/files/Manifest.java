package org.costate.files;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.security.DigestInputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * The list of the files that Costate wrote in a folder, with their SHA-256 sums, in the format of
 * {@code sha256sum}. A file that is not on it, or has changed since, is the user's.
 */
public final class Manifest {
  static final String FILE = ".costate-manifest";

  /** Only plain names, so that a manifest can never point outside its folder. */
  private static final Pattern LINE = Pattern.compile("([0-9a-f]{64})  ((?:charts/)?\\w[\\w.-]*)");

  private final Set<String> lines;

  private Manifest(Set<String> lines) {
    this.lines = lines;
  }

  /** Lists everything in a folder that Costate has just filled. */
  static Manifest ofAll(Path folder) throws IOException {
    Set<String> lines = new TreeSet<>();
    try (Stream<Path> files = Files.walk(folder)) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        lines.add(line(folder, folder.relativize(file).toString().replace('\\', '/')));
      }
    }
    return new Manifest(lines);
  }

  /** The files of the folder's manifest that are still there, edited or not. */
  static Manifest ofPresent(Path folder) throws IOException {
    Set<String> lines = new TreeSet<>();
    if (Files.isRegularFile(folder.resolve(FILE))) {
      for (String line : Files.readAllLines(folder.resolve(FILE), StandardCharsets.ISO_8859_1)) {
        Matcher entry = LINE.matcher(line);
        if (entry.matches()
            && Files.isRegularFile(folder.resolve(entry.group(2)), LinkOption.NOFOLLOW_LINKS)) {
          lines.add(line);
        }
      }
    }
    return new Manifest(lines);
  }

  /** Those that are still as Costate wrote them. */
  static Manifest ofUnchanged(Path folder) throws IOException {
    Set<String> lines = new TreeSet<>();
    for (String line : ofPresent(folder).lines) {
      if (line.equals(line(folder, nameIn(line)))) {
        lines.add(line);
      }
    }
    return new Manifest(lines);
  }

  private static String nameIn(String line) {
    return line.substring(line.indexOf("  ") + 2);
  }

  private static String line(Path folder, String name) throws IOException {
    try (var in = new DigestInputStream(Files.newInputStream(folder.resolve(name)), sha256())) {
      in.transferTo(OutputStream.nullOutputStream());
      return HexFormat.of().formatHex(in.getMessageDigest().digest()) + "  " + name;
    }
  }

  public static MessageDigest sha256() {
    try {
      return MessageDigest.getInstance("SHA-256");
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException(e);
    }
  }

  List<String> names() {
    return lines.stream().map(Manifest::nameIn).toList();
  }

  Manifest plus(Manifest other) {
    Set<String> both = new TreeSet<>(lines);
    both.addAll(other.lines);
    return new Manifest(both);
  }

  /** Replaces the manifest of {@code folder} in one step, by way of {@code scratch}. */
  void save(Path scratch, Path folder) throws IOException {
    Path fresh = Files.writeString(scratch.resolve(FILE + ".new"), String.join("\n", lines) + "\n");
    Files.move(fresh, folder.resolve(FILE), StandardCopyOption.ATOMIC_MOVE);
  }
}
