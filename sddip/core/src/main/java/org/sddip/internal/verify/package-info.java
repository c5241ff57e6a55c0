/** Internal: tests cuts against the subproblems that they claim to bound. */
@NullMarked
package org.sddip.internal.verify;

import org.jspecify.annotations.NullMarked;
