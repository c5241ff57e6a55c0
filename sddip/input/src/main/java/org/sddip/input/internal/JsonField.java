package org.sddip.input.internal;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.json.JsonMapper;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.sddip.InputException;
import org.sddip.io.Spelling;

/**
 * A JSON value that knows its file and its place there, so that every complaint names both.
 *
 * @param file the file's name
 * @param path such as {@code generators[2].cost}; empty at the top
 * @param node the value, possibly a missing one
 * @param unknownKeys what {@link #allowOnly} does with a stranger, here and below
 */
public record JsonField(String file, String path, JsonNode node, UnknownKeys unknownKeys) {
  private static final int SHOWN_CHARACTERS = 60;
  private static final Pattern NUMBER =
      Pattern.compile("\\s*[-+]?[.,]?\\d[\\d.,]*([eE][-+]?\\d+)?\\s*");
  private static final ObjectMapper STRICT =
      JsonMapper.builder()
          .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
          .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
          .build();

  /** Reads a file that holds one JSON object. */
  public static JsonField read(Path file) {
    JsonScreen.screen(file, path -> JsonScreen.MOST_ENTRIES);
    return parse(file.toString(), InputText.read(file));
  }

  /** Parses text that holds one JSON object. */
  public static JsonField parse(String file, String text) {
    try {
      JsonScreen.screen(file, text);
      JsonNode root = STRICT.readTree(text);
      if (!root.isObject()) {
        throw InputException.of(
            "%s%s Give a file that starts with '{'.",
            file, root.isMissingNode() ? ": is empty." : ": is not a JSON object.");
      }
      return new JsonField(file, "", root, UnknownKeys.STRICT);
    } catch (JsonProcessingException e) {
      throw JsonSyntax.error(file, e, null);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } catch (OutOfMemoryError e) {
      throw InputText.outOfMemory(file);
    }
  }

  /** Returns this value under another rule for unknown keys. */
  public JsonField with(UnknownKeys rule) {
    return new JsonField(file, path, node, rule);
  }

  /** Returns this field with another value. */
  public JsonField with(JsonNode value) {
    return new JsonField(file, path, value, unknownKeys);
  }

  /** Returns a member of this object, which may be missing. */
  public JsonField get(String name) {
    require(node.isObject(), "an object");
    return new JsonField(
        file, path.isEmpty() ? name : path + "." + name, node.path(name), unknownKeys);
  }

  /** Returns whether the field is written in the file, even as null. */
  public boolean isPresent() {
    return !node.isMissingNode();
  }

  /** Returns the names of this object's members, in order. */
  public List<String> names() {
    require(node.isObject(), "an object");
    return node.properties().stream().map(Map.Entry::getKey).toList();
  }

  /** Hands a member that is not one of these to the rule for unknown keys. */
  public JsonField allowOnly(String... known) {
    require(node.isObject(), "an object");
    for (String name : (Iterable<String>) node::fieldNames) {
      if (!Arrays.asList(known).contains(name)) {
        unknownKeys.meet(
            name,
            get(name).error("is not a known field. " + Spelling.advice(name, List.of(known))));
      }
    }
    return this;
  }

  public List<JsonField> items() {
    require(node.isArray(), "a list");
    return IntStream.range(0, node.size())
        .mapToObj(i -> new JsonField(file, path + "[" + i + "]", node.get(i), unknownKeys))
        .toList();
  }

  public double number() {
    requireNumber("a finite number");
    return node.doubleValue();
  }

  public double number(double ifAbsent) {
    return isPresent() ? number() : ifAbsent;
  }

  public double[] numbers() {
    return items().stream().mapToDouble(JsonField::number).toArray();
  }

  public int integer(int least, int most) {
    String wanted = "a whole number from " + least + " to " + most;
    requireNumber(wanted);
    double value = node.doubleValue();
    require(value == Math.rint(value) && value >= least && value <= most, wanted);
    return (int) value;
  }

  public String text() {
    require(node.isTextual(), "text in quotes");
    return node.textValue();
  }

  public boolean bool() {
    require(node.isBoolean(), node.isTextual() ? "true or false, without quotes" : "true or false");
    return node.booleanValue();
  }

  /** Refuses anything but a finite number, saying what is wanted. */
  public void requireNumber(String wanted) {
    if (node.isTextual()
        && node.textValue().length() < SHOWN_CHARACTERS
        && NUMBER.matcher(node.textValue()).matches()) {
      throw error("is " + node + ", a number in quotes. Use " + wanted + ", without the quotes.");
    }
    require(node.isNumber() && Double.isFinite(node.doubleValue()), wanted);
  }

  /** Refuses this field, showing its value and what is wanted in its place. */
  public void require(boolean valid, String wanted) {
    if (!valid) {
      String value = isPresent() ? node.toString() : "missing";
      String shown =
          value.length() > SHOWN_CHARACTERS ? value.substring(0, SHOWN_CHARACTERS) + "..." : value;
      boolean quoted =
          node.isTextual() && node.textValue().matches("[-+]?[\\d.,]+([eE][-+]?\\d+)?");
      String hint = quoted ? " Quotes make a number text: remove the quotes." : "";
      throw error("is " + shown + ". Use " + wanted + "." + hint);
    }
  }

  /** Returns an error whose complaint follows the file's and the field's names. */
  public InputException error(String complaint) {
    return new InputException(file + ": " + (path.isEmpty() ? "" : path + " ") + complaint);
  }
}
