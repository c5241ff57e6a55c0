package org.sddip.spark.internal.wire;

import java.io.Serializable;
import org.sddip.internal.store.Update;

/** What an executor asks of a solve's {@link Source}. */
public sealed interface Question extends Serializable {
  long solve();

  Object answer(Source source);

  /** Asks for the updates that it lacks. */
  record Updates(long solve, int from, int to) implements Question {
    @Override
    public Object answer(Source source) {
      return source.updates(from, to).toArray(Update[]::new);
    }
  }

  /** Asks how long it may go on. */
  record Clock(long solve) implements Question {
    @Override
    public Object answer(Source source) {
      return source.pulse();
    }
  }
}
