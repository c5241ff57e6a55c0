package org.sddip.internal.stage;

import org.jspecify.annotations.Nullable;

/**
 * The answer to a query.
 *
 * @param bound a proved lower bound; infinite if nothing is feasible
 * @param best the best solution found
 */
record Found(double bound, @Nullable StagePoint best) {}
