/** Internal: the Lagrangian relaxation of the rows that join a problem's blocks. */
@NullMarked
package org.sddip.internal.blocks;

import org.jspecify.annotations.NullMarked;
