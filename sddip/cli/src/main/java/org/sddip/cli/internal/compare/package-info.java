/** Internal: the parts of {@code compare}. Each run is a {@code solve} in a process of its own. */
@NullMarked
package org.sddip.cli.internal.compare;

import org.jspecify.annotations.NullMarked;
