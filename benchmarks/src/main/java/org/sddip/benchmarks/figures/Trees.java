package org.sddip.benchmarks.figures;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.sddip.input.internal.JsonField;

/** Shipped instances with other trees: the same fleet and daily load, so that one thing varies. */
final class Trees {
  private Trees() {}

  /**
   * Writes a variant in which every stage but the first has equally likely scales of the load,
   * evenly spaced within 1 ± spread.
   *
   * @param days how many times the base's day is repeated
   */
  static Path variant(Bench bench, String base, int days, int outcomes, double spread)
      throws IOException {
    JsonNode day = JsonField.read(Bench.instance(base + ".json")).node();
    String name = base + "-" + days + "d-" + outcomes + "x" + spread;
    ObjectNode instance = day.<ObjectNode>deepCopy().put("name", name);
    ArrayNode load = instance.putArray("load");
    ArrayNode stages = instance.putArray("stages");
    for (int d = 0; d < days; d++) {
      day.path("load").forEach(load::add);
      for (JsonNode given : day.path("stages")) {
        ObjectNode stage = stages.addObject().put("periods", given.path("periods").intValue());
        if (stages.size() > 1) {
          addOutcomes(stage.putArray("outcomes"), outcomes, spread);
        }
      }
    }
    return Files.writeString(bench.scratch(name + ".json"), instance.toString());
  }

  private static void addOutcomes(ArrayNode list, int outcomes, double spread) {
    for (int k = 0; k < outcomes; k++) {
      double scale = 1 - spread + 2 * spread * k / (outcomes - 1);
      // Twelve decimals, as in the shipped files, which are then variants of themselves.
      list.addObject()
          .put("probability", 1.0 / outcomes)
          .put("scale", Math.rint(scale * 1e12) / 1e12);
    }
  }
}
