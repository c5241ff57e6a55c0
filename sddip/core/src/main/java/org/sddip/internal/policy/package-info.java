/** Internal: what a policy holds, and its file format. */
@NullMarked
package org.sddip.internal.policy;

import org.jspecify.annotations.NullMarked;
