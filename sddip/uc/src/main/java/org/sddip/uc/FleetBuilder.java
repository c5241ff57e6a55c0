package org.sddip.uc;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.BooleanNode;
import com.fasterxml.jackson.databind.node.DoubleNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.sddip.InputException;
import org.sddip.input.internal.JsonField;
import org.sddip.model.Outcome;
import org.sddip.spi.RiskMeasure;
import org.sddip.uc.internal.format.InstanceFiles;

/**
 * States an instance in code. The names, defaults and checks are those of the sddip-uc format, and
 * {@link #build} reports a fault by that format's field.
 */
public final class FleetBuilder {
  private final ObjectNode document = JsonNodeFactory.instance.objectNode();
  private final String name;
  private RiskMeasure risk = RiskMeasure.expectation();

  FleetBuilder(String name) {
    this.name = name;
    document.put("format", "sddip-uc/3").put("name", name);
  }

  /** Sets the base load of each hour, in MW. With a network, the buses have the load instead. */
  public FleetBuilder load(double... megawatts) {
    document.set("load", series(megawatts));
    return this;
  }

  /** Sets the spinning reserve that each hour needs. */
  public FleetBuilder reserves(double... megawatts) {
    document.set("reserves", series(megawatts));
    return this;
  }

  /** Adds an upward spinning reserve product, and returns what describes it further. */
  public ReserveBuilder reserveProduct(String product, double... requirement) {
    return new ReserveBuilder(
        add("reserveProducts", product).set("requirement", profile(requirement)));
  }

  /** Allows no output above the load, unless at a price for each MWh; infinite for none at all. */
  public FleetBuilder surplusCost(double price) {
    document
        .put("balance", "equal")
        .set(
            "surplusCost", Double.isFinite(price) ? profile(price) : TextNode.valueOf("forbidden"));
    return this;
  }

  /** Allows load to go unserved, at a price for each MWh. */
  public FleetBuilder sheddingCost(double price) {
    document.put("sheddingCost", price);
    return this;
  }

  /** Sets the risk measure; by default the expectation. */
  public FleetBuilder risk(RiskMeasure measure) {
    risk = measure;
    return this;
  }

  /** Adds a generator, and returns what describes it further. */
  public GeneratorBuilder generator(String unit, double minOutput, double maxOutput) {
    return new GeneratorBuilder(
        add("generators", unit)
            .<ObjectNode>set("minOutput", profile(minOutput))
            .set("maxOutput", profile(maxOutput)));
  }

  /**
   * Adds free output that may be curtailed.
   *
   * @param bus null without a network
   * @param available the MW of each hour
   */
  public FleetBuilder renewable(String unit, @Nullable String bus, double... available) {
    sited(add("renewables", unit), bus).set("maxOutput", series(available));
    return this;
  }

  /**
   * Adds storage that starts empty.
   *
   * @param bus null without a network
   * @param power the most MW of charge and of discharge
   * @param energy the most MWh held
   * @param efficiency of charging, and again of discharging
   */
  public FleetBuilder storage(
      String unit, @Nullable String bus, double power, double energy, double efficiency) {
    sited(add("storage", unit), bus)
        .put("maxLevel", energy)
        .put("maxCharge", power)
        .put("maxDischarge", power)
        .put("chargeEfficiency", efficiency)
        .put("dischargeEfficiency", efficiency);
    return this;
  }

  /**
   * Adds a load of which any part may be served.
   *
   * @param bus null without a network
   * @param value what a MWh served takes off the cost
   */
  public FleetBuilder flexibleLoad(
      String load, @Nullable String bus, double value, double... maxLoad) {
    sited(add("flexibleLoads", load), bus).put("value", value).set("maxLoad", profile(maxLoad));
    return this;
  }

  /** Puts buses that have been added in an area. */
  public FleetBuilder area(String area, String... buses) {
    Arrays.stream(buses).forEach(bus -> find(document.path("buses"), bus).put("area", area));
    return this;
  }

  /** Adds a bus, with the base load of each hour if it has any. */
  public FleetBuilder bus(String bus, double... load) {
    ObjectNode added = add("buses", bus);
    if (load.length > 0) {
      added.set("load", series(load));
    }
    return this;
  }

  /** Adds a line between two buses, which carries at most so many MW either way. */
  public FleetBuilder line(String line, String from, String to, double reactance, double limit) {
    add("lines", line)
        .put("from", from)
        .put("to", to)
        .put("reactance", reactance)
        .set("limit", profile(limit));
    return this;
  }

