package org.sddip;

import java.nio.file.Path;
import org.sddip.internal.policy.PolicyFile;
import org.sddip.model.Problem;

/** Saves policies, and loads them to be run or for {@link SolveOptions.Builder#resume}. */
public final class PolicyFiles {
  private PolicyFiles() {}

  /**
   * Writes a policy whole or not at all.
   *
   * @throws InputException if the file holds anything but an intact policy, which it replaces
   */
  public static void save(Path file, Problem problem, Policy policy) {
    PolicyFile.writer(file, problem, "").accept(policy);
  }

  /**
   * Reads a policy. Its plan is checked and priced anew, and left out if it fails that check.
   *
   * @throws InputException if the file is damaged, or was made for another problem
   */
  public static Policy load(Path file, Problem problem) {
    return PolicyFile.read(file).policyFor(problem);
  }
}
