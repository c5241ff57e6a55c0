/** Internal: from a problem to a StochOptFormat file. */
@NullMarked
package org.sddip.sof.internal.write;

import org.jspecify.annotations.NullMarked;
