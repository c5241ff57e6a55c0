package org.sddip;

import java.util.List;
import org.sddip.spi.Strategy;

/** Finds the strategies on the class path, built in or not, by the names that select them. */
public final class Strategies {
  private Strategies() {}

  /**
   * Returns one strategy, as in {@code named(RiskMeasure.class, "mean-avar:alpha=0.05")}.
   *
   * @param kind one of the interfaces of {@link org.sddip.spi}
   * @param selection a name, and then {@code :key=value} for each parameter to set
   * @throws InputException if the name or a parameter is unknown, or a value is out of range
   */
  public static <T extends Strategy<T>> T named(Class<T> kind, String selection) {
    return registry().find(kind, selection);
  }

  /** Returns every strategy of a kind, with its default parameters, in order of name. */
  public static <T extends Strategy<T>> List<T> all(Class<T> kind) {
    return registry().all(kind);
  }

  private static StrategyRegistry registry() {
    ClassLoader context = Thread.currentThread().getContextClassLoader();
    return new StrategyRegistry(context == null ? Strategies.class.getClassLoader() : context);
  }
}
