/** Internal: a smaller problem in which most variables are fixed. It gives plans, never a bound. */
@NullMarked
package org.sddip.internal.restriction;

import org.jspecify.annotations.NullMarked;
