package org.costate.files;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.Closeable;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import java.util.zip.CRC32;

/**
 * A file of finished tasks, in any order. Each entry is its task, its length, its bytes and a
 * checksum, so that what follows an interrupted write is recognized and written over. The first
 * entry says which program and job the others belong to.
 */
public final class Journal implements Closeable {
  private static final int HEADER = -0x436F7374;
  private static final int FRAME = 12;

  private final FileChannel channel;
  private final Path file;
  private final Optional<Object> identity;
  private final Map<Integer, Long> places = new java.util.concurrent.ConcurrentHashMap<>();
  private long end;

  /** The build of the program, and the texts that define its job. */
  public record Owner(String build, List<String> job) {}

  /** The {@code channel} has just been opened on the {@code file}. */
  public Journal(Path file, FileChannel channel) throws IOException {
    this.file = file;
    this.channel = channel;
    identity = identityAt(file);
    for (Optional<ByteBuffer> entry = entryAt(0); entry.isPresent(); entry = entryAt(end)) {
      places.put(entry.get().getInt(0), end);
      end += entry.get().capacity();
    }
  }

  /**
   * Tells a file from a later one of the same name, where the system can. It is empty if there is
   * none.
   */
  private static Optional<Object> identityAt(Path file) {
    try {
      return Optional.of(
          Objects.requireNonNullElse(
              Files.readAttributes(file, BasicFileAttributes.class).fileKey(), file));
    } catch (IOException e) {
      return Optional.empty();
    }
  }

  private boolean isInPlace() {
    return identity.isPresent() && identity.equals(identityAt(file));
  }

  /** Whether it has work that the same command would find again. */
  public boolean isSaved() {
    return hasWork() && isInPlace();
  }

  /** Stops the job if the file has been removed, since writing to it would still succeed. */
  public void requireInPlace() {
    if (!isInPlace()) {
      throw Failure.removed(file.toString());
    }
  }

  /** Closes the journal and removes its file, unless that is now another job's. */
  public void delete() throws IOException {
    boolean own = isInPlace();
    close();
    if (own) {
      Files.delete(file);
    }
  }

  private Optional<ByteBuffer> entryAt(long place) throws IOException {
    long room = channel.size() - place - FRAME;
    int length = room < 0 ? -1 : bytesAt(place, FRAME).getInt(4);
    if (length < 0 || length > room) {
      return Optional.empty();
    }
    ByteBuffer entry = bytesAt(place, FRAME + length);
    return Optional.of(entry).filter(whole -> whole.getInt(8 + length) == checksum(whole));
  }

  private ByteBuffer bytesAt(long place, int count) throws IOException {
    ByteBuffer bytes = ByteBuffer.allocate(count);
    while (bytes.hasRemaining()) {
      if (channel.read(bytes, place + bytes.position()) < 0) {
        throw new EOFException("A file of partial results has been cut short.");
      }
    }
    return bytes;
  }

  private static int checksum(ByteBuffer entry) {
    CRC32 sum = new CRC32();
    sum.update(entry.slice(0, entry.capacity() - 4));
    return (int) sum.getValue();
  }

  public Optional<Owner> owner() throws IOException {
    if (!has(HEADER)) {
      return Optional.empty();
    }
    List<String> texts = Texts.read(new DataInputStream(new ByteArrayInputStream(read(HEADER))));
    return Optional.of(new Owner(texts.get(0), texts.subList(1, texts.size())));
  }

  /** Empties the journal for this owner. */
  public void begin(Owner owner) throws IOException {
    places.clear();
    end = 0;
    channel.truncate(0);
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    Texts.write(
        Stream.concat(Stream.of(owner.build), owner.job.stream()).toList(),
        new DataOutputStream(bytes));
    add(HEADER, bytes.toByteArray());
  }

  public boolean hasWork() {
    return places.size() > 1;
  }

  public boolean has(int task) {
    return places.containsKey(task);
  }

  public byte[] read(int task) throws IOException {
    byte[] entry =
        entryAt(Objects.requireNonNull(places.get(task)))
            .orElseThrow(() -> new IOException("A file of partial results has changed."))
            .array();
    return Arrays.copyOfRange(entry, 8, entry.length - 4);
  }

  public synchronized void add(int task, byte[] result) throws IOException {
    ByteBuffer entry =
        ByteBuffer.allocate(FRAME + result.length).putInt(task).putInt(result.length).put(result);
    entry.putInt(checksum(entry)).flip();
    while (entry.hasRemaining()) {
      channel.write(entry, end + entry.position());
    }
    requireInPlace();
    places.put(task, end);
    end += entry.capacity();
  }

  @Override
  public void close() throws IOException {
    channel.close();
  }
}
