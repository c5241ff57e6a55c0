package org.sddip.smps.internal.core;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.sddip.io.Spelling;
import org.sddip.smps.internal.text.SmpsLine;

/** The names of rows, columns or periods, numbered in the order of their declaration. */
public final class CoreNames {
  private final String what;
  private final List<String> names = new ArrayList<>();
  private final Map<String, Integer> indices = new HashMap<>();

  /** Takes what a name stands for, as in "row of the core". */
  public CoreNames(String what) {
    this.what = what;
  }

  /** Declares the name in a field, which must be new. */
  public int add(SmpsLine line, int field) {
    String name = line.field(field);
    if (indices.putIfAbsent(name, names.size()) != null) {
      throw line.error("declares '" + name + "' a second time. Rename one.");
    }
    names.add(name);
    return names.size() - 1;
  }

  /** Returns the number of the name in a field, which must be declared. */
  public int find(SmpsLine line, int field) {
    String name = line.field(field);
    Integer index = indices.get(name);
    if (index == null) {
      String advice = names.isEmpty() ? "" : Spelling.advice(name, names);
      throw line.error(
          "names '%s', which is no %s. %s"
              .formatted(
                  name,
                  what,
                  advice.isEmpty() || advice.length() > 200 ? "Declare it first." : advice));
    }
    return index;
  }

  public boolean has(String name) {
    return indices.containsKey(name);
  }

  public String get(int index) {
    return names.get(index);
  }

  public int size() {
    return names.size();
  }
}
