/** Writes a problem as the three files. */
@NullMarked
package org.sddip.smps.internal.write;

import org.jspecify.annotations.NullMarked;
