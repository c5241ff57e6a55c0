package org.sddip.internal.run;

import java.lang.invoke.MethodHandles;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A member that a public class lends to internal packages as it is initialised. Java has no
 * visibility between a package's and everyone's, and a public signature may show no internal type.
 */
public final class Grant<T> {
  private final Class<?> owner;
  private volatile @Nullable T member;

  public Grant(Class<?> owner) {
    this.owner = owner;
  }

  public void give(T lent) {
    member = lent;
  }

  public T get() {
    if (member == null) {
      try {
        MethodHandles.lookup().ensureInitialized(owner);
      } catch (IllegalAccessException e) {
        throw new IllegalStateException(e);
      }
    }
    return Objects.requireNonNull(member);
  }
}
