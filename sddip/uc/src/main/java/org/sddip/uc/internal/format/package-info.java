/** Internal: the sddip-uc/1 and pglib-uc files. */
@NullMarked
package org.sddip.uc.internal.format;

import org.jspecify.annotations.NullMarked;
