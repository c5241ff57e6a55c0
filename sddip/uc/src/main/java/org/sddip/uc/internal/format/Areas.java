package org.sddip.uc.internal.format;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import org.sddip.input.internal.JsonField;
import org.sddip.uc.internal.instance.Network;

/** The areas of a network, as outcomes and reserve products name them. */
final class Areas {
  private final Map<String, List<String>> buses = new LinkedHashMap<>();
  private final Map<String, List<String>> spellings;
  private final Names names;

  Areas(Network network) {
    network.buses().stream()
        .filter(bus -> !bus.area().isEmpty())
        .forEach(
            bus -> buses.computeIfAbsent(bus.area(), area -> new ArrayList<>()).add(bus.name()));
    spellings = buses.keySet().stream().collect(Collectors.groupingBy(Areas::folded));
    names = new Names("area", List.copyOf(buses.keySet()));
  }

  /** Returns the buses of an area that a field names, unless another may be meant as the same. */
  List<String> buses(String area, JsonField field) {
    names.index(area, field::error);
    List<String> alike = spellings.getOrDefault(folded(area), List.of());
    if (alike.size() > 1) {
      throw field.error(
          "names an area that the buses spell in several ways: \""
              + String.join("\" and \"", alike)
              + "\". Spell it one way, or give the areas names that differ in more than case and spaces.");
    }
    return buses.getOrDefault(area, List.of());
  }

  private static String folded(String area) {
    return area.strip().toLowerCase(Locale.ROOT);
  }
}
