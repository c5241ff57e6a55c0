/** Internal: the work of a pass as self-contained tasks, and the interface to what runs them. */
@NullMarked
package org.sddip.internal.task;

import org.jspecify.annotations.NullMarked;
