/** Internal: one node's subproblem, kept warm from solve to solve. */
@NullMarked
package org.sddip.internal.stage;

import org.jspecify.annotations.NullMarked;
