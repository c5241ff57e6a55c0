package org.sddip.sof.internal.write;

import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;

/** Hands out names that differ, since the format refers to everything by name. */
final class UniqueNames {
  private final Set<String> taken = new HashSet<>();
  private final Map<String, Integer> repeats = new HashMap<>();

  String unique(String wanted) {
    String base = wanted.isEmpty() ? "x" : wanted;
    String name = base;
    while (!taken.add(name)) {
      name = base + "#" + (1 + repeats.merge(base, 1, Integer::sum));
    }
    return name;
  }
}
