/** Internal: the backward pass through the integer problems. */
@NullMarked
package org.sddip.internal.engine.backward;

import org.jspecify.annotations.NullMarked;
