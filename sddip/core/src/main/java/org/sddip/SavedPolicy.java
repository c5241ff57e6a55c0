package org.sddip;

import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import org.sddip.internal.policy.StoredPolicy;
import org.sddip.model.Problem;
import org.sddip.spi.RiskMeasure;

/** An intact policy file, not yet matched with its problem. */
public final class SavedPolicy {
  private final StoredPolicy stored;

  SavedPolicy(StoredPolicy stored) {
    this.stored = stored;
  }

  /** Returns the text that its problem was built from; empty if none was saved. */
  public String source() {
    return stored.origin().source();
  }

  /**
   * Returns its problem, under expectation, where that was built in Java and has no {@link
   * #source}.
   */
  public Optional<Problem> problem() {
    return Optional.ofNullable(stored.own());
  }

  /** Returns the risk measure that it was made under, which may be a plug-in's. */
  public RiskMeasure risk(StrategyRegistry registry) {
    return stored.origin().risk().measure(name -> registry.find(RiskMeasure.class, name));
  }

  /**
   * Returns the policy, also where another release formulated the same source differently.
   *
   * @param formulate builds today's problem from the {@link #source}
   * @param warnings told of anything that could not be kept
   * @throws InputException if it was made for another problem
   */
  public Policy policyFor(
      Problem problem, Function<String, Problem> formulate, Consumer<String> warnings) {
    return stored.policyFor(problem, formulate, warnings);
  }
}
