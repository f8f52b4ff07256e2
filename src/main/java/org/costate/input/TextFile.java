package org.costate.input;

import java.io.IOException;
import java.io.InputStream;
import java.io.PushbackInputStream;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.zip.GZIPInputStream;
import org.costate.runtime.Heap;
import org.costate.runtime.InputException;
import org.costate.runtime.Inputs;

/** Reads text in the encodings that editors and spreadsheets save, plain or gzipped. */
public final class TextFile {
  private static final Charset WINDOWS = Charset.forName("windows-1252");

  /** The bytes are held twice while they are gathered, and then beside the text. */
  private static final int COPIES = 3;

  private static final int PIECE = 1 << 16;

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
    Inputs.note(file);
    try (InputStream raw = Files.newInputStream(file)) {
      // The size is checked before reading and, since a pipe or an archive does not tell it, again
      // meanwhile.
      refuseLarge(file, Files.size(file), maxMegabytes);
      byte[] bytes = bytes(file, unpacked(raw), maxMegabytes);
      String text = decode(bytes).orElse(null);
      if (text == null) {
        text = new String(bytes, WINDOWS);
        notice.accept(
            file
                + ": not UTF-8, so read as Windows-1252. If its text looks wrong, save it as UTF-8.");
      }
      if (text.indexOf(0) >= 0) {
        throw new InputException(
            file
                + (text.startsWith("PK")
                    ? ": this is a zip archive or a spreadsheet. Unpack it, or save it as CSV."
                    : ": this is not a text file. Save it as UTF-8 text."));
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

  /** A buffered stream would ask a pipe for its position, which fails. */
  private static InputStream unpacked(InputStream raw) throws IOException {
    PushbackInputStream in = new PushbackInputStream(raw, 2);
    byte[] start = in.readNBytes(2);
    in.unread(start);
    boolean gzipped = Arrays.equals(start, new byte[] {0x1F, (byte) 0x8B});
    return gzipped ? new GZIPInputStream(in, PIECE) : in;
  }

  private static byte[] bytes(Path file, InputStream in, int maxMegabytes) throws IOException {
    List<byte[]> pieces = new ArrayList<>();
    int size = 0;
    for (byte[] piece = in.readNBytes(PIECE); piece.length > 0; piece = in.readNBytes(PIECE)) {
      pieces.add(piece);
      size += piece.length;
      refuseLarge(file, size, maxMegabytes);
    }
    ByteBuffer all = ByteBuffer.allocate(size);
    pieces.forEach(all::put);
    return all.array();
  }

  private static void refuseLarge(Path file, long size, int maxMegabytes) {
    if (size > maxMegabytes << 20) {
      throw new InputException(
          file + ": larger than the limit of " + maxMegabytes + " MB. Is it the right file?");
    }
    Heap.require(COPIES * (double) size, "Reading " + file, "a smaller file");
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
    // It is checked piece by piece, since all its characters at once would take twice its size.
    CharsetDecoder decoder = StandardCharsets.UTF_8.newDecoder();
    ByteBuffer in = ByteBuffer.wrap(bytes);
    CharBuffer piece = CharBuffer.allocate(PIECE);
    CoderResult result = CoderResult.OVERFLOW;
    while (result.isOverflow()) {
      result = decoder.decode(in, piece.clear(), true);
    }
    int mark = first == 0xEFBB && bytes.length > 2 && bytes[2] == (byte) 0xBF ? 3 : 0;
    return result.isError()
        ? Optional.empty()
        : Optional.of(new String(bytes, mark, bytes.length - mark, StandardCharsets.UTF_8));
  }
}
