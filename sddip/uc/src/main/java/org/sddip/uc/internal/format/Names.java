package org.sddip.uc.internal.format;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.sddip.InputException;
import org.sddip.input.internal.JsonField;
import org.sddip.io.Spelling;

/** The names of one kind of thing in a file, such as its buses, and their indexes. */
public final class Names {
  /** An unknown name is answered with a list of the known ones, if there are no more than these. */
  private static final int MOST_LISTED = 20;

  private final String kind;
  private final Map<String, Integer> indexes = new LinkedHashMap<>();

  public Names(String kind, List<String> names) {
    this.kind = kind;
    names.forEach(name -> indexes.put(name, indexes.size()));
  }

  /** Returns the index of the name that a field holds. */
  public int index(JsonField field) {
    field.require(field.node().isTextual(), "the name of a " + kind + ", in quotes");
    return index(
        field.text(), complaint -> field.error("is " + field.node() + ", which " + complaint));
  }

  /** Returns a name's index, or throws what a function makes of "is not a known ...". */
  public int index(String name, Function<String, InputException> error) {
    Integer index = indexes.get(name);
    if (index == null) {
      throw error.apply("is not a known " + kind + ". " + advice(name, indexes.keySet()));
    }
    return index;
  }

  /** Says what to use in place of an unknown name. */
  static String advice(String name, Set<String> known) {
    String advice = Spelling.advice(name, List.copyOf(known));
    boolean helps = !known.isEmpty() && (known.size() <= MOST_LISTED || advice.endsWith("?"));
    return helps ? advice : "Add it, or correct the name.";
  }

  /** Returns the name that a field holds, once it is known. */
  public String known(JsonField field) {
    index(field);
    return field.text();
  }
}
