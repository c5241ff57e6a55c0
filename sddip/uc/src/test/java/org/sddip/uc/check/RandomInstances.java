package org.sddip.uc.check;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Tiny seeded sddip-uc/1 documents that use every field, with odd values too. */
public final class RandomInstances {
  private final SplittableRandom random;
  private final ObjectNode root = JsonNodeFactory.instance.objectNode().put("format", "sddip-uc/1");

  private RandomInstances(long seed) {
    random = new SplittableRandom(seed);
    root.put("switching", chance(0.4) ? "published" : "exact");
  }

  /** Returns a few units on a small tree. */
  public static String tree(long seed) {
    RandomInstances draft = new RandomInstances(seed);
    int periods = draft.random.nextInt(2, 7);
    draft.addUnits(draft.random.nextInt(1, 4), periods);
    draft.addSystem(periods);
    draft.addStages(periods, 2);
    return draft.root.toString();
  }

  /** Returns one unit with no load to meet, in certain stages. */
  static String loneUnit(long seed) {
    RandomInstances draft = new RandomInstances(seed);
    int periods = draft.random.nextInt(6, 15);
    draft.addUnits(1, periods);
    draft.fill(draft.root.putArray("load"), periods, 0);
    draft.addStages(periods, 0);
    return draft.root.toString();
  }

  private void addUnits(int count, int periods) {
    ArrayNode units = root.putArray("generators");
    for (int g = 0; g < count; g++) {
      double min = pick(0, 10, 20, 20, 30);
      double max = min + pick(0, 20, 40, 40, 60, 60);
      ObjectNode unit =
          units.addObject().put("name", "g" + g).put("minOutput", min).put("maxOutput", max);
      addCosts(unit, min, max);
      for (String ramp : List.of("rampUp", "rampDown")) {
        maybe(0.6, unit, ramp, 0, 5, 10, 10, 15, 25, 45, 200);
      }
      for (String ramp : List.of("startupRamp", "shutdownRamp")) {
        maybe(0.75, unit, ramp, min / 2, min, min, min, min + 5, min + 12, min + 25, max + 10);
      }
      maybe(0.7, unit, "minUp", 1, 2, 2, 3, 4, 5, Math.min(11, periods + 1));
      maybe(0.7, unit, "minDown", 1, 2, 2, 3, 4, Math.min(11, periods + 1));
      unit.put("rampsAboveMinimum", chance(0.3)).put("mustRun", chance(0.08));
      if (chance(0.7)) {
        boolean on = chance(0.5);
        unit.putObject("initial")
            .put("on", on)
            .put("hours", pick(1, 1, 2, 3, 6, 40))
            .put("output", on ? pick(min, (min + max) / 2, max) : 0);
      }
    }
  }

  private void addCosts(ObjectNode unit, double min, double max) {
    ObjectNode cost = unit.putObject("cost");
    if (chance(0.7)) {
      cost.put("fixed", pick(0, 50, 300))
          .put("linear", pick(-2, 5, 10, 25))
          .put("quadratic", pick(0, 0.05, 0.3))
          .put("pieces", pick(1, 2, 4));
    } else {
      ArrayNode points = cost.putArray("points");
      DoubleStream.of(min, min + (max - min) / 10, (min + max) / 2, max)
          .distinct()
          .forEach(v -> points.addArray().add(v).add(100 + 4 * v + v * v / 5));
    }
    maybe(0.4, unit, "shutdownCost", 15, 120);
    if (chance(0.55)) {
      maybe(0.8, unit, "startupCost", 10, 60, 400);
      return;
    }
    ArrayNode steps = unit.putArray("startupCosts");
    double hours = 0;
    double price = 0;
    for (int k = random.nextInt(1, 4); k >= 0; k--) {
      hours += pick(1, 1, 2, 3);
      price += pick(0, 20, 70, 250);
      steps.addObject().put("hoursOff", hours).put("cost", price);
    }
  }

  private void addSystem(int periods) {
    fill(root.putArray("load"), periods, -5, 0, 15, 30, 45, 60, 80, 110);
    maybe(0.85, root, "sheddingCost", 30, 100, 500);
    if (chance(0.5)) {
      maybe(0.8, root.put("balance", "equal"), "surplusCost", 8, 90);
    }
    if (chance(0.5)) {
      fill(root.putArray("reserves"), periods, 0, 5, 15, 30);
      maybe(0.9, root, "reserveShortfallCost", 12, 80);
    }
    if (chance(0.4)) {
      ObjectNode wind =
          root.putArray("renewables").addObject().put("name", "wind").put("capacity", 40);
      fill(wind.putArray("minOutput"), periods, 0, 0, 8);
      fill(wind.putArray("maxOutput"), periods, 8, 15, 30);
    }
    switch (random.nextInt(5)) {
      case 0 ->
          root.putObject("risk")
              .put("type", "mean-upper-semideviation")
              .put("lambda", pick(0.3, 1));
      case 1 ->
          root.putObject("risk")
              .put("type", "mean-avar")
              .put("lambda", 0.5)
              .put("alpha", pick(0.2, 0.6));
      case 2 -> root.putObject("risk").put("type", "worst-case");
      default -> {}
    }
  }

  private void addStages(int periods, int mostRandom) {
    ArrayNode stages = root.putArray("stages");
    int previous = 1;
    int randomLeft = mostRandom;
    for (int left = periods; left > 0; ) {
      int length = Math.min(left, (int) pick(1, 1, 1, 2, 2, 3, 5));
      ObjectNode stage = stages.addObject().put("periods", length);
      boolean isRandom = chance(0.6) && randomLeft-- > 0;
      if (isRandom) {
        addOutcomes(stage, length, previous);
      }
      previous = isRandom ? 2 : 1;
      left -= length;
    }
  }

  private void addOutcomes(ObjectNode stage, int length, int previous) {
    ArrayNode outcomes = stage.putArray("outcomes");
    ObjectNode scaled = outcomes.addObject().put("scale", pick(0.2, 0.7, 1.4));
    ObjectNode own = outcomes.addObject();
    fill(own.putArray("load"), length, 0, 25, 50, 90);
    if (root.has("renewables")) {
      fill(own.putObject("renewables").putArray("wind"), length, 0, 4, 40);
    }
    if (chance(0.5)) {
      scaled.put("probability", 0.25);
      own.put("probability", 0.75);
      return;
    }
    ArrayNode rows = stage.putArray("transitions");
    for (int from = 0; from < previous; from++) {
      double first = pick(0, 0.3, 0.5, 0.9);
      rows.addArray().add(first).add(1 - first);
    }
  }

  private void fill(ArrayNode list, int count, double... values) {
    IntStream.range(0, count).forEach(unused -> list.add(pick(values)));
  }

  private void maybe(double probability, ObjectNode node, String field, double... values) {
    if (chance(probability)) {
      node.put(field, pick(values));
    }
  }

  private boolean chance(double probability) {
    return random.nextDouble() < probability;
  }

  private double pick(double... values) {
    return values[random.nextInt(values.length)];
  }
}
