/** Internal: seeded instances for tuning and comparison. */
@NullMarked
package org.sddip.uc.internal.generate;

import org.jspecify.annotations.NullMarked;
