/** Internal: the only package that touches HiGHS. */
@NullMarked
package org.sddip.internal.highs;

import org.jspecify.annotations.NullMarked;
