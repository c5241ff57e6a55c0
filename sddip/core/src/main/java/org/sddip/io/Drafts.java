package org.sddip.io;

import java.io.File;
import java.io.FilenameFilter;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicLong;

/**
 * The files that are written before they are moved into place. A writer locks its own, so one that
 * nobody holds was left by a process that was killed.
 */
final class Drafts {
  private static final String OWN = ".sddip-" + UUID.randomUUID() + "-";
  private static final AtomicLong COUNT = new AtomicLong();

  /** A writer holds no lock for a moment after it has made its file. */
  private static final long GRACE_MILLIS = 100;

  private Drafts() {}

  static Path beside(Path file) {
    return file.resolveSibling(OWN + COUNT.incrementAndGet() + ".tmp");
  }

  static FileChannel open(Path draft) throws IOException {
    FileChannel channel =
        FileChannel.open(draft, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE);
    tryLock(channel);
    return channel;
  }

  static void removeAbandonedBeside(Path file) {
    FilenameFilter others =
        (unused, name) -> name.matches("\\.sddip-[-0-9a-f]{38,}\\.tmp") && !name.startsWith(OWN);
    File[] drafts = file.toAbsolutePath().resolveSibling(".").toFile().listFiles(others);
    for (File draft : drafts == null ? new File[0] : drafts) {
      if (System.currentTimeMillis() - draft.lastModified() > GRACE_MILLIS
          && isAbandoned(draft.toPath())) {
        draft.delete();
      }
    }
  }

  private static boolean isAbandoned(Path draft) {
    try (FileChannel channel = FileChannel.open(draft, StandardOpenOption.WRITE)) {
      return tryLock(channel);
    } catch (IOException anotherUsers) {
      return false;
    }
  }

  /** Takes the lock, if it is free and the file system has locks. */
  private static boolean tryLock(FileChannel channel) {
    try {
      return channel.tryLock() != null;
    } catch (IOException noLocks) {
      return false;
    }
  }
}
