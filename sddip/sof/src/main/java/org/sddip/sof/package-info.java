/** Reads and writes StochOptFormat. Start at {@link org.sddip.sof.StochOptFormat}. */
@NullMarked
package org.sddip.sof;

import org.jspecify.annotations.NullMarked;
