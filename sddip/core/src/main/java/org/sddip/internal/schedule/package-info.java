/** The loop over the components, how they share the work, and when it stops. */
@NullMarked
package org.sddip.internal.schedule;

import org.jspecify.annotations.NullMarked;
