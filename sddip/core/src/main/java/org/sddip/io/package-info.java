/** Careful output and wording, for the formats and tools that are built on the solver. */
@NullMarked
package org.sddip.io;

import org.jspecify.annotations.NullMarked;
