package org.sddip.input.internal;

import com.ibm.icu.text.CharsetDetector;
import com.ibm.icu.text.CharsetMatch;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Set;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import org.sddip.InputException;

/** Reads a text file as people save it: gzipped or plain, in UTF-8, UTF-16 or Windows-1252. */
public final class InputText {
  /** The most bytes that a file may hold, once unzipped. */
  public static final int MAX_BYTES = 256 << 20;

  private static final Set<String> UNICODE = Set.of("UTF-8", "UTF-16LE", "UTF-16BE");

  /** ICU's confidence in an encoding that nothing speaks for or against. */
  private static final int NO_SIGN = 10;

  private InputText() {}

  /** Returns the file's text without any byte-order mark. */
  public static String read(Path file) {
    if (Files.isDirectory(file)) {
      throw new InputException(file + ": is a folder. Name a file.");
    }
    try (InputStream raw = Files.newInputStream(file)) {
      if (Files.size(file) > MAX_BYTES) {
        throw tooLarge(file.toString());
      }
      byte[] bytes = readCapped(file, raw);
      if (bytes.length > 1 && bytes[0] == 0x1f && bytes[1] == (byte) 0x8b) {
        bytes = readCapped(file, new GZIPInputStream(new ByteArrayInputStream(bytes)));
      }
      return new String(bytes, encoding(bytes)).replaceFirst("^\uFEFF+", "");
    } catch (OutOfMemoryError e) {
      throw outOfMemory(file.toString());
    } catch (NoSuchFileException e) {
      throw new InputException(file + ": no such file. Check the path.", e);
    } catch (IOException e) {
      throw new InputException(
          file
              + ": could not be read ("
              + e.getMessage()
              + "). Check that it is complete and that you may read it.",
          e);
    }
  }

  private static byte[] readCapped(Path file, InputStream in) throws IOException {
    byte[] bytes = in.readNBytes(MAX_BYTES + 1);
    if (bytes.length > MAX_BYTES) {
      throw tooLarge(file.toString());
    }
    return bytes;
  }

  static InputException outOfMemory(String file) {
    return InputException.of(
        "%s: is too large to read in %s MB of memory. Use a smaller file, or allow more with SDDIP_JAVA_OPTS=-Xmx8g.",
        file, Runtime.getRuntime().maxMemory() >> 20);
  }

  static InputException tooLarge(String file) {
    return new InputException(
        file + ": holds more than the limit of " + (MAX_BYTES >> 20) + " MB. Use a smaller file.");
  }

  /** Returns the encoding of a file's bytes, or of its first ones. */
  static Charset encoding(byte[] bytes) {
    // A table of numbers has too few words to tell one code page from another.
    return Charset.forName(
        Stream.of(new CharsetDetector().setText(bytes).detectAll())
            .filter(match -> UNICODE.contains(match.getName()) && match.getConfidence() > NO_SIGN)
            .map(CharsetMatch::getName)
            .findFirst()
            .orElse("windows-1252"));
  }
}
