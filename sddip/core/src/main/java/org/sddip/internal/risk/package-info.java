/** Internal: the built-in risk measures. */
@NullMarked
package org.sddip.internal.risk;

import org.jspecify.annotations.NullMarked;
