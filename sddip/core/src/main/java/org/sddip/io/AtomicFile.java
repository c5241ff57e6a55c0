package org.sddip.io;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import org.sddip.InputException;

/** Writes a file whole or not at all. */
public final class AtomicFile {
  /** Produces a file's text. */
  @FunctionalInterface
  public interface Content {
    void writeTo(Writer out) throws IOException;
  }

  private AtomicFile() {}

  /** Fails now, before any work is spent, if the file could not be written later. */
  public static void requireWritable(Path file) {
    Path folder = file.toAbsolutePath().getParent();
    if (Files.isDirectory(file)) {
      throw new InputException(file + ": is a folder. Name a file.");
    }
    if (folder == null || !Files.isDirectory(folder) || !Files.isWritable(folder)) {
      throw new InputException(
          file + ": its folder is missing or read-only. Create it, or choose another.");
    }
  }

  /** Writes UTF-8 text beside the file, syncs it, and moves it into place. */
  public static void write(Path file, Content content) {
    requireWritable(file);
    try {
      if (Files.exists(file) && !Files.isRegularFile(file)) {
        // A pipe or device must be written to, not replaced.
        try (Writer out = Files.newBufferedWriter(file)) {
          content.writeTo(out);
        }
        return;
      }
      replace(Files.exists(file) ? file.toRealPath() : file, content);
    } catch (IOException e) {
      String remedy = "Check the disk and its permissions.";
      throw new UncheckedIOException(
          file + ": could not be written (" + e.getMessage() + "). " + remedy, e);
    }
  }

  private static void replace(Path file, Content content) throws IOException {
    Drafts.removeAbandonedBeside(file);
    Path draft = Drafts.beside(file);
    try {
      try (FileChannel channel = Drafts.open(draft)) {
        Writer out =
            new BufferedWriter(Channels.newWriter(channel, StandardCharsets.UTF_8)) {
              @Override
              public void close() throws IOException {
                flush();
              }
            };
        content.writeTo(out);
        out.flush();
        channel.force(true);
        // It is moved while it is locked, so that nobody takes it for abandoned.
        Files.move(
            draft, file, StandardCopyOption.ATOMIC_MOVE, StandardCopyOption.REPLACE_EXISTING);
      }
    } finally {
      Files.deleteIfExists(draft);
    }
  }
}
