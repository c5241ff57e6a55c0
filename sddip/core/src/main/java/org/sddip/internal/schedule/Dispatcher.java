package org.sddip.internal.schedule;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.DoubleSupplier;
import java.util.stream.Stream;
import org.sddip.internal.lp.Programs;
import org.sddip.internal.node.Findings;
import org.sddip.internal.store.Siblings;
import org.sddip.internal.store.StateKey;
import org.sddip.internal.store.Store;
import org.sddip.internal.task.Bundle;
import org.sddip.internal.task.Cores;
import org.sddip.internal.task.Executor;
import org.sddip.internal.task.Question;
import org.sddip.model.Node;
import org.sddip.model.Problem;

/**
 * Sorts one side's tasks into warm copies of their subproblems, which read that side's replica of
 * the store. A program gets more copies when their bundles grow long, whatever the threads.
 */
final class Dispatcher {
  /** What a task costs around its solves. */
  private static final long WORK_BY_TASK = 2000;

  /** The copies that a stage starts with. */
  private static final int FIRST_COPIES = 4;

  /** About a quarter of a second, beside which a new copy's cold start is small. */
  private static final double LONG_BUNDLE = 2e8;

  /** Further copies may have this many columns and non-zeros beyond those of the graph. */
  private static final long SPARE_SIZE = 1_000_000;

  /** A shared program that is asked less at once spends its time on the change of state. */
  private static final int LEAST_SHARED_TASKS = 8;

  final Executor executor;
  private final Store store;
  private final Store replica;
  private final Problem problem;
  private final int[] nodesAtStage;

  /** By a program's copy number 0. */
  private final Map<Bundle.Copy, Integer> copies = new HashMap<>();

  private final Set<Bundle.Copy> used = new LinkedHashSet<>();
  private final Map<Integer, int[]> tours = new HashMap<>();
  private final Map<Class<?>, Double> workByTask = new HashMap<>();
  private long room = SPARE_SIZE;

  Dispatcher(Store store, Executor.Factory executors, Cores.Caller cores) {
    this.store = store;
    problem = store.problem();
    replica = new Store(store.setup);
    executor = executors.open(replica, cores);
    nodesAtStage = new int[problem.stageCount()];
    for (Node node : problem.nodes()) {
      nodesAtStage[node.stage()]++;
      room += 2 * Programs.size(node.model());
    }
  }

  /** Brings the replica up to date, and returns the bundles of a batch. */
  List<Bundle> sort(Batch batch, String kind) {
    store.updatesSince(replica.version()).forEach(replica::apply);
    Map<Bundle.Copy, List<Bundle.Task>> byCopy = new LinkedHashMap<>();
    for (Bundle.Task task : batch.tasks) {
      byCopy.computeIfAbsent(copy(task, byCopy.size()), unused -> new ArrayList<>()).add(task);
    }
    List<Bundle> bundles = new ArrayList<>();
    byCopy.forEach((copy, tasks) -> bundles.addAll(split(new Bundle(kind, copy, tasks))));
    return bundles;
  }

  /** Gives each copy of a shared program a part of its tasks. */
  private List<Bundle> split(Bundle whole) {
    Bundle.Copy copy = whole.copy();
    if (copy.end() == copy.first() + 1) {
      return List.of(whole);
    }
    List<Bundle.Task> tasks = toured(copy.first(), whole.tasks());
    int part = Math.max(LEAST_SHARED_TASKS, 1 + (tasks.size() - 1) / copies(copy));
    List<Bundle> parts = new ArrayList<>();
    for (int from = 0; from < tasks.size(); from += part) {
      List<Bundle.Task> own = List.copyOf(tasks.subList(from, Math.min(tasks.size(), from + part)));
      parts.add(
          new Bundle(whole.kind(), new Bundle.Copy(copy.first(), copy.end(), parts.size()), own));
    }
    return parts;
  }

