/** Internal: branch and bound over a warm linear program, with bounds that are proved. */
@NullMarked
package org.sddip.internal.search;

import org.jspecify.annotations.NullMarked;
