package org.sddip.smps.internal.write;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sddip.model.Node;
import org.sddip.smps.internal.core.Element;

/** The numbers of one period: those of its first node, and how the others differ. */
final class PeriodData {
  /** The first node's numbers, with every random element among them. */
  final Map<Element, Double> core;

  final List<Element> random;
  private final PeriodLayout layout;

  /**
   * Finds the random elements.
   *
   * @param vacant whether some scenarios have ended before this period
   */
  PeriodData(PeriodLayout layout, List<Node> nodes, boolean vacant) {
    this.layout = layout;
    core = layout.numbers(nodes.get(0));
    Set<Element> differing = new LinkedHashSet<>(vacant ? core.keySet() : Set.of());
    for (Node node : nodes) {
      Map<Element, Double> own = layout.numbers(node);
      Stream.concat(core.keySet().stream(), own.keySet().stream())
          .filter(element -> !Objects.equals(core.get(element), own.get(element)))
          .forEach(differing::add);
    }
    core.forEach(
        (element, value) -> {
          if (element.kind() == Element.Kind.RHS && value.isInfinite()) {
            differing.add(element);
          }
        });
    random = List.copyOf(differing);
    random.forEach(element -> core.putIfAbsent(element, 0.0));
  }

  /** Returns the values of the random elements in a node, or after the end of a scenario. */
  double[] values(@Nullable Node node) {
    Map<Element, Double> own = node == null ? Map.of() : layout.numbers(node);
    return random.stream().mapToDouble(element -> own.getOrDefault(element, 0.0)).toArray();
  }
}
