/** The value of the multistage solution: measured by three solves, and bounded by a theorem. */
@NullMarked
package org.sddip.uc.vms;

import org.jspecify.annotations.NullMarked;
