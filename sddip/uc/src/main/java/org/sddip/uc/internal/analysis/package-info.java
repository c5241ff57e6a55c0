/** Internal: what adapting commitments is worth, by solving and by theory. */
@NullMarked
package org.sddip.uc.internal.analysis;

import org.jspecify.annotations.NullMarked;
