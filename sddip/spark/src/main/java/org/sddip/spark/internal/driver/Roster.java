package org.sddip.spark.internal.driver;

import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.apache.spark.scheduler.SparkListener;
import org.apache.spark.scheduler.SparkListenerExecutorAdded;
import org.apache.spark.scheduler.SparkListenerExecutorRemoved;
import org.apache.spark.scheduler.cluster.ExecutorInfo;

/** The executors that are alive. */
final class Roster extends SparkListener {
  private final List<Member> members = new CopyOnWriteArrayList<>();

  List<Member> members() {
    return List.copyOf(members);
  }

  @Override
  public void onExecutorAdded(SparkListenerExecutorAdded event) {
    ExecutorInfo info = event.executorInfo();
    members.add(new Member(event.executorId(), info.executorHost(), info.totalCores()));
  }

  @Override
  public void onExecutorRemoved(SparkListenerExecutorRemoved event) {
    members.removeIf(member -> member.id().equals(event.executorId()));
  }
}
