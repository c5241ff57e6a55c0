/** Internal: the parts of {@code solve}. */
@NullMarked
package org.sddip.cli.internal.solve;

import org.jspecify.annotations.NullMarked;
