/** Internal: what decomposition has learned, kept alike by the driver and by every worker. */
@NullMarked
package org.sddip.internal.knowledge;

import org.jspecify.annotations.NullMarked;
