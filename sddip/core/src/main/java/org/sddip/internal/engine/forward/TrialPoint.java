package org.sddip.internal.engine.forward;

import java.util.List;
import org.sddip.internal.stage.Decision;
import org.sddip.model.Branching;

/**
 * A lifted state that a forward pass reached before a branching.
 *
 * @param weights for each outcome, the risk-adjusted probability of meeting it here
 * @param decisions for each outcome, the best decision under the cuts; empty where they were not
 *     all solved
 */
public record TrialPoint(
    Branching branching, double[] state, double[] weights, List<Decision> decisions) {}
