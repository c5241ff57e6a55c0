package org.sddip.model;

import java.util.List;

/**
 * A value that a stage's random data can take.
 *
 * @param probability its probability
 * @param value whatever the stage's definition needs to know
 * @param <T> the type of the random data
 */
public record Outcome<T>(double probability, T value) {
  /** Returns the values as equally likely outcomes. */
  public static <T> List<Outcome<T>> equallyLikely(List<T> values) {
    return values.stream().map(value -> new Outcome<>(1.0 / values.size(), value)).toList();
  }
}
