package org.sddip.spark.internal.wire;

import java.util.List;
import org.sddip.internal.store.Update;

/** The driver's data for one solve, as an executor sees it. */
public interface Source {
  /** Returns updates from one version towards a later one: at least one, and perhaps not all. */
  List<Update> updates(int from, int to);

  Pulse pulse();
}
