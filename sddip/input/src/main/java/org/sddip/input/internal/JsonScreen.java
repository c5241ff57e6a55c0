package org.sddip.input.internal;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonStreamContext;
import com.fasterxml.jackson.core.JsonToken;
import java.io.BufferedInputStream;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.io.StringReader;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.function.ToIntFunction;
import java.util.zip.GZIPInputStream;
import org.sddip.InputException;

/**
 * Passes over a JSON object without keeping any of it, to refuse an overlong list before memory is
 * spent on it. Whatever is not a JSON object is left to its reader.
 */
public final class JsonScreen {
  /** The most entries of any list or object, in any format. */
  public static final int MOST_ENTRIES = 10_000_000;

  /** Limits are looked up once in so many entries. A reader still has to hold smaller ones. */
  private static final int STRIDE = 10_000;

  private static final int HEAD_BYTES = 1024;

  private static final JsonFactory PARSERS =
      JsonFactory.builder().disable(JsonFactory.Feature.CANONICALIZE_FIELD_NAMES).build();

  private JsonScreen() {}

  /**
   * Screens a file, unless it can be read only once, as a pipe can.
   *
   * @param limits the most entries at a path such as {@code stages[2].outcomes}
   */
  public static void screen(Path file, ToIntFunction<String> limits) {
    if (!Files.isRegularFile(file)) {
      return;
    }
    try (InputStream raw = new BufferedInputStream(Files.newInputStream(file))) {
      InputStream bytes =
          firstTwo(raw) == 0x1f8b ? new BufferedInputStream(new GZIPInputStream(raw)) : raw;
      screen(file.toString(), characters(bytes), limits);
    } catch (IOException unreadable) {
      // InputText meets the same fault next, and words it.
    }
  }

  static void screen(String file, String text) throws IOException {
    screen(file, new StringReader(text), path -> MOST_ENTRIES);
  }

  private static void screen(String file, Reader text, ToIntFunction<String> limits)
      throws IOException {
    try (JsonParser parser = PARSERS.createParser(text)) {
      try {
        if (parser.nextToken() == JsonToken.START_OBJECT) {
          while (!parser.getParsingContext().inRoot() && parser.nextToken() != null) {
            requireRoom(file, parser, limits);
          }
        }
      } catch (JsonProcessingException e) {
        if (!parser.getParsingContext().inRoot()) {
          throw JsonSyntax.error(file, e, parser.currentLocation());
        }
      }
    }
  }

  private static void requireRoom(String file, JsonParser parser, ToIntFunction<String> limits) {
    JsonStreamContext list = parser.getParsingContext();
    int before = list.getCurrentIndex();
    if (before > 0 && before % STRIDE == 0) {
      String path = path(list);
      int limit = limits.applyAsInt(path);
      if (before >= limit) {
        throw InputException.of(
            "%s: %s has more than the limit of %,d entries. Use fewer.",
            file, path.isEmpty() ? "the outer object" : path, limit);
      }
    }
    if (parser.currentTokenLocation().getCharOffset() > InputText.MAX_BYTES) {
      throw InputText.tooLarge(file);
    }
  }

  private static String path(JsonStreamContext context) {
    JsonStreamContext parent = Objects.requireNonNull(context.getParent());
    if (parent.inRoot()) {
      return "";
    }
    String above = path(parent);
    return parent.inArray()
        ? above + "[" + parent.getCurrentIndex() + "]"
        : (above.isEmpty() ? "" : above + ".") + parent.getCurrentName();
  }

  /** A letter that is decoded wrongly changes no count. */
  private static Reader characters(InputStream bytes) throws IOException {
    bytes.mark(HEAD_BYTES);
    Charset encoding = InputText.encoding(bytes.readNBytes(HEAD_BYTES));
    bytes.reset();
    Reader text = new BufferedReader(new InputStreamReader(bytes, encoding));
    do {
      text.mark(1);
    } while (text.read() == '\uFEFF');
    text.reset();
    return text;
  }

  private static int firstTwo(InputStream bytes) throws IOException {
    bytes.mark(2);
    int first = bytes.read();
    int second = bytes.read();
    bytes.reset();
    return first << 8 | second;
  }
}
