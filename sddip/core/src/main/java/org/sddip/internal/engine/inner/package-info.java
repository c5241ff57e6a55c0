/** Internal: the inner approximation, which proves an upper bound for continuous states. */
@NullMarked
package org.sddip.internal.engine.inner;

import org.jspecify.annotations.NullMarked;
