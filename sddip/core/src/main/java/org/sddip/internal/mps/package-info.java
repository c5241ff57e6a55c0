/** Internal: programs as MPS files, for other solvers. */
@NullMarked
package org.sddip.internal.mps;

import org.jspecify.annotations.NullMarked;
