/** Internal: the methods that build the scenario tree as one program. */
@NullMarked
package org.sddip.internal.extensive;

import org.jspecify.annotations.NullMarked;
