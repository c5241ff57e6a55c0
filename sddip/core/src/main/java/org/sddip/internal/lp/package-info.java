/** Internal: linear and mixed-integer programs, and the interface to their solver. */
@NullMarked
package org.sddip.internal.lp;

import org.jspecify.annotations.NullMarked;
