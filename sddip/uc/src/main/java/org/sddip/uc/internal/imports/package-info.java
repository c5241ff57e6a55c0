/** Internal: the formats of other tools, read as instances. */
@NullMarked
package org.sddip.uc.internal.imports;

import org.jspecify.annotations.NullMarked;
