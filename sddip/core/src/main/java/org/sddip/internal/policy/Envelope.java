package org.sddip.internal.policy;

import java.io.BufferedReader;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.util.Base64;
import java.util.HexFormat;
import java.util.Optional;
import org.apache.commons.lang3.function.Failable;
import org.sddip.InputException;

/** A policy file's lines: the format's name, a summary, blocks in Base64, and a checksum of all. */
public final class Envelope {
  private static final String FAMILY = "sddip-policy/";
  static final int NEWEST = 4;
  private static final String FORMAT = FAMILY + NEWEST;
  private static final String CHECKSUM = "sha256:";

  record Contents(int version, byte[] data) {}

  private final Writer out;
  private final MessageDigest digest = Fingerprint.sha256();

  Envelope(Writer out, int version, String summary) {
    this.out = out;
    line(FAMILY + version);
    line(summary);
  }

  void block(byte[] block) {
    line(Base64.getEncoder().encodeToString(block));
  }

  void seal() throws IOException {
    out.write(checksum(digest) + "\n");
  }

  /** Returns the blocks of an intact file, or fails with the cause and this remedy. */
  static Contents open(Path file, String remedy) {
    if (Files.isDirectory(file)) {
      throw new InputException(file + ": is a folder. Name a policy file.");
    }
    try (BufferedReader in =
        new BufferedReader(
            new InputStreamReader(Files.newInputStream(file), StandardCharsets.UTF_8), 1 << 16)) {
      int version = requireFormat(file, in, remedy);
      String damaged = ": the policy is truncated or damaged (its checksum is missing or wrong). ";
      return new Contents(
          version, blocks(in).orElseThrow(() -> new InputException(file + damaged + remedy)));
    } catch (NoSuchFileException e) {
      throw new InputException(file + ": no such file. Check the path.", e);
    } catch (IOException e) {
      throw new InputException(file + ": could not be read (" + e.getMessage() + "). " + remedy, e);
    }
  }

  /** Returns whether a file begins as a policy of any version does. */
  public static boolean isPolicy(Path file) {
    try (InputStream in = Files.newInputStream(file)) {
      return new String(in.readNBytes(FAMILY.length()), StandardCharsets.UTF_8).equals(FAMILY);
    } catch (IOException unreadable) {
      return false;
    }
  }

  /** Returns the version. A file that ends within its first line is left to fail its checksum. */
  private static int requireFormat(Path file, BufferedReader in, String remedy) throws IOException {
    char[] start = new char[2 * FORMAT.length()];
    in.mark(start.length);
    String first = new String(start, 0, Math.max(0, in.read(start))).lines().findFirst().orElse("");
    in.reset();
    for (int version = 1; version <= NEWEST; version++) {
      if ((FAMILY + version).startsWith(first)) {
        return version;
      }
    }
    if (first.matches(FAMILY + "\\d+")) {
      throw InputException.of(
          "%s: has the format %s, and this release reads up to %s. Use a newer release.",
          file, first, FORMAT);
    }
    throw InputException.of(
        "%s: is not a policy file, which starts with '%s' and a version. %s", file, FAMILY, remedy);
  }

  private static Optional<byte[]> blocks(BufferedReader in) throws IOException {
    MessageDigest digest = Fingerprint.sha256();
    ByteArrayOutputStream blocks = new ByteArrayOutputStream();
    int number = 0;
    for (String line = in.readLine(); line != null; line = in.readLine()) {
      if (line.startsWith(CHECKSUM)) {
        boolean intact = line.equals(checksum(digest)) && in.lines().allMatch(String::isBlank);
        return intact ? Optional.of(blocks.toByteArray()) : Optional.empty();
      }
      byte[] bytes = line.getBytes(StandardCharsets.UTF_8);
      digest.update(bytes);
      try {
        if (++number > 2) {
          blocks.writeBytes(Base64.getDecoder().decode(bytes));
        }
      } catch (IllegalArgumentException notBase64) {
        break;
      }
    }
    return Optional.empty();
  }

  private void line(String text) {
    digest.update(text.getBytes(StandardCharsets.UTF_8));
    Failable.run(() -> out.append(text).write('\n'));
  }

  private static String checksum(MessageDigest digest) {
    return CHECKSUM + HexFormat.of().formatHex(digest.digest());
  }
}
