/** Internal: from a StochOptFormat file to a problem. */
@NullMarked
package org.sddip.sof.internal.read;

import org.jspecify.annotations.NullMarked;
