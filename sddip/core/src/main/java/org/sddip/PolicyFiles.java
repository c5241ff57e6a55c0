package org.sddip;

import java.nio.file.Path;
import java.util.function.Consumer;
import org.sddip.internal.policy.Envelope;
import org.sddip.internal.policy.PolicyFile;
import org.sddip.model.Problem;

/** Saves policies, and loads them to be run or for {@link SolveOptions.Builder#resume}. */
public final class PolicyFiles {
  private PolicyFiles() {}

  /**
   * Writes a policy and its problem, whole or not at all.
   *
   * @throws InputException if the file holds anything but an intact policy, which it replaces
   */
  public static void save(Path file, Problem problem, Policy policy) {
    PolicyFile.writer(file, problem, problem.source()).accept(policy);
  }

  /**
   * Reads a policy. Its plan is checked and priced anew, and left out if it fails that check.
   *
   * @throws InputException if the file is damaged, or was made for another problem
   */
  public static Policy load(Path file, Problem problem) {
    return PolicyFile.read(file).policyFor(problem);
  }

  /**
   * Returns what saves each policy that it is given, for {@link SolveOptions.Builder#checkpoint}.
   *
   * @param source any text from which the problem can be built again, which is saved with it
   * @throws InputException at once, if the file cannot be written or holds anything but a policy
   */
  public static Consumer<Policy> writer(Path file, Problem problem, String source) {
    return PolicyFile.writer(file, problem, source);
  }

  /** Returns whether a file begins as a policy does. */
  public static boolean isPolicy(Path file) {
    return Envelope.isPolicy(file);
  }

  /**
   * Reads a policy whose problem is not yet at hand.
   *
   * @throws InputException if the file is damaged
   */
  public static SavedPolicy open(Path file) {
    return new SavedPolicy(PolicyFile.read(file));
  }
}
