/**
 * One node's subproblem, kept warm: its relaxation, its searches, its cuts and its inner program.
 */
@NullMarked
package org.sddip.internal.node;

import org.jspecify.annotations.NullMarked;
