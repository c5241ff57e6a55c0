package org.sddip.formats;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.sddip.InputException;
import org.sddip.Policy;
import org.sddip.PolicyFiles;
import org.sddip.SavedPolicy;
import org.sddip.StrategyRegistry;
import org.sddip.model.Problem;
import org.sddip.uc.operation.FleetPolicy;

/**
 * A saved policy with the problem that it holds, under the risk measure that it was made for.
 *
 * @param policy whose {@link Policy#problem} is that problem
 * @param fleet the same policy, where the problem is unit commitment
 */
public record LoadedPolicy(Policy policy, Optional<FleetPolicy> fleet) {
  /**
   * Reads a file from {@link PolicyFiles#save} or from the command line.
   *
   * @throws InputException if it is damaged, or holds no copy of its problem
   */
  public static LoadedPolicy open(Path file) {
    return open(file, null, StrategyRegistry.withJars(List.of()), warning -> {});
  }

  /**
   * Does the same with more to go by.
   *
   * @param instance the problem that the policy must be for; null for the one that it holds
   * @param registry where its risk measure is found, if that is a plug-in
   * @param warnings told of anything that could not be kept
   */
  public static LoadedPolicy open(
      Path file,
      @Nullable ProblemFile instance,
      StrategyRegistry registry,
      Consumer<String> warnings) {
    SavedPolicy saved = PolicyFiles.open(file);
    Optional<ProblemFile> stated =
        Optional.ofNullable(instance)
            .or(
                () ->
                    Optional.of(saved.source())
                        .filter(source -> !source.isEmpty())
                        .map(source -> ProblemFile.ofSource(file, source, unused -> {})));
    Problem problem =
        stated
            .map(ProblemFile::problem)
            .or(saved::problem)
            .orElseThrow(
                () ->
                    new InputException(
                        file + ": holds no copy of its instance. Name the instance before it."))
            .withRisk(saved.risk(registry));
    Policy policy = policyFor(problem, file, saved, warnings);
    return new LoadedPolicy(
        policy,
        stated.flatMap(ProblemFile::unitCommitment).map(fleet -> new FleetPolicy(fleet, policy)));
  }

  /**
   * Reads a policy to resume for a problem, also where another release formulated that otherwise.
   *
   * @param warnings told of anything that could not be kept
   * @throws InputException if the file is damaged, or was made for another problem
   */
  public static Policy policyFor(Problem problem, Path file, Consumer<String> warnings) {
    return policyFor(problem, file, PolicyFiles.open(file), warnings);
  }

  /**
   * Returns the same with the certified policy as the one to follow.
   *
   * @throws InputException if it has none
   */
  public LoadedPolicy certified() {
    Policy other =
        policy
            .certified()
            .orElseThrow(
                () ->
                    new InputException(
                        "The policy file holds no certified policy, only that of the cuts. Follow that, or solve for longer."));
    return new LoadedPolicy(other, fleet.map(own -> new FleetPolicy(own.fleet(), other)));
  }

  private static Policy policyFor(
      Problem problem, Path file, SavedPolicy saved, Consumer<String> warnings) {
    return saved.policyFor(
        problem, source -> ProblemFile.ofSource(file, source, unused -> {}).problem(), warnings);
  }
}
