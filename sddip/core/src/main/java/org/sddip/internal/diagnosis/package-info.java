/** Internal: why a problem is infeasible. */
@NullMarked
package org.sddip.internal.diagnosis;

import org.jspecify.annotations.NullMarked;
