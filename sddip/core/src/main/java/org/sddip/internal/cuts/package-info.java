/** Internal: the four main cut families. */
@NullMarked
package org.sddip.internal.cuts;

import org.jspecify.annotations.NullMarked;
