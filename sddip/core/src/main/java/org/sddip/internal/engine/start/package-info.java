/** Internal: what comes before the first iteration: floors, first cuts and a first plan. */
@NullMarked
package org.sddip.internal.engine.start;

import org.jspecify.annotations.NullMarked;
