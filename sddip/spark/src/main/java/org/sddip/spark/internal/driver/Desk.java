package org.sddip.spark.internal.driver;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import org.apache.spark.SparkContext;
import org.apache.spark.api.plugin.DriverPlugin;
import org.apache.spark.api.plugin.PluginContext;
import org.sddip.internal.store.Update;
import org.sddip.spark.internal.wire.Pulse;
import org.sddip.spark.internal.wire.Question;
import org.sddip.spark.internal.wire.Source;
import org.sddip.spark.internal.wire.Wire;

/** The driver's half of the plug-in: it follows the executors, and answers their questions. */
public final class Desk implements DriverPlugin {
  private static final Map<SparkContext, Desk> OPEN = new ConcurrentHashMap<>();

  private static final Source ENDED =
      new Source() {
        @Override
        public List<Update> updates(int from, int to) {
          throw new IllegalStateException("The solve has ended.");
        }

        @Override
        public Pulse pulse() {
          return Pulse.OVER;
        }
      };

  private final Roster roster = new Roster();
  private final Map<Long, Source> sources = new ConcurrentHashMap<>();
  private final AtomicLong solves = new AtomicLong();

  /** Returns the desk that Spark made for a context; none once that has stopped. */
  static Optional<Desk> of(SparkContext context) {
    return Optional.ofNullable(OPEN.get(context));
  }

  @Override
  public Map<String, String> init(SparkContext context, PluginContext unused) {
    context.addSparkListener(roster);
    OPEN.put(context, this);
    return Map.of();
  }

  List<Member> members() {
    return roster.members();
  }

  /** Starts to answer for a solve, and returns its number. */
  long open(Source source) {
    long solve = solves.incrementAndGet();
    sources.put(solve, source);
    return solve;
  }

  void close(long solve) {
    sources.remove(solve);
  }

  @Override
  public Object receive(Object message) {
    Question question = Wire.read((byte[]) message, Question.class);
    return Wire.write(question.answer(sources.getOrDefault(question.solve(), ENDED)));
  }

  @Override
  public void shutdown() {
    OPEN.values().remove(this);
  }
}
