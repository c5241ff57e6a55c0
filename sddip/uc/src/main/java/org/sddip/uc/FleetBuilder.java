package org.sddip.uc;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.sddip.internal.io.JsonField;
import org.sddip.model.Outcome;
import org.sddip.spi.RiskMeasure;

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
    document.put("format", "sddip-uc/2").put("name", name);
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
        add("generators", unit).put("minOutput", minOutput).put("maxOutput", maxOutput));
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
        .put("limit", limit);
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

  /**
   * Returns the instance.
   *
   * @throws org.sddip.InputException if it has a fault
   */
  public UnitCommitment build() {
    return UnitCommitment.read(JsonField.parse(name, document.toString())).withRisk(risk);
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
