/** Internal: solves and cuts over all outcomes of a future at once. */
@NullMarked
package org.sddip.internal.engine.outcomes;

import org.jspecify.annotations.NullMarked;
