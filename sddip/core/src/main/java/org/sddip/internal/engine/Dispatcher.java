package org.sddip.internal.engine;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.sddip.Statistics;
import org.sddip.internal.knowledge.Knowledge;
import org.sddip.internal.knowledge.StateKey;
import org.sddip.internal.knowledge.Update;
import org.sddip.internal.run.Run;
import org.sddip.internal.stage.Findings;
import org.sddip.internal.task.Bundle;
import org.sddip.internal.task.Executor;
import org.sddip.internal.task.LaneId;
import org.sddip.internal.task.Reply;
import org.sddip.internal.task.Task;

/** Sorts tasks into lanes, runs them as one batch, and merges what comes back in a fixed order. */
final class Dispatcher {
  private final Run run;
  private final Knowledge knowledge;
  private final Executor executor;
  private final int[] copies;
  private long idleSince = System.nanoTime();

  Dispatcher(Run run, Knowledge knowledge, Executor executor) {
    this.run = run;
    this.knowledge = knowledge;
    this.executor = executor;
    int[] nodesAtStage = new int[run.problem().stageCount()];
    run.problem().nodes().forEach(node -> nodesAtStage[node.stage()]++);
    copies =
        Arrays.stream(nodesAtStage)
            .map(nodes -> (executor.lanesPerStage() + nodes - 1) / nodes)
            .toArray();
  }

  /** Returns the tasks' answers, in their order. */
  <R extends Serializable> List<R> run(List<? extends Task<R>> tasks) {
    List<LaneId> lanes = tasks.stream().map(this::lane).toList();
    Map<LaneId, List<Task<R>>> byLane = new LinkedHashMap<>();
    for (int t = 0; t < tasks.size(); t++) {
      byLane.computeIfAbsent(lanes.get(t), unused -> new ArrayList<>()).add(tasks.get(t));
    }
    List<Bundle<R>> batch =
        byLane.entrySet().stream()
            .map(entry -> new Bundle<>(entry.getKey(), entry.getValue()))
            .toList();
    count(new Statistics(0, 0, 0, 0, (System.nanoTime() - idleSince) / 1e9));
    List<Reply<R>> replies = batch.isEmpty() ? List.of() : executor.run(batch, run::secondsLeft);
    idleSince = System.nanoTime();
    Map<LaneId, Iterator<R>> answers = new HashMap<>();
    for (int b = 0; b < batch.size(); b++) {
      absorb(batch.get(b).lane().node(), replies.get(b));
      answers.put(batch.get(b).lane(), replies.get(b).answers().iterator());
    }
    return lanes.stream().map(lane -> Objects.requireNonNull(answers.get(lane)).next()).toList();
  }

  private LaneId lane(Task<?> task) {
    int hash = new StateKey(task.state(), run.problem().states().size()).hashCode();
    return new LaneId(
        task.node(), Math.floorMod(hash, copies[run.problem().node(task.node()).stage()]));
  }

  private void absorb(int node, Reply<?> reply) {
    Findings findings = reply.findings();
    findings.inequalities().forEach(row -> knowledge.apply(new Update.Inequality(node, row)));
    run.draft().notes.addAll(findings.notes());
    Statistics work = findings.work();
    count(
        new Statistics(
            work.lpSolves(),
            work.lpSeconds(),
            work.mipSolves(),
            work.mipSeconds(),
            reply.seconds()));
  }

  private void count(Statistics work) {
    run.draft().statistics = run.draft().statistics.plus(work);
  }
}
