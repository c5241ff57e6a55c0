/** Internal: plans written out as schedules. */
@NullMarked
package org.sddip.uc.internal.schedule;

import org.jspecify.annotations.NullMarked;
