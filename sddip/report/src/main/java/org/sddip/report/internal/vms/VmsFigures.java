package org.sddip.report.internal.vms;

import org.sddip.Bounds;

/**
 * The three values of one instance and the differences between them. An unknown interval is {@link
 * Bounds#NONE}.
 *
 * @param vms two-stage less multistage, in money
 * @param vmsPercent the same in per cent, so 1.5 is 1.5%
 * @param gap rolling horizon less multistage, in money
 * @param gapPercent the same in per cent
 */
public record VmsFigures(
    ModelValue multiStage,
    ModelValue twoStage,
    ModelValue rollingHorizon,
    Bounds vms,
    Bounds vmsPercent,
    Bounds gap,
    Bounds gapPercent) {}
