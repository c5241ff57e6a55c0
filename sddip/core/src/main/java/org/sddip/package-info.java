/** Solves a {@link org.sddip.model.Problem}. Start at {@link org.sddip.Sddip}. */
@NullMarked
package org.sddip;

import org.jspecify.annotations.NullMarked;
