/** Internal: SDDP on the linear relaxation, and its share of the work. */
@NullMarked
package org.sddip.internal.engine.relaxed;

import org.jspecify.annotations.NullMarked;
