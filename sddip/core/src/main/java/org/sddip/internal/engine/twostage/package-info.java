/** Internal: the L-shaped methods for two stages. */
@NullMarked
package org.sddip.internal.engine.twostage;

import org.jspecify.annotations.NullMarked;
