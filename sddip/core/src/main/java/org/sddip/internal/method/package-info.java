/** Internal: chooses and combines the methods. */
@NullMarked
package org.sddip.internal.method;

import org.jspecify.annotations.NullMarked;