  /**
   * Adds a DC link, whose flow is positive towards its second bus, and returns what describes it
   * further.
   */
  public LinkBuilder link(String link, String from, String to, double minFlow, double maxFlow) {
    return new LinkBuilder(
        flowRange(add("links", link).put("from", from).put("to", to), minFlow, maxFlow));
  }

  /** Limits a sum of lines' flows, each with its weight. Either limit may be infinite. */
  public FleetBuilder flowInterface(
      String limit, Map<String, Double> lines, double minFlow, double maxFlow) {
    ObjectNode weights = flowRange(add("interfaces", limit), minFlow, maxFlow).putObject("lines");
    new TreeMap<>(lines).forEach(weights::put);
    return this;
  }

  /**
   * Sets any number of something that has been added, to one value or to one for each period.
   *
   * @param path as in an outcome's changes: {@code List.of("generators", "coal", "maxOutput")}
   */
  public FleetBuilder set(List<String> path, double... values) {
    parent(path).set(path.get(path.size() - 1), profile(values));
    return this;
  }

  /** Does the same for a flag, such as {@code mustRun}, {@code available} or {@code eligible}. */
  public FleetBuilder flag(List<String> path, boolean... values) {
    parent(path).set(path.get(path.size() - 1), flags(values));
    return this;
  }

  /** Requires the other lines to keep their limits if this one fails. */
  public FleetBuilder outage(String line) {
    document.withArrayProperty("outages").add(line);
    return this;
  }

  /** Appends a certain stage. Without any stage, the whole horizon is one. */
  public FleetBuilder stage(int periods) {
    addStage(periods);
    return this;
  }

  /** Appends a stage whose outcomes multiply the base load, whatever came before. */
  public FleetBuilder stage(int periods, List<Outcome<Double>> scales) {
    ArrayNode outcomes = addStage(periods).putArray("outcomes");
    scales.forEach(
        each ->
            outcomes.addObject().put("probability", each.probability()).put("scale", each.value()));
    return this;
  }

  /** Appends a stage whose outcomes, whatever came before, are added through what it returns. */
  public OutcomesBuilder randomStage(int periods) {
    return new OutcomesBuilder(addStage(periods).putArray("outcomes"));
  }

  /**
   * Returns the instance.
   *
   * @throws org.sddip.InputException if it has a fault
   */
  public UnitCommitment build() {
    return UnitCommitment.of(InstanceFiles.read(JsonField.parse(name, document.toString())))
        .withRisk(risk);
  }

  /** Returns one value, or a list with one for each period. An infinite one is no limit. */
  static JsonNode profile(double... values) {
    return oneOrList(
        Arrays.stream(values)
            .<JsonNode>mapToObj(
                value ->
                    Double.isInfinite(value) ? TextNode.valueOf("none") : DoubleNode.valueOf(value))
            .toList());
  }

  static JsonNode flags(boolean... values) {
    return oneOrList(
        IntStream.range(0, values.length)
            .<JsonNode>mapToObj(t -> BooleanNode.valueOf(values[t]))
            .toList());
  }

  private static JsonNode oneOrList(List<JsonNode> values) {
    return values.size() == 1 ? values.get(0) : JsonNodeFactory.instance.arrayNode().addAll(values);
  }

  private static ObjectNode flowRange(ObjectNode node, double minFlow, double maxFlow) {
    node.set("minFlow", profile(minFlow));
    return node.set("maxFlow", profile(maxFlow));
  }

  private ObjectNode parent(List<String> path) {
    ObjectNode node = document;
    for (int k = 0; k < path.size() - 1; k++) {
      JsonNode member = node.path(path.get(k));
      node = member.isArray() ? find(member, path.get(++k)) : node.withObjectProperty(path.get(k));
    }
    return node;
  }

  private ObjectNode find(JsonNode list, String item) {
    return list.valueStream()
        .filter(each -> each.path("name").asText().equals(item))
        .map(ObjectNode.class::cast)
        .findFirst()
        .orElseThrow(
            () ->
                new InputException(
                    name + ": nothing of that kind is named '" + item + "'. Add it first."));
  }

  private ObjectNode addStage(int periods) {
    return document.withArrayProperty("stages").addObject().put("periods", periods);
  }

  private ObjectNode add(String list, String item) {
    return document.withArrayProperty(list).addObject().put("name", item);
  }

  private static ObjectNode sited(ObjectNode unit, @Nullable String bus) {
    return bus == null ? unit : unit.put("bus", bus);
  }

  private static ArrayNode series(double[] values) {
    ArrayNode array = JsonNodeFactory.instance.arrayNode();
    Arrays.stream(values).forEach(array::add);
    return array;
  }
}
