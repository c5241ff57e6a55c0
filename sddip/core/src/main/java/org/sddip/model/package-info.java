/**
 * Describes a multistage stochastic mixed-integer program. Start at {@link
 * org.sddip.model.ProblemBuilder}.
 */
@NullMarked
package org.sddip.model;

import org.jspecify.annotations.NullMarked;
