package org.sddip.uc.check;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** Tiny seeded sddip-uc/2 documents: those of {@link RandomInstances}, with all that is new. */
public final class RandomGrids {
  private final SplittableRandom random;
  private final ObjectNode root;
  private final int periods;
  private final int buses;

  private RandomGrids(long seed) {
    random = new SplittableRandom(~seed);
    root = (ObjectNode) PlainInstance.parse(RandomInstances.tree(seed)).json();
    root.put("format", "sddip-uc/2").put("switching", "exact");
    periods = root.get("load").size();
    buses = chance(0.15) ? 0 : random.nextInt(3, 6);
  }

  public static String tree(long seed) {
    RandomGrids draft = new RandomGrids(seed);
    draft.addUnits();
    if (draft.buses > 0) {
      draft.addBuses();
      draft.addLines();
    } else {
      draft.series(draft.root, "load", 15, 30, 60, 110);
    }
    if (draft.chance(0.2)) {
      draft.root.withArrayProperty("stages").insertObject(0).put("periods", 0);
    }
    return draft.root.toString();
  }

  private void addUnits() {
    root.get("generators").forEach(unit -> vary((ObjectNode) unit));
    if (chance(0.4)) {
      ObjectNode hydro = root.withArrayProperty("renewables").addObject().put("name", "hydro");
      series(hydro, "minOutput", 0, 0, 3);
      series(hydro, "maxOutput", 5, 20);
      profile(hydro, "cost", 0, -3, 12);
    }
    if (chance(0.3)) {
      ObjectNode smelter = root.putArray("flexibleLoads").addObject().put("name", "smelter");
      profile(smelter, "maxLoad", 10, 25);
      profile(smelter, "value", 8, 45);
    }
    for (int s = (int) pick(0, 1, 1, 1, 2); s > 0; s--) {
      addStorage(root.withArrayProperty("storage").addObject().put("name", "s" + s));
    }
    root.put("periodMinutes", pick(60, 60, 30));
  }

  private void vary(ObjectNode unit) {
    unit.put("holdsReserve", chance(0.8));
    if (chance(0.5)) {
      unit.put("rampsAboveMinimum", true).put("reserveRampsDown", true);
    }
    if (chance(0.3)) {
      unit.put("firstStartupRamp", unit.get("minOutput").asDouble() + pick(15, 100));
    }
    if (chance(0.25) && !unit.has("initial") && !unit.get("mustRun").asBoolean()) {
      ArrayNode status = unit.putArray("status");
      IntStream.range(0, periods)
          .forEach(t -> status.add(chance(0.3) ? Boolean.valueOf(chance(0.6)) : null));
    }
  }

  private void addStorage(ObjectNode store) {
    store
        .put("initialLevel", pick(10, 20))
        .put("minFinalLevel", pick(0, 10, 15))
        .put("maxFinalLevel", pick(18, 100));
    profile(store, "minLevel", 0, 5);
    profile(store, "maxLevel", 25, 40);
    profile(store, "loss", 0, 0.05);
    for (String word : List.of("Charge", "Discharge")) {
      profile(store, "max" + word, 10, 18);
      profile(store, word.toLowerCase(Locale.ROOT) + "Efficiency", 1, 0.8);
      profile(store, word.toLowerCase(Locale.ROOT) + "Cost", 0, 1.5);
      store.put("min" + word, pick(0, 0, 0, 6));
    }
    store.put("exclusive", chance(0.3));
  }

  private void addBuses() {
    root.remove("load");
    for (int b = 0; b < buses; b++) {
      ObjectNode bus =
          root.withArrayProperty("buses")
              .addObject()
              .put("name", "b" + b)
              .put("area", b % 2 == 0 ? "even" : "odd");
      if (b < 2 || chance(0.5)) {
        series(bus, "load", 4, 12, 25, 40);
      }
    }
    for (String kind : List.of("generators", "renewables", "storage", "flexibleLoads")) {
      root.path(kind).forEach(unit -> ((ObjectNode) unit).put("bus", "b" + random.nextInt(buses)));
    }
    for (JsonNode stage : root.get("stages")) {
      for (JsonNode outcome : stage.path("outcomes")) {
        if (chance(0.4)) {
          ((ObjectNode) outcome).putObject("areaScales").put("odd", pick(0.5, 1.5));
        }
        if (chance(0.3)) {
          ArrayNode own = ((ObjectNode) outcome).putObject("busLoads").putArray("b1");
          IntStream.range(0, stage.get("periods").asInt()).forEach(k -> own.add(pick(-3, 0, 30)));
        }
      }
    }
  }

  /** A ring with chords, some of them parallel, and perhaps a last bus on a spur. */
  private void addLines() {
    int ring = buses > 3 && chance(0.4) ? buses - 1 : buses;
    for (int b = 0; b < ring; b++) {
      addLine(b, (b + 1) % ring, pick(0.1, 0.2, 0.35), true);
    }
    for (int chord = random.nextInt(3); chord > 0; chord--) {
      addLine(random.nextInt(1, ring), 0, pick(0.15, 0.4, -5), true);
    }
    if (ring < buses) {
      addLine(ring, random.nextInt(ring), pick(0.1, -0.1), false);
    }
    if (chance(0.25)) {
      root.putArray("links")
          .addObject()
          .put("name", "dc")
          .put("from", "b0")
          .put("to", "b2")
          .put("minFlow", pick(-8, 0))
          .put("maxFlow", 6);
    }
    if (chance(0.4)) {
      root.put("overloadCost", pick(7, 60));
    }
  }

  private void addLine(int from, int to, double reactance, boolean meshed) {
    String name = "l" + root.path("lines").size();
    ObjectNode line =
        root.withArrayProperty("lines")
            .addObject()
            .put("name", name)
            .put("from", "b" + from)
            .put("to", "b" + to)
            .put("reactance", reactance)
            .put("phaseShift", pick(0, 0, 0, 0, 1.5));
    if (chance(0.7)) {
      profile(line, "limit", 12, 20, 35);
    }
    if (chance(0.6)) {
      profile(line, "emergencyLimit", 18, 30, 45);
    } else if (chance(0.3)) {
      line.put("emergencyLimit", "none");
    }
    if (chance(0.25)) {
      profile(line, "overloadCost", 4, 150);
    }
    if (meshed && chance(0.6)) {
      root.withArrayProperty("outages").add(name);
    }
  }

  private void profile(ObjectNode node, String field, double... values) {
    if (chance(0.3)) {
      series(node, field, values);
    } else {
      node.put(field, pick(values));
    }
  }

  private void series(ObjectNode node, String field, double... values) {
    ArrayNode list = node.putArray(field);
    IntStream.range(0, periods).forEach(t -> list.add(pick(values)));
  }

  private boolean chance(double probability) {
    return random.nextDouble() < probability;
  }

  private double pick(double... values) {
    return values[random.nextInt(values.length)];
  }
}
