/** One node's subproblem, kept warm: its relaxation, searches, cuts and inner program. */
@NullMarked
package org.sddip.internal.node;

import org.jspecify.annotations.NullMarked;
