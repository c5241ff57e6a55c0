package org.sddip.spark.internal.worker;

import java.util.List;
import org.apache.spark.api.plugin.PluginContext;
import org.sddip.internal.store.Update;
import org.sddip.spark.internal.wire.Pulse;
import org.sddip.spark.internal.wire.Question;
import org.sddip.spark.internal.wire.Source;
import org.sddip.spark.internal.wire.Wire;

/** Reaches the driver's data over Spark's own connection, and so under its authentication. */
record RemoteSource(PluginContext context, long solve) implements Source {
  @Override
  public List<Update> updates(int from, int to) {
    return List.of(ask(new Question.Updates(solve, from, to), Update[].class));
  }

  @Override
  public Pulse pulse() {
    return ask(new Question.Clock(solve), Pulse.class);
  }

  private <T> T ask(Question question, Class<T> type) {
    try {
      return Wire.read((byte[]) context.ask(Wire.write(question)), type);
    } catch (Exception e) {
      if (e instanceof InterruptedException) {
        Thread.currentThread().interrupt();
      }
      throw new IllegalStateException("The driver did not answer: " + e, e);
    }
  }
}
