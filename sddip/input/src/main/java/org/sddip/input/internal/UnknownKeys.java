package org.sddip.input.internal;

import java.util.HashSet;
import java.util.Set;
import java.util.function.Consumer;
import org.sddip.InputException;

/** What becomes of a key that a reader does not know, and that might so change the optimum. */
@FunctionalInterface
public interface UnknownKeys {
  /** Refuses it, in a file that no option applies to. */
  UnknownKeys STRICT =
      (key, complaint) -> {
        throw complaint;
      };

  /** Refuses it, and names the option that would ignore it. */
  UnknownKeys REFUSED =
      (key, complaint) -> {
        throw new InputException(
            complaint.getMessage() + " If it cannot matter, add --ignore-unknown.");
      };

  /** Ignores it, and hands on one sentence for each distinct key. */
  static UnknownKeys ignored(Consumer<String> warnings) {
    Set<String> seen = new HashSet<>();
    return (key, complaint) -> {
      if (seen.add(key)) {
        warnings.accept(complaint.getMessage() + " It is ignored, as asked.");
      }
    };
  }

  /** Throws the complaint about a key, or returns so that the key is passed over. */
  void meet(String key, InputException complaint);
}
