/** Internal: plans whose parts serve many states, and the programs that find and improve them. */
@NullMarked
package org.sddip.internal.plan;

import org.jspecify.annotations.NullMarked;
