/** Internal: the classic binary expansion of integer and continuous states. */
@NullMarked
package org.sddip.internal.expansion;

import org.jspecify.annotations.NullMarked;
