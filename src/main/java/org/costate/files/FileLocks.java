package org.costate.files;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;

/**
 * Locks on whole files, which last until the channel closes. Some network file systems have none.
 */
public final class FileLocks {
  /** What came of asking for a lock. */
  public enum Answer {
    GRANTED,
    TAKEN,
    UNSUPPORTED
  }

  private FileLocks() {}

  /** Asks without waiting. */
  public static Answer ask(FileChannel channel, boolean shared) {
    try {
      return channel.tryLock(0, Long.MAX_VALUE, shared) == null ? Answer.TAKEN : Answer.GRANTED;
    } catch (OverlappingFileLockException e) {
      return Answer.TAKEN;
    } catch (IOException | UnsupportedOperationException e) {
      return Answer.UNSUPPORTED;
    }
  }

  /** Waits for the lock, where the file system has locks. */
  static void await(FileChannel channel) throws IOException {
    if (ask(channel, false) == Answer.TAKEN) {
      channel.lock();
    }
  }
}