  /** A node's own copy is picked by the state, so that a state meets its earlier solves. */
  private Bundle.Copy copy(Bundle.Task task, int bundles) {
    int node = task.node();
    Siblings siblings = store.setup.siblings;
    if (task.question() instanceof Question.Anywhere) {
      return new Bundle.Copy(node, node + 1, -1 - bundles);
    }
    if (siblings.end(node) > siblings.first(node) + 1
        && store.sharesProgram(node)
        && !(task.question() instanceof Question.Integral)) {
      return new Bundle.Copy(siblings.first(node), siblings.end(node), 0);
    }
    int count = copies(new Bundle.Copy(node, node + 1, 0));
    int hash = count == 1 ? 0 : new StateKey(task.state(), problem.states().size()).hashCode();
    return new Bundle.Copy(node, node + 1, Math.floorMod(hash, count));
  }

  private int copies(Bundle.Copy program) {
    double share =
        (program.end() - program.first())
            / (double) nodesAtStage[problem.node(program.first()).stage()];
    return copies.getOrDefault(program, (int) Math.ceil(share * FIRST_COPIES));
  }

  /** Keeps the tasks of a state together, in the order of the nodes' tour. */
  private List<Bundle.Task> toured(int first, List<Bundle.Task> tasks) {
    int[] places =
        tours.computeIfAbsent(first, unused -> store.setup.siblings.tour(problem, first));
    IdentityHashMap<double[], Integer> states = new IdentityHashMap<>();
    tasks.forEach(task -> states.putIfAbsent(task.state(), states.size()));
    tasks.sort(Comparator.comparingInt(task -> places[task.node() - first]));
    tasks.sort(Comparator.comparingInt(task -> states.getOrDefault(task.state(), 0)));
    return tasks;
  }

  double expectedWork(Batch batch) {
    Stream<Class<?>> kinds = batch.tasks.stream().map(task -> task.question().getClass());
    return kinds.mapToDouble(kind -> workByTask.getOrDefault(kind, batch.firstGuess)).sum();
  }

  /** Puts the answers into the batch, and learns from the work that they took. */
  void answer(Batch batch, List<Bundle> bundles, List<Bundle.Reply> replies) {
    Set<Bundle.Copy> crowded = new LinkedHashSet<>();
    for (int b = 0; b < bundles.size(); b++) {
      List<Bundle.Task> tasks = bundles.get(b).tasks();
      Bundle.Copy copy = bundles.get(b).copy();
      Findings findings = replies.get(b).findings();
      findings.work += WORK_BY_TASK * tasks.size();
      for (int t = 0; t < tasks.size(); t++) {
        batch.answers.put(tasks.get(t), replies.get(b).answers().get(t));
      }
      double each = findings.work / (double) tasks.size();
      workByTask.merge(
          tasks.get(0).question().getClass(), each, (old, last) -> 0.8 * old + 0.2 * last);
      if (copy.number() >= 0) {
        used.add(copy);
      }
      if (findings.work > LONG_BUNDLE && tasks.size() > 1) {
        crowded.add(new Bundle.Copy(copy.first(), copy.end(), 0));
      }
    }
    for (Bundle.Copy program : crowded) {
      long size = copies(program) * Programs.size(problem.node(program.first()).model());
      if (size <= room) {
        room -= size;
        copies.put(program, 2 * copies(program));
      }
    }
  }

  BitSet activeCuts(DoubleSupplier clock) {
    Question<int[]> listing = (solver, state) -> solver.activeCuts();
    List<Bundle> bundles = new ArrayList<>();
    for (Bundle.Copy copy : used) {
      Bundle.Task task = new Bundle.Task(copy.first(), new double[0], listing);
      bundles.add(new Bundle("trace", copy, List.of(task)));
    }
    BitSet active = new BitSet();
    for (Bundle.Reply reply :
        bundles.isEmpty() ? List.<Bundle.Reply>of() : executor.run(bundles, clock)) {
      Arrays.stream((int[]) reply.answers().get(0)).forEach(active::set);
    }
    return active;
  }
}
