package org.sddip.internal.task;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import org.sddip.internal.node.Findings;

/** The tasks that one copy of a subproblem runs for a component, in order. */
public record Bundle(String kind, Copy copy, List<Task> tasks) implements Serializable {

  /** A copy of the program of the nodes from first to before end. A negative one keeps nothing. */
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
