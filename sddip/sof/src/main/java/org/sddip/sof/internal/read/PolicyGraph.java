package org.sddip.sof.internal.read;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.sddip.input.internal.JsonField;

/**
 * What a file says, in one form for all versions.
 *
 * @param first the root's successors
 * @param vertices the nodes that can be reached, each before its successors unless there is a cycle
 */
public record PolicyGraph(
    JsonField document,
    String name,
    boolean maximize,
    List<String> states,
    double[] initial,
    Map<Vertex, Double> first,
    List<Vertex> vertices) {

  /** A node of the file, which stands for one node of the problem in each realization. */
  static final class Vertex {
    final String name;
    final Template template;
    final List<Realization> realizations;
    final Map<Vertex, Double> successors = new LinkedHashMap<>();

    Vertex(String name, Template template, List<Realization> realizations) {
      this.name = name;
      this.template = template;
      this.realizations = realizations;
    }
  }
}
