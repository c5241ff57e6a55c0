package org.sddip.uc.internal.format;

import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import java.util.List;
import org.sddip.uc.internal.instance.Bus;
import org.sddip.uc.internal.instance.Line;
import org.sddip.uc.internal.instance.Link;
import org.sddip.uc.internal.instance.Network;
import org.sddip.uc.internal.instance.Profile;

/** Writes the buses, lines, links and outages of an sddip-uc/2 document. */
final class NetworkWriter {
  private final List<String> buses;
  private final Profiles profiles;

  private NetworkWriter(List<String> buses, Profiles profiles) {
    this.buses = buses;
    this.profiles = profiles;
  }

  static void put(ObjectNode root, Network network, Profiles profiles) {
    NetworkWriter writer = new NetworkWriter(network.busNames(), profiles);
    Json.putList(root, "buses", network.buses(), writer::bus);
    Json.putList(root, "lines", network.lines(), writer::line);
    Json.putList(root, "links", network.links(), writer::link);
    Json.putList(
        root,
        "outages",
        network.outages(),
        line -> TextNode.valueOf(network.lines().get(line).name()));
  }

  private ObjectNode bus(Bus bus) {
    ObjectNode node = Json.object().put("name", bus.name());
    if (!bus.area().isEmpty()) {
      node.put("area", bus.area());
    }
    Profile load = bus.load();
    if (load != null) {
      node.set("load", Json.numbers(load.first(profiles.periods())));
    }
    return node;
  }

  private ObjectNode line(Line line) {
    ObjectNode node = branch(line.name(), line.from(), line.to());
    node.set("reactance", Json.number(line.reactance()));
    Json.putUnless(node, "phaseShift", line.phaseShift(), 0);
    profiles.putUnless(node, "limit", line.limit(), Profile.INFINITE);
    profiles.putUnless(
        node,
        "emergencyLimit",
        line.emergencyLimit(),
        line.limit(),
        limit ->
            Double.isFinite(limit) ? Json.number(limit) : TextNode.valueOf(NetworkReader.NO_LIMIT));
    profiles.putUnless(node, "overloadCost", line.overloadCost(), Profile.INFINITE);
    return node;
  }

  private ObjectNode link(Link link) {
    ObjectNode node = branch(link.name(), link.from(), link.to());
    node.set("minFlow", Json.number(link.minFlow()));
    return node.set("maxFlow", Json.number(link.maxFlow()));
  }

  private ObjectNode branch(String name, int from, int to) {
    return Json.object().put("name", name).put("from", buses.get(from)).put("to", buses.get(to));
  }
}
