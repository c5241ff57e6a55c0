/** The components that raise the lower bound. */
@NullMarked
package org.sddip.internal.lower;

import org.jspecify.annotations.NullMarked;
