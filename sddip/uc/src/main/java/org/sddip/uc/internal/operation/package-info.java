/** Internal: runs a policy on days that may lie outside its tree. */
@NullMarked
package org.sddip.uc.internal.operation;

import org.jspecify.annotations.NullMarked;
