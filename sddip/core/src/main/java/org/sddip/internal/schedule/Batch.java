package org.sddip.internal.schedule;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.sddip.internal.task.Bundle;
import org.sddip.internal.task.Question;

/** Tasks that run side by side. Their answers are taken in the order of the tasks. */
public final class Batch {
  final List<Bundle.Task> tasks = new ArrayList<>();
  final IdentityHashMap<Bundle.Task, Serializable> answers = new IdentityHashMap<>();
  private final List<Consumer<Serializable>> takers = new ArrayList<>();

  /** What to expect of a task of a kind that has not run before. */
  double firstGuess;

  @SuppressWarnings("unchecked") // An executor gives each task's own answer back.
  public <R extends Serializable> void add(
      int node, double[] state, Question<R> question, Consumer<? super R> taker) {
    tasks.add(new Bundle.Task(node, state, question));
    takers.add(answer -> taker.accept((R) answer));
  }

  public <R extends Serializable> void add(
      int node, Question.Cold<R> question, Consumer<? super R> taker) {
    add(node, new double[0], question, taker);
  }

  /** Asks some nodes, and returns the list that will hold their answers. */
  public <R extends Serializable> List<R> add(int[] nodes, double[] state, Question<R> question) {
    List<R> own = new ArrayList<>(nodes.length);
    for (int node : nodes) {
      add(node, state, question, own::add);
    }
    return own;
  }

  public Batch expecting(double work) {
    firstGuess = work;
    return this;
  }

  public int size() {
    return tasks.size();
  }

  void deliver() {
    for (int t = 0; t < tasks.size(); t++) {
      takers.get(t).accept(Objects.requireNonNull(answers.get(tasks.get(t))));
    }
  }
}
