package org.sddip.spark.internal.wire;

import java.io.Serializable;
import org.sddip.internal.task.Bundle;

/**
 * A task that also says how long it took.
 *
 * @param <R> the task's own answer
 */
public record Timed<R extends Serializable>(Task<? extends R> task)
    implements Task<Timed.Answer<R>> {
  /** A task's answer and its time. */
  public record Answer<R extends Serializable>(R value, double seconds) implements Serializable {}

  public static <R extends Serializable> Bundle<Answer<R>> wrap(Bundle<R> bundle) {
    return new Bundle<>(
        bundle.copy(), bundle.tasks().stream().<Task<Answer<R>>>map(Timed<R>::new).toList());
  }

  public static <R extends Serializable> Reply<R> unwrap(Reply<Answer<R>> reply) {
    return new Reply<>(
        reply.answers().stream().map(Answer::value).toList(), reply.findings(), reply.seconds());
  }

  @Override
  public int node() {
    return task.node();
  }

  @Override
  public double[] state() {
    return task.state();
  }

  @Override
  public Answer<R> run(SubproblemCopy copy) {
    long start = System.nanoTime();
    R value = task.run(copy);
    return new Answer<>(value, (System.nanoTime() - start) / 1e9);
  }
}
