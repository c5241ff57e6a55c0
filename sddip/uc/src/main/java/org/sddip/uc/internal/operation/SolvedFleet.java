package org.sddip.uc.internal.operation;

import java.nio.file.Path;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.sddip.InputException;
import org.sddip.Policy;
import org.sddip.internal.io.JsonField;
import org.sddip.internal.policy.PolicyFile;
import org.sddip.internal.policy.StoredPolicy;
import org.sddip.internal.policy.StoredRisk;
import org.sddip.model.Problem;
import org.sddip.spi.RiskMeasure;
import org.sddip.uc.UnitCommitment;
import org.sddip.uc.internal.instance.Instance;

/**
 * An instance with a policy made for it.
 *
 * @param fleet the instance
 * @param problem its problem, under the policy's risk measure
 * @param policy the policy
 */
public record SolvedFleet(UnitCommitment fleet, Problem problem, Policy policy) {
  /**
   * Reads a policy file.
   *
   * @param instance the instance that it must be for; null for the one that it holds
   * @param plugIns finds a risk measure that is not built in
   */
  public static SolvedFleet read(
      Path file,
      @Nullable Path instance,
      Function<StoredRisk, RiskMeasure> plugIns,
      Consumer<String> warnings) {
    StoredPolicy stored = PolicyFile.read(file);
    if (instance == null && stored.source().isEmpty()) {
      throw new InputException(
          file + ": holds no copy of its instance. Name the instance before it.");
    }
    UnitCommitment fleet =
        instance == null ? embedded(file, stored.source()) : UnitCommitment.read(instance);
    RiskMeasure risk = stored.risk().builtIn().orElseGet(() -> plugIns.apply(stored.risk()));
    Problem problem = fleet.problem().withRisk(risk);
    return new SolvedFleet(
        fleet,
        problem,
        stored.policyFor(problem, text -> embedded(file, text).problem(), warnings));
  }

  public Instance instance() {
    return fleet.instance();
  }

  private static UnitCommitment embedded(Path file, String source) {
    JsonField document = JsonField.parse(file.toString(), source);
    if (!UnitCommitment.recognises(document)) {
      throw new InputException(
          file
              + ": is a policy for a problem other than unit commitment. Use one made from an"
              + " instance of unit commitment.");
    }
    return UnitCommitment.read(document);
  }
}
