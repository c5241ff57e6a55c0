package org.sddip.internal.highs;

import com.sun.jna.Pointer;
import java.util.Optional;
import java.util.function.DoubleSupplier;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.jspecify.annotations.Nullable;
import org.sddip.internal.lp.MipSettings;

/** Receives HiGHS's callbacks: interrupts a run whose time is up, and passes on its progress. */
final class Watch implements HighsApi.Listener {
  private DoubleSupplier secondsLeft = () -> Double.POSITIVE_INFINITY;
  private MipSettings.@Nullable Watcher watcher;
  private int columns;
  private double lastBound;
  private @Nullable Throwable failure;

  void begin(DoubleSupplier clock, MipSettings.@Nullable Watcher follower, int columnCount) {
    secondsLeft = clock;
    watcher = follower;
    columns = columnCount;
    lastBound = Double.NEGATIVE_INFINITY;
    failure = null;
  }

  /** Throws what a watcher threw, which could not cross the native frames. */
  void end() {
    Optional.ofNullable(failure).ifPresent(ExceptionUtils::rethrow);
  }

  @Override
  public void invoke(int type, Pointer message, Pointer dataOut, Pointer dataIn, Pointer userData) {
    try {
      if (watcher != null && failure == null) {
        inform(watcher, type, dataOut);
      }
    } catch (RuntimeException | Error e) {
      failure = e;
    }
    if (type != HighsApi.MIP_IMPROVING_SOLUTION) {
      dataIn.setInt(0, failure != null || secondsLeft.getAsDouble() <= 0 ? 1 : 0);
    }
  }

  private void inform(MipSettings.Watcher follower, int type, Pointer dataOut) {
    if (type == HighsApi.MIP_IMPROVING_SOLUTION) {
      Pointer objective =
          HighsApi.Highs_getCallbackDataOutItem(dataOut, "objective_function_value");
      Pointer point = HighsApi.Highs_getCallbackDataOutItem(dataOut, "mip_solution");
      follower.point(objective.getDouble(0), point.getDoubleArray(0, columns));
    } else if (type == HighsApi.MIP_INTERRUPT) {
      double bound = HighsApi.Highs_getCallbackDataOutItem(dataOut, "mip_dual_bound").getDouble(0);
      if (bound > lastBound && Double.isFinite(bound)) {
        lastBound = bound;
        follower.bound(bound);
      }
    }
  }
}
