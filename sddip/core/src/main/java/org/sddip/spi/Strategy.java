package org.sddip.spi;

import java.io.Serializable;
import java.util.List;
import java.util.Map;

/**
 * What every plug-in has: a name, a line of description, and numeric parameters. Strategies are
 * immutable, and serializable because they may run on other machines.
 *
 * @param <T> the strategy's interface
 */
public interface Strategy<T extends Strategy<T>> extends Serializable {
  /** Returns the name that selects it: lower case, with hyphens. */
  String name();

  /** Returns one line on what it does. */
  default String description() {
    return "";
  }

  /** Returns the parameters with this instance's values. */
  default List<Parameter> parameters() {
    return List.of();
  }

  /**
   * Returns a copy with other parameter values. A strategy with parameters must override this.
   *
   * @param values a value, within its range, for every one of {@link #parameters()}
   */
  default T with(Map<String, Double> values) {
    throw new UnsupportedOperationException(
        name() + " has parameters but does not implement with()");
  }
}
