package org.sddip.internal.stage.mip;

import org.jspecify.annotations.Nullable;

/**
 * The answer to a query.
 *
 * @param bound a proved lower bound; infinite if nothing is feasible
 * @param best the best solution found
 */
public record MipAnswer(double bound, @Nullable IntegerSolution best) {}
