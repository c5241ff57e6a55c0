/** The components that make and value policies. */
@NullMarked
package org.sddip.internal.upper;

import org.jspecify.annotations.NullMarked;
