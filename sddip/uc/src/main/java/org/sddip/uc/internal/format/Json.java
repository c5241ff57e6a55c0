package org.sddip.uc.internal.format;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.util.DefaultPrettyPrinter;
import com.fasterxml.jackson.core.util.Separators;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.ObjectWriter;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.sddip.uc.internal.instance.Sited;

/** Builds JSON for people to read and compare: one line for each generator or stage. */
final class Json {
  private static final JsonNodeFactory NODES = JsonNodeFactory.instance;
  private static final ObjectWriter ONE_LINE =
      new ObjectMapper()
          .writer(
              new DefaultPrettyPrinter(
                      Separators.createDefaultInstance()
                          .withObjectFieldValueSpacing(Separators.Spacing.AFTER)
                          .withObjectEntrySpacing(Separators.Spacing.AFTER)
                          .withArrayValueSpacing(Separators.Spacing.AFTER))
                  .withObjectIndenter(DefaultPrettyPrinter.NopIndenter.instance)
                  .withArrayIndenter(DefaultPrettyPrinter.NopIndenter.instance));

  private Json() {}

  static ObjectNode object() {
    return NODES.objectNode();
  }

  static JsonNode number(double value) {
    return value == Math.rint(value) && Math.abs(value) < 1e15
        ? NODES.numberNode((long) value)
        : NODES.numberNode(value);
  }

  static ArrayNode numbers(double... values) {
    return NODES.arrayNode().addAll(Arrays.stream(values).mapToObj(Json::number).toList());
  }

  static void putUnless(ObjectNode node, String name, double value, double implied) {
    if (value != implied) {
      node.set(name, number(value));
    }
  }

  /** Starts the object of a unit with its name and any bus. */
  static ObjectNode sited(Sited unit) {
    ObjectNode node = object().put("name", unit.name());
    return unit.bus().isEmpty() ? node : node.put("bus", unit.bus());
  }

  /** Writes a list, unless it is empty. */
  static <T> void putList(ObjectNode node, String name, List<T> items, Function<T, JsonNode> item) {
    if (!items.isEmpty()) {
      node.putArray(name).addAll(items.stream().map(item).toList());
    }
  }

  static String layOut(ObjectNode root) {
    return root.properties().stream()
        .map(member -> "  \"" + member.getKey() + "\": " + lines(member.getValue()))
        .collect(Collectors.joining(",\n", "{\n", "\n}\n"));
  }

  private static String lines(JsonNode value) {
    return value.path(0).isObject()
        ? value
            .valueStream()
            .map(Json::line)
            .collect(Collectors.joining(",\n    ", "[\n    ", "\n  ]"))
        : line(value);
  }

  private static String line(JsonNode value) {
    try {
      return ONE_LINE.writeValueAsString(value);
    } catch (JsonProcessingException e) {
      throw new UncheckedIOException(e);
    }
  }
}
