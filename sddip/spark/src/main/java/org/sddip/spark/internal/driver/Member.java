package org.sddip.spark.internal.driver;

import java.util.List;

/** One of Spark's executors. */
record Member(String id, String host, int cores) {
  static int totalCores(List<Member> members) {
    return members.stream().mapToInt(Member::cores).sum();
  }

  /** Returns the name by which Spark's scheduler prefers this very process. */
  String location() {
    return "executor_" + host + "_" + id;
  }
}
