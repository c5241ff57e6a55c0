package org.sddip.internal.task;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import org.sddip.internal.node.Findings;

/** The tasks that one copy of a subproblem runs for a component, in order. */
public record Bundle(String kind, Copy copy, List<Task> tasks) implements Serializable {

  /**
   * Names one of the warm copies of the program that some nodes share.
   *
   * @param end the node after the last of them
   * @param number negative for a copy that keeps nothing
   */
  public record Copy(int first, int end, int number) implements Serializable {}

  /** One question to one node. */
  public record Task(int node, double[] state, Question<?> question) implements Serializable {}

  /** Each task's answer and time. */
  public record Reply(List<Serializable> answers, double[] seconds, Findings findings)
      implements Serializable {
    public double totalSeconds() {
      return Arrays.stream(seconds).sum();
    }
  }
}
