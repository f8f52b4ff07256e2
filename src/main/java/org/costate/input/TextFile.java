package org.costate.input;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Consumer;
import org.costate.runtime.Heap;
import org.costate.runtime.InputException;

/** Reads text in the encodings that editors and spreadsheets save. */
public final class TextFile {
  private static final Charset WINDOWS = Charset.forName("windows-1252");

  /** Decoding holds the bytes, their characters and the text at once. */
  private static final int COPIES = 5;

  private TextFile() {}

  /** A path as a user typed it, or a refusal if this system cannot use it. */
  public static Path pathOf(String text) {
    try {
      Path path = Path.of(text);
      // Under a locale without accents, Java misreads the name of such a working folder.
      if (path.isAbsolute() || Files.isDirectory(Path.of(System.getProperty("user.dir")))) {
        return path;
      }
    } catch (InvalidPathException e) {
      // The cure is the same.
    }
    throw new InputException(
        text
            + ": this system cannot use that path, or the working folder's. Set a UTF-8 locale (LC_ALL=C.UTF-8) or rename it.");
  }

  /** A guessed encoding is told to {@code notice}. */
  public static String read(Path file, int maxMegabytes, Consumer<String> notice) {
    if (Files.isDirectory(file)) {
      throw new InputException(file + ": this is a folder. Name a file.");
    }
    try (InputStream in = Files.newInputStream(file)) {
      // The size is checked before reading and, since a pipe has none, again afterward.
      long size = Files.size(file);
      refuseLarge(file, size, maxMegabytes);
      Heap.require(COPIES * (double) size, "Reading " + file, "a smaller file");
      byte[] bytes = in.readNBytes((maxMegabytes << 20) + 1);
      refuseLarge(file, bytes.length, maxMegabytes);
      String text = decode(bytes).orElse(null);
      if (text == null) {
        text = new String(bytes, WINDOWS);
        notice.accept(
            file
                + ": not UTF-8, so read as Windows-1252. If its text looks wrong, save it as UTF-8.");
      }
      if (text.indexOf(0) >= 0) {
        throw new InputException(file + ": this is not a text file. Save it as UTF-8 text.");
      }
      return text.replace("\uFEFF", "");
    } catch (NoSuchFileException e) {
      throw new InputException(file + ": no such file. Check the path.");
    } catch (AccessDeniedException e) {
      throw new InputException(file + ": no permission to read it. Check its access rights.");
    } catch (IOException e) {
      throw new InputException(file + ": cannot be read (" + e.getMessage() + ").");
    }
  }

  private static void refuseLarge(Path file, long size, int maxMegabytes) {
    if (size > maxMegabytes << 20) {
      throw new InputException(
          file + ": larger than the limit of " + maxMegabytes + " MB. Is it the right file?");
    }
  }

  private static Optional<String> decode(byte[] bytes) {
    // Text starts with a byte-order mark or, without one, nearly always with an ASCII character.
    int first = bytes.length < 2 ? -1 : (bytes[0] & 0xFF) << 8 | (bytes[1] & 0xFF);
    if (first == 0xFFFE || (first > 0 && bytes[1] == 0)) {
      return Optional.of(new String(bytes, StandardCharsets.UTF_16LE));
    }
    if (first == 0xFEFF || (first > 0 && bytes[0] == 0)) {
      return Optional.of(new String(bytes, StandardCharsets.UTF_16BE));
    }
    try {
      return Optional.of(
          StandardCharsets.UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes)).toString());
    } catch (CharacterCodingException e) {
      return Optional.empty();
    }
  }
}
