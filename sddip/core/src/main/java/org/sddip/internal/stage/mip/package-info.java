/**
 * Internal: branch and bound over a node's warm relaxation, and the solutions that it has found.
 */
@NullMarked
package org.sddip.internal.stage.mip;

import org.jspecify.annotations.NullMarked;
