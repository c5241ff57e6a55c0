/**
 * Internal: the forward passes through the integer problems, and the upper bounds that they give.
 */
@NullMarked
package org.sddip.internal.engine.forward;

import org.jspecify.annotations.NullMarked;
