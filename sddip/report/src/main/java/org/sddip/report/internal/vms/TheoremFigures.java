package org.sddip.report.internal.vms;

import java.util.List;
import org.sddip.Bounds;

/**
 * What the paper's Theorem 1 says of an instance.
 *
 * @param assumptions each assumption, and whether it holds
 * @param bounds on the VMS in money; shown only if every assumption holds
 * @param approximation the range of α·(Dmax − ρ(D)) over α
 * @param alpha from α_* to α^*
 * @param largestLoad Dmax, in MWh
 * @param riskOfLoad ρ(D), in MWh
 */
public record TheoremFigures(
    List<Assumption> assumptions,
    Bounds bounds,
    Bounds approximation,
    Bounds alpha,
    double largestLoad,
    double riskOfLoad) {

  /**
   * One assumption.
   *
   * @param detail where it fails; may be empty
   */
  public record Assumption(String statement, boolean holds, String detail) {}
}
