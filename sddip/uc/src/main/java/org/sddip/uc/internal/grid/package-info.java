/** Internal: DC power flow, with every line in service and after an outage. */
@NullMarked
package org.sddip.uc.internal.grid;

import org.jspecify.annotations.NullMarked;
