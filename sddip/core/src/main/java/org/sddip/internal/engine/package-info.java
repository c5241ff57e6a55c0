/** Internal: the SDDiP loop and its passes. */
@NullMarked
package org.sddip.internal.engine;

import org.jspecify.annotations.NullMarked;
